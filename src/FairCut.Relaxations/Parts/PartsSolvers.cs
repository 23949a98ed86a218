using FairCut.Model;
using FairCut.Proofs;
using FairCut.Relaxations.Sat;
using FairCut.Solving;
using FairCut.Support;
using FairCut.Total;
using FairCut.Total.Search;
using FairCut.WorstCluster;
using FairCut.WorstVertex;

namespace FairCut.Relaxations.Parts;

/// <summary>
/// Every objective under a limit on clusters. A bound without the limit still holds, a local search finds the parts,
/// and CP-SAT closes the gap on small graphs.
/// </summary>
internal sealed class PartsSolvers : Solvers
{
    private const long DefaultWork = 60_000_000, HighWork = 3_000_000_000, MostWorkPerArc = 20_000;

    private readonly Conflicts conflicts;
    private readonly int[] colours;
    private readonly int limit;
    private Partition? natural;

    /// <summary>With no number of parts given, it is the fewest that the rules allow.</summary>
    /// <exception cref="InfeasibleException">So few parts cannot keep the rules, or no way was found.</exception>
    public PartsSolvers(SignedGraph graph, SolveOptions options, int? parts, IProgress<SolveProgress>? progress, CancellationToken cancellation)
        : base(graph, options, progress, cancellation)
    {
        Report("counting the parts that the rules need");
        conflicts = new Conflicts(Problem.Graph);
        var colouring = new Colouring(Problem, conflicts, SatRunner.For(options, Stop.Share(0.3)));
        (colours, limit, IsFewest) = parts is { } given ? colouring.Within(given) : colouring.Fewest();
    }

    public override int? Parts => limit;

    public bool IsFewest { get; }

    private Partition[] Earlier => Initial?.ClusterCount <= limit ? [Initial] : [];

    /// <summary>A clustering of low total within the limit.</summary>
    public override Partition Sketch(StopSignal stop)
    {
        if (natural is null)
        {
            var search = SearchFor(stage: 4, stop.Share(0.5));
            var unlimited = Engine.WithoutCap(ContextFor(stage: 1, stop.Share(0.3)), _ => { }).Run(base.Sketch(stop.Share(0.3)), Initial, Lesser(Options.Effort));
            Report($"cutting into {limit} parts");
            natural = search.LowerTotal([.. Earlier, .. search.StartsFrom(unlimited, colours)], long.MaxValue, Lesser(Options.Effort));
        }

        return natural;
    }

    public override IWorstCostSolver WorstCluster(StopSignal stop)
    {
        var unlimited = new WorstClusterSolver(Problem, () => base.Sketch(stop.Share(0.2)), Initial, Options, ContextFor(stage: 2, stop.Share(0.35)));
        unlimited.Run(worst => Report("proving the least worst cost", unlimited.Bound, worst));
        var fair = unlimited.LowerTotal(unlimited.Reached, ContextFor(stage: 1, stop.Share(0.15)), _ => { });
        Partition[] starts = [.. Earlier, Sketch(stop.Share(0.3))];

        Report($"cutting into {limit} parts", unlimited.Bound);
        var search = SearchFor(stage: 5, stop.Share(0.6));
        var best = search.LowerWorst([.. search.StartsFrom(fair, colours), .. starts], unlimited.Bound, Options.Effort);
        long known = best.Worst > unlimited.Bound && Options.Effort != Effort.Fast ? ByAverage(unlimited.Bound, stop.Share(0.5)) : unlimited.Bound;
        var (better, bound) = PartsModel.Improve(Problem, Objective.MinMax, limit, known, best.Worst, conflicts, SatRunner.For(Options, stop));
        return new FairestParts(this, unlimited, [.. starts, better ?? best], bound);
    }

    public override WorstVertexSolver WorstVertex(StopSignal stop)
    {
        var solver = WorstVertexFrom(Sketch(stop.Share(0.4)), Earlier.FirstOrDefault(), stop.Share(0.7));
        (var better, solver.OutsideBound) = PartsModel.Improve(
            Problem, Objective.MinMaxVertex, limit, solver.Bound, solver.Reached, conflicts, SatRunner.For(Options, stop));
        solver.Offer(better);
        return solver;
    }

    public override (Partition Best, TotalBound Bound) LeastTotal(Effort effort, StopSignal stop)
    {
        var search = SearchFor(stage: 6, stop);
        Partition Improve(Partition best, Partition hint) => search.LowerTotal([best, .. search.Fitted(hint)], long.MaxValue, Effort.Fast);
        var prover = new TotalProver(Sketch(stop), limit, Improve, Options.Certify, ContextFor(stage: 3, stop.Share(0.8)));
        long inside = Problem.TotalInside, bound = inside;
        if (effort != Effort.Fast)
        {
            Report("lowering and bounding the total");
            prover.PackGreedily();
            prover.BranchAndCut(Math.Min(DefaultWork, MostWorkPerArc * Problem.Graph.Volume));
            if (effort == Effort.High && prover.IsOpen)
            {
                prover.Best = search.LowerTotal([prover.Best], long.MaxValue, Effort.High);
                prover.BranchAndCut(Math.Min(HighWork, 10 * MostWorkPerArc * Problem.Graph.Volume));
            }

            (var better, bound) = PartsModel.Improve(
                Problem, Objective.MinSum, limit, inside + prover.Bound, inside + prover.Cost, conflicts, SatRunner.For(Options, stop));
            prover.Best = better ?? prover.Best;
        }

        var evidence = prover.Evidence(unit: 1, node => node) ?? (_ => { });
        return (prover.Best, new TotalBound(new int[Problem.Graph.Count], [bound], inside + prover.Bound, evidence));
    }

    public override Clustering Score(Partition partition) => Problem.Score(partition.Labels);

    private static Effort Lesser(Effort effort) => effort == Effort.Fast ? Effort.Fast : Effort.Default;

    // The parts' costs add up to the total at least, and to twice that if no weight is negative. The worst is at least their mean.
    private long ByAverage(long known, StopSignal stop)
    {
        int factor = Problem.Input.HasNegativeWeight ? 1 : 2;
        long MeanOf(long total) => (long)(((Int128)factor * total + limit - 1) / limit);
        var prover = new TotalProver(Sketch(stop), limit, (best, _) => best, false, ContextFor(stage: 3, stop));
        long inside = Problem.TotalInside;
        if (MeanOf(inside + prover.Cost) > known)
        {
            prover.PackGreedily();
            prover.BranchAndCut(Math.Min(Options.Effort == Effort.High ? HighWork : 3 * DefaultWork, MostWorkPerArc * Problem.Graph.Volume));
        }

        return Math.Max(known, MeanOf(inside + prover.Bound));
    }

    private PartsSearch SearchFor(uint stage, StopSignal stop) => new(Problem.Graph, limit, ContextFor(stage, stop));

    private sealed record FairestParts(PartsSolvers Owner, WorstClusterSolver Unlimited, Partition[] Found, long Bound) : IWorstCostSolver
    {
        public long Reached => Found.Min(parts => parts.Worst);

        public int? Witness => Bound == Unlimited.Bound ? Unlimited.Witness : null;

        public bool IsComplete => Reached == Bound;

        public Partition LowerTotal(long cap, Context context, Action<Partition> onProgress) =>
            new PartsSearch(Owner.Problem.Graph, Owner.limit, context).LowerTotal(Array.FindAll(Found, parts => parts.Worst <= cap), cap, Effort.Fast);

        public (long Bound, Action<ProofWriter> Evidence) Certify(Workers workers) => Unlimited.Certify(workers);
    }
}
