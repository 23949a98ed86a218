using FairCut.Model;
using FairCut.Objectives;
using FairCut.Objectives.Total;
using FairCut.Objectives.Total.Search;
using FairCut.Objectives.WorstCluster;
using FairCut.Objectives.WorstVertex;
using FairCut.Outside;
using FairCut.Proofs;
using FairCut.Solving;
using FairCut.Support;

namespace FairCut.Parts;

/// <summary>
/// Every objective under a limit on clusters. A bound without the limit still holds, a local search finds the parts,
/// and an outside solver closes the gap on small graphs.
/// </summary>
internal sealed class PartsSolvers : Solvers
{
    private const long DefaultWork = 60_000_000, HighWork = 3_000_000_000, MostWorkPerArc = 20_000;

    /// <summary>Beyond this many nodes the outside solver seldom ends soon, and its work falls with the square of the size.</summary>
    private const double FewNodes = 100;

    private readonly Conflicts conflicts;
    private readonly int[] colours;
    private readonly int limit;
    private Partition? natural;

    /// <exception cref="InfeasibleException">So few parts cannot keep the rules, or no way was found.</exception>
    public PartsSolvers(Setting setting)
        : base(setting)
    {
        setting.Report("counting the parts that the rules need");
        conflicts = new Conflicts(Problem.Graph);
        var colouring = new Colouring(Problem, conflicts, Options, setting.Share(setting.Stop, 0.3));
        (colours, limit, FewestBy) = Options.Constraints.Parts is { } given ? colouring.Within(given) : colouring.Fewest();
    }

    public override int? Parts => limit;

    public override string? FewestBy { get; }

    private Partition[] Earlier => Initial?.ClusterCount <= limit ? [Initial] : [];

    /// <summary>A clustering of low total within the limit.</summary>
    public override Partition Sketch(StopSignal stop)
    {
        if (natural is null)
        {
            var unlimited = Engine.WithoutCap(ContextFor(stage: 1, stop)).Run(base.Sketch(stop), Initial, SideEffort);
            Setting.Report($"cutting into {limit} parts");
            var search = SearchFor(stage: 4, stop);
            natural = search.LowerTotal([.. Earlier, .. search.StartsFrom(unlimited, colours)], long.MaxValue, SideEffort);
        }

        return natural;
    }

    public override IWorstCostSolver WorstCluster(StopSignal stop)
    {
        Partition[] starts = [.. Earlier, Sketch(stop)];
        var unlimited = UnlimitedWorstCluster(base.Sketch(stop), Setting.Share(stop, 0.35));
        if (stop.IsSet)
        {
            return new FairestParts(this, unlimited, starts, unlimited.Bound, IsOutside: false);
        }

        var fair = unlimited.LowerTotal(unlimited.Reached, ContextFor(stage: 1, Setting.Share(stop, 0.15)), _ => { });
        Setting.Report($"cutting into {limit} parts", unlimited.Bound);
        var search = SearchFor(stage: 5, Setting.Share(stop, 0.6));
        var best = search.LowerWorst([.. search.StartsFrom(fair, colours), .. starts], unlimited.Bound, Options.Effort);
        bool seeksMore = best.Worst > unlimited.Bound && Options.Effort != Effort.Fast && !stop.IsSet;
        long own = seeksMore ? ByAverage(unlimited.Bound, Setting.Share(stop, 0.5)) : unlimited.Bound;
        var (better, bound) = CloseGap(Objective.MinMax, own, best.Worst, stop);
        return new FairestParts(this, unlimited, [.. starts, better ?? best], bound, IsOutside: bound > own);
    }

    public override WorstVertexSolver WorstVertex(StopSignal stop)
    {
        var solver = WorstVertexFrom(Sketch(stop), Earlier.FirstOrDefault(), Setting.Share(stop, 0.7));
        var (better, bound) = CloseGap(Objective.MinMaxVertex, solver.Bound, solver.Reached, stop);
        solver.OutsideBound = bound;
        solver.Offer(better);
        return solver;
    }

