using FairCut.Model;
using FairCut.Objectives.Total.Bound;
using FairCut.Objectives.Total.Search;
using FairCut.Objectives.WorstVertex.Bound;
using FairCut.Objectives.WorstVertex.Hubs;
using FairCut.Objectives.WorstVertex.Search;
using FairCut.Proofs;
using FairCut.Support;

namespace FairCut.Objectives.WorstVertex;

/// <summary>
/// Seeks and bounds the least cost of the worst vertex, from a clustering of low total.
/// Searches and bounds take turns, with more work in each turn.
/// </summary>
internal sealed class WorstVertexSolver : IWorstCostSolver
{
    private const int Lanes = 2;

    /// <summary>Of the time that is left, so that each stage leaves some for the next.</summary>
    private const double LongSearchShare = 0.6, HubShare = 0.3;

    private static readonly Budget Fast = new(Search: (15, 1_000_000), Bound: (10, 1_000_000), Hubs: (0, 0));
    private static readonly Budget Sparse = new(Search: (25, 6_000_000), Bound: (15, 4_000_000), Hubs: (20, 8_000_000));
    private static readonly Budget Dense = new(Search: (30, 35_000_000), Bound: (20, 30_000_000), Hubs: (20, 8_000_000));
    private static readonly Budget High =
        new(Search: (300, 1_200_000_000), Bound: (4500, 500_000_000), Hubs: (500, 200_000_000));

    private readonly Problem problem;
    private readonly Partition natural;
    private readonly Partition? initial;
    private readonly int? parts;
    private readonly Effort effort;
    private readonly int workFactor;
    private VertexBound proved = VertexBound.Zero;

    /// <param name="problem">The graph and its rules.</param>
    /// <param name="natural">A clustering of low total.</param>
    /// <param name="initial">A clustering that is never made worse.</param>
    /// <param name="parts">The most clusters allowed, which both clusterings keep to.</param>
    /// <param name="options">They say how much work to spend.</param>
    public WorstVertexSolver(Problem problem, Partition natural, Partition? initial, int? parts, SolveOptions options)
    {
        this.problem = problem;
        this.natural = natural;
        this.initial = initial;
        this.parts = parts;
        effort = options.Effort;
        workFactor = options.WorkFactor;
        Best = natural;
        Reached = WorstOf(natural);
        Offer(initial);
    }

    public Partition Best { get; private set; }

    public long Reached { get; private set; }

    public long Bound => Math.Max(proved.Value, OutsideBound);

    /// <summary>A bound that another solver has established, and that cannot be written down.</summary>
    public long OutsideBound { get; set; }

    public bool IsOutside => OutsideBound > proved.Value;

    public int? Witness => IsOutside ? null : proved.Witness;

    public bool IsComplete => Bound >= Reached;

    // Where most pairs have a weight, a vertex has many more moves that matter.
    private Budget Usual
    {
        get
        {
            var graph = problem.Graph;
            bool isDense = graph.Repulsion > 0 || graph.Arcs.ArcCount > (long)graph.Count * graph.Count / 2;
            return isDense ? Dense : Sparse;
        }
    }

    public void Offer(Partition? candidate)
    {
        if (candidate is not null && WorstOf(candidate) is var worst && worst < Reached)
        {
            Best = candidate;
            Reached = worst;
        }
    }

    public void Run(Context context, Action onProgress)
    {
        bool IsOpen() => !IsComplete && !context.Stop.IsSet;
        StopSignal ShareOf(double share) => effort > Effort.Default ? context.Stop.Share(share) : context.Stop;
        if (!IsOpen())
        {
            return;
        }

        var pairs = new PairGraph(problem.Uncontracted, context.Stop, parts, problem.MustLink);
        proved = BottleneckBound.Of(pairs, context.Stop);
        var lanes = (context with { Stop = ShareOf(LongSearchShare) }).Split(Lanes);
        var searches = Array.ConvertAll(lanes, lane => SearchFrom(Best, PenaltySearch.UsualPatience, lane));
        var starts = Array.ConvertAll(lanes, _ => natural);
        var oneCluster = new OneClusterBound(problem, context.Stop);
        HubBound? hubs = null;
        SharesBound? shares = null;
        Budget[] turns = [Fast, Usual, High];
        foreach (var budget in turns.Take(effort - Effort.Fast + 1).TakeWhile(_ => IsOpen()))
        {
            // The last lane starts anew from the hubs' best case, which may be far from any clustering of low total.
            if (budget != Fast && HubBound.Suits(problem.Uncontracted))
            {
                hubs ??= new HubBound(problem.Uncontracted, parts);
                proved = proved.Or(hubs.Raise(Reached, WorkOf(budget.Hubs), ShareOf(HubShare)));
                var suggested = problem.Admit(hubs.Suggest());
                starts[^1] = suggested.ClusterCount > parts ? natural : suggested;
                searches[^1] = SearchFrom(starts[^1], PenaltySearch.UsualPatience, lanes[^1]);
            }

            Partition? Search(int lane) => budget == High
                ? Restart(searches[lane], starts[lane], lane, lanes[lane])
                : searches[lane].LowerWorst(Reached, Bound, WorkOf(budget.Search));

            Array.ForEach(context.Workers.Map(Lanes, Search), Offer);
            onProgress();
            if (!IsOpen())
            {
                return;
            }

            // The shares are set up once, from the best clustering, so they wait for the second turn if there is one.
            if (budget != Fast || effort == Effort.Fast)
            {
                int[] labels = Labelling.Project(problem.NodeOf, Best.Labels);
                shares ??= new SharesBound(pairs, labels, Reached, context.Rng.Fork());
            }

            RaiseBound(oneCluster, shares, budget, context);
            onProgress();
        }
    }

