using FairCut.Model;
using FairCut.Outside;
using FairCut.Rules;
using FairCut.Search.Parts;
using static System.FormattableString;

namespace FairCut.Plans.Parts;

/// <summary>A limit on clusters, with colours that keep the rules within it for the nodes that rules touch.</summary>
internal sealed record PartsLimit(int Parts, int[] Colours, Conflicts Conflicts);

/// <summary>Finds a way to keep the rules within the parts that are allowed, or within the fewest.</summary>
internal sealed class CountPlan(Problem problem, SolveOptions options) : Plan
{
    private readonly int? allowed = options.Constraints.Parts;
    private Conflicts conflicts = null!;
    private Colouring colouring = null!;
    private int greedyParts;
    private string? refutedBy;

    /// <summary>Null while no way is known.</summary>
    public PartsLimit? Limit { get; private set; }

    /// <summary>Who has proved that the rules need that many parts, if anyone has.</summary>
    public string? FewestBy => Limit?.Parts == colouring.Least ? Prover.Own : refutedBy;

    private string TooFew => allowed == 1 ? "1 part is too few" : $"{allowed} parts are too few";

    private bool IsOpen => allowed is null ? FewestBy is null : Limit is null;

    public InfeasibleException Failure()
    {
        string verdict = refutedBy is null
            ? $"no way to keep the rules with {allowed} parts was found, though one may exist"
            : $"{TooFew} to keep the rules{Prover.Caveat(refutedBy)}";
        return new InfeasibleException($"{verdict}; {greedyParts} parts are enough");
    }

    protected override IEnumerable<Step> StepsAt(Level level)
    {
        if (level == Level.Fast)
        {
            yield return Step.Required("colour", ColourGreedily);
        }

        if (IsOpen)
        {
            yield return new Step("colour exactly", context =>
                Decide(OutsideSteps.ForColouring(options, level, context)))
            { TimeShare = 0.3 };
        }
    }

    private void ColourGreedily(Context context)
    {
        conflicts = new Conflicts(problem.Graph);
        colouring = new Colouring(problem, conflicts);
        if (allowed < conflicts.Clique.Length)
        {
            int[] vertices = problem.VerticesIn(conflicts.Clique);
            string names = Rule.Names(problem.Input, vertices, ", ");
            throw new InfeasibleException(
                $"{TooFew}: these {vertices.Length} vertices must all be apart from each other: {names}", vertices);
        }

        if (allowed < colouring.LeastBySize)
        {
            var rules = options.Constraints;
            string all = rules.Loads is null ? $"{problem.Input.VertexCount} vertices"
                : Invariant($"a load of {rules.Loads.Sum()}");
            throw new InfeasibleException(Invariant(
                $"{TooFew} to hold {all} with at most {new LoadLimit(rules).Most} in each"));
        }

        int[] colours = Colouring.Dsatur(problem.Graph, conflicts);
        greedyParts = Colouring.CountOf(colours);
        Take(greedyParts > allowed ? null : colours);
        context.Meter.Add(16L * problem.Graph.Count);
    }

    private void Decide(OutsideSearch outside)
    {
        int[]? colours;
        do
        {
            (colours, refutedBy) = colouring.Decide(allowed ?? Limit!.Parts - 1, outside);
            Take(colours);
        }
        while (colours is not null && IsOpen);

        if (Limit is null && refutedBy is not null)
        {
            throw Failure();
        }
    }

    private void Take(int[]? colours) =>
        Limit = colours is null ? Limit : new PartsLimit(allowed ?? Colouring.CountOf(colours), colours, conflicts);
}