    public override (Partition Best, TotalBound Bound) LeastTotal(Effort effort, StopSignal stop)
    {
        var search = SearchFor(stage: 6, stop);
        Partition Improve(Partition best, Partition hint) =>
            search.LowerTotal([best, .. search.Fitted(hint)], long.MaxValue, Effort.Fast);

        var context = ContextFor(stage: 3, Setting.Share(stop, 0.8));
        var prover = new TotalProver(Sketch(stop), limit, Improve, Options.Certify, context);
        long inside = Problem.TotalInside;
        long bound = inside;
        if (effort != Effort.Fast && !stop.IsSet)
        {
            Setting.Report("lowering and bounding the total");
            prover.PackGreedily();
            if (prover.AreCyclesCheap)
            {
                prover.BranchAndCut(Math.Min(DefaultWork, MostWorkPerArc * Problem.Graph.Volume));
            }

            if (effort > Effort.Default && prover.IsOpen)
            {
                prover.Best = search.LowerTotal([prover.Best], long.MaxValue, Effort.High);
                prover.BranchAndCut(Options.WorkFactor * Math.Min(HighWork, 10 * MostWorkPerArc * Problem.Graph.Volume));
            }

            (var better, bound) = CloseGap(Objective.MinSum, inside + prover.Bound, inside + prover.Cost, stop);
            prover.Best = better ?? prover.Best;
        }

        var evidence = prover.Evidence(unit: 1, node => node);
        return (prover.Best, new TotalBound(new int[Problem.Graph.Count], [bound], inside + prover.Bound, evidence));
    }

    public override Clustering Score(Partition partition) => Problem.Score(partition.Labels);

    private (Partition? Better, long Bound) CloseGap(Objective objective, long bound, long reached, StopSignal stop)
    {
        if (IsTiny)
        {
            return (null, bound);
        }

        // A vertex's cost is a short sum, which the outside solver can still settle in a graph of some size.
        bool isLongShot = objective != Objective.MinMaxVertex && Options.Effort <= Effort.Default;
        double share = isLongShot ? Math.Min(1, Math.Pow(FewNodes / Problem.Graph.Count, 2)) : 1;
        var outside = new OutsideSearch(Options, stop, share);
        return PartsModel.Improve(Problem, IObjective.Of(objective), limit, bound, reached, conflicts, outside);
    }

    // The parts' costs add up to the total at least, and to twice that if no weight is negative.
    // The worst is at least their mean.
    private long ByAverage(long known, StopSignal stop)
    {
        int factor = Problem.Input.HasNegativeWeight ? 1 : 2;
        long MeanOf(long total) => (long)(((Int128)factor * total + limit - 1) / limit);
        var prover = new TotalProver(Sketch(stop), limit, (best, _) => best, false, ContextFor(stage: 3, stop));
        long inside = Problem.TotalInside;
        if (MeanOf(inside + prover.Cost) > known)
        {
            long work = Options.Effort > Effort.Default ? HighWork : 3 * DefaultWork;
            prover.PackGreedily();
            prover.BranchAndCut(Math.Min(work, MostWorkPerArc * Problem.Graph.Volume));
        }

        return Math.Max(known, MeanOf(inside + prover.Bound));
    }

    private PartsSearch SearchFor(uint stage, StopSignal stop) => new(Problem.Graph, limit, ContextFor(stage, stop));

    private sealed record FairestParts(
        PartsSolvers Owner, WorstClusterSolver Unlimited, Partition[] Found, long Bound, bool IsOutside) : IWorstCostSolver
    {
        public long Reached => Found.Min(parts => parts.Worst);

        public int? Witness => Bound == Unlimited.Bound ? Unlimited.Witness : null;

        public bool IsComplete => Reached == Bound;

        public Partition LowerTotal(long cap, Context context, Action<Partition> onProgress)
        {
            var search = new PartsSearch(Owner.Problem.Graph, Owner.limit, context);
            return search.LowerTotal(Array.FindAll(Found, parts => parts.Worst <= cap), cap, Effort.Fast);
        }

        public (long Bound, Evidence Evidence) Certify(Workers workers) => Unlimited.Certify(workers);
    }
}