    /// <summary>
    /// One lane comes down from the natural clustering and one tidies the fairest.
    /// A vertex's cost depends on its own cluster alone, so patches of the results can be mixed.
    /// </summary>
    public Partition LowerTotal(long cap, Context context, Action<Partition> onProgress)
    {
        Partition?[] known = [initial, natural, Best];
        var candidates = known.OfType<Partition>().Where(start => WorstOf(start) <= cap).ToList();
        if (!candidates.Contains(natural) && !context.Stop.IsSet)
        {
            var budget = effort == Effort.Fast ? Fast : Usual;
            long work = WorkOf(budget.Search) / 2 * (effort > Effort.Default ? 10 : 1);
            var lanes = context.Split(Lanes);
            Partition[] starts = [natural, Best];
            var found = context.Workers.Map(
                Lanes, lane => SearchFrom(starts[lane], PenaltySearch.UsualPatience, lanes[lane]).LowerTotal(cap, work));
            candidates.AddRange(found.OfType<Partition>());
        }

        return parts is null
            ? candidates.Aggregate((best, other) => Crossover.Patchwork(best, other, context.Workers))
            : candidates.MaxBy(candidate => candidate.Saving)!;
    }

    public (long Bound, Evidence Evidence) Certify(Workers workers) =>
        (proved.Value, proved.Evidence with { Write = output => proved.Evidence.Write(output.ByVertex()) });

    private PenaltySearch SearchFrom(Partition start, int patience, Context context) =>
        new(problem, start, parts, patience, context);

    private void RaiseBound(OneClusterBound oneCluster, SharesBound? shares, Budget budget, Context context)
    {
        long work = WorkOf(budget.Bound);
        var byCluster = proved;
        var byShares = proved;
        context.Workers.Both(
            () => byCluster = oneCluster.Raise(proved, CostsOf(Best), budget == High ? work / 4 : work),
            () => byShares = shares?.Raise(proved, problem.Graph.Repulsion > 0 ? work / 8 : work, context.Stop) ?? proved);
        proved = proved.Or(byCluster).Or(byShares);
    }

    // The search so far goes on for one turn. The others go back to the start, each with its own patience.
    private Partition? Restart(PenaltySearch current, Partition start, int lane, Context context)
    {
        const int MostTurns = 8, LeastWorkPerArc = 300;
        long work = WorkOf(High.Search);
        long turns = Math.Clamp(work / (LeastWorkPerArc * problem.Graph.Volume), 2, MostTurns);
        var best = current.LowerWorst(Reached, Bound, work / turns);
        long WorstOrNone(Partition? found) => found is null ? long.MaxValue : WorstOf(found);
        for (int turn = 1; turn < turns && WorstOrNone(best) > Bound && !context.Stop.IsSet; turn++)
        {
            int doublings = 1 + (2 * turn + lane + 2) % 4;
            var search = SearchFrom(start, PenaltySearch.UsualPatience << doublings, context);
            var found = search.LowerWorst(WorstOf(start), Bound, work / turns);
            best = WorstOrNone(found) < WorstOrNone(best) ? found : best;
        }

        return best;
    }

    private long WorstOf(Partition partition) => Arrays.Largest(0, CostsOf(partition));

    public long[] CostsOf(Partition partition) =>
        VertexCosts.Of(problem.Uncontracted, Labelling.Project(problem.NodeOf, partition.Labels), Workers.Single);

    // A small graph has no use for the fixed part.
    private long WorkOf((long PerArc, long Fixed) budget)
    {
        long volume = problem.Graph.Volume;
        return workFactor * (budget.PerArc * volume + Math.Min(budget.Fixed, budget.Fixed / 4000 * volume));
    }

    private sealed record Budget((long PerArc, long Fixed) Search, (long PerArc, long Fixed) Bound, (long PerArc, long Fixed) Hubs);
}
