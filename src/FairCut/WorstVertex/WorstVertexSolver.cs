using FairCut.Model;
using FairCut.Proofs;
using FairCut.Solving;
using FairCut.Support;
using FairCut.Total.Bound;
using FairCut.Total.Search;
using FairCut.WorstVertex.Bound;
using FairCut.WorstVertex.Search;

namespace FairCut.WorstVertex;

/// <summary>Seeks and bounds the least cost of the worst vertex, from a clustering of low total. Searches and bounds take turns.</summary>
internal sealed class WorstVertexSolver : IWorstCostSolver
{
    private const int Lanes = 2;

    private static readonly Budget Fast = new(Search: (15, 1_000_000), Bound: (10, 1_000_000));
    private static readonly Budget Sparse = new(Search: (25, 6_000_000), Bound: (15, 4_000_000));
    private static readonly Budget Dense = new(Search: (30, 35_000_000), Bound: (20, 30_000_000));
    private static readonly Budget High = new(Search: (300, 1_200_000_000), Bound: (4500, 500_000_000));

    private readonly Problem problem;
    private readonly Partition natural;
    private readonly Partition? initial;
    private readonly int? parts;
    private readonly Effort effort;
    private VertexBound proved = VertexBound.Zero;

    /// <param name="problem">The graph and its rules.</param>
    /// <param name="natural">A clustering of low total.</param>
    /// <param name="initial">A clustering that is never made worse.</param>
    /// <param name="parts">The most clusters allowed, which both clusterings keep to.</param>
    /// <param name="effort">How much work to spend.</param>
    public WorstVertexSolver(Problem problem, Partition natural, Partition? initial, int? parts, Effort effort)
    {
        (this.problem, this.natural, this.initial, this.parts, this.effort) = (problem, natural, initial, parts, effort);
        (Best, Reached) = (natural, WorstOf(natural));
        Offer(initial);
    }

    public Partition Best { get; private set; }

    public long Reached { get; private set; }

    public long Bound => Math.Max(proved.Value, OutsideBound);

    /// <summary>A bound that another solver has established, and that cannot be written down.</summary>
    public long OutsideBound { get; set; }

    public int? Witness => proved.Value == Bound ? proved.Witness : null;

    public bool IsComplete => Bound == Reached;

    // Where most pairs have a weight, a vertex has many more moves that matter.
    private Budget Usual => problem.Graph.Repulsion > 0 || problem.Graph.Arcs.ArcCount > (long)problem.Graph.Count * problem.Graph.Count / 2 ? Dense : Sparse;

    public void Offer(Partition? candidate)
    {
        if (candidate is not null && WorstOf(candidate) is var worst && worst < Reached)
        {
            (Best, Reached) = (candidate, worst);
        }
    }

    public void Run(Context context, Action onProgress)
    {
        if (IsComplete || context.Stop.IsSet)
        {
            return;
        }

        var pairs = new PairGraph(problem.Uncontracted, parts, problem.MustLink);
        proved = BottleneckBound.Of(pairs);
        var lanes = (context with { Stop = context.Stop.Share(0.6) }).Split(Lanes);
        var searches = Array.ConvertAll(lanes, lane => new PenaltySearch(problem, Best, parts, PenaltySearch.UsualPatience, lane));
        var (oneCluster, shares) = (new OneClusterBound(problem, context.Stop), default(SharesBound));
        foreach (var budget in ((Budget[])[Fast, Usual, High]).Take(effort - Effort.Fast + 1).TakeWhile(_ => !IsComplete && !context.Stop.IsSet))
        {
            var found = new Partition?[Lanes];
            context.Workers.For(Lanes, (lane, _) => found[lane] = budget == High
                ? Restart(searches[lane], lane, lanes[lane])
                : searches[lane].LowerWorst(Reached, Bound, WorkOf(budget.Search)));
            Array.ForEach(found, Offer);
            onProgress();

            var bounds = new VertexBound[IsComplete ? 0 : 2];
            shares = budget == Fast && effort != Effort.Fast ? null : shares ?? new SharesBound(pairs, Labelling.Project(problem.NodeOf, Best.Labels), Reached, context.Rng.Fork());
            context.Workers.For(bounds.Length, (index, _) => bounds[index] = index == 0
                ? oneCluster.Raise(proved, Reached, WorkOf(budget.Bound) / (budget == High ? 4 : 1))
                : shares?.Raise(proved, WorkOf(budget.Bound) / (problem.Graph.Repulsion > 0 ? 8 : 1), context.Stop) ?? proved);
            proved = bounds.Aggregate(proved, (best, other) => best.Or(other));
            onProgress();
        }
    }

    /// <summary>One lane comes down from the natural clustering and one tidies the fairest. A vertex's cost depends on its own cluster alone, so patches mix.</summary>
    public Partition LowerTotal(long cap, Context context, Action<Partition> onProgress)
    {
        var within = new List<Partition?> { initial, natural, Best }.OfType<Partition>().Where(start => WorstOf(start) <= cap).ToList();
        var found = new Partition?[within.Contains(natural) || context.Stop.IsSet ? 0 : Lanes];
        var lanes = context.Split(Lanes);
        long work = WorkOf(effort == Effort.Fast ? Fast.Search : Usual.Search) / 2 * (effort == Effort.High ? 10 : 1);
        context.Workers.For(found.Length, (lane, _) => found[lane] = new PenaltySearch(problem, lane == 0 ? natural : Best, parts, PenaltySearch.UsualPatience, lanes[lane]).LowerTotal(cap, work));
        var candidates = within.Concat(found.OfType<Partition>());
        return parts is null
            ? candidates.Aggregate((best, other) => Crossover.Patchwork(best, other, context.Workers))
            : candidates.MaxBy(candidate => candidate.Saving)!;
    }

    public (long Bound, Action<ProofWriter> Evidence) Certify(Workers workers) => (proved.Value, output => proved.Evidence(output.ByVertex()));

    // The search so far goes on for one turn. The others start again from the natural clustering, each with its own patience.
    private Partition? Restart(PenaltySearch current, int lane, Context context)
    {
        const int MostTurns = 8, LeastWorkPerArc = 300;
        long work = WorkOf(High.Search), turns = Math.Clamp(work / (LeastWorkPerArc * problem.Graph.Volume), 2, MostTurns);
        var best = current.LowerWorst(Reached, Bound, work / turns);
        for (int turn = 1; turn < turns && (best is null || WorstOf(best) > Bound); turn++)
        {
            var search = new PenaltySearch(problem, natural, parts, PenaltySearch.UsualPatience << (1 + (2 * turn + lane + 2) % 4), context);
            var found = search.LowerWorst(WorstOf(natural), Bound, work / turns);
            best = best is null || (found is not null && WorstOf(found) < WorstOf(best)) ? found : best;
        }

        return best;
    }

    private long WorstOf(Partition partition) =>
        VertexCosts.Of(problem.Uncontracted, Labelling.Project(problem.NodeOf, partition.Labels), Workers.Single).DefaultIfEmpty().Max();

    // A small graph has no use for the fixed part.
    private long WorkOf((long PerArc, long Fixed) budget) =>
        budget.PerArc * problem.Graph.Volume + Math.Min(budget.Fixed, budget.Fixed / 4000 * problem.Graph.Volume);

    private sealed record Budget((long PerArc, long Fixed) Search, (long PerArc, long Fixed) Bound);
}
