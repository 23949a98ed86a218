using FairCut.Model;
using FairCut.Objectives;
using FairCut.Objectives.Total;
using FairCut.Objectives.Total.Search;
using FairCut.Proofs;
using FairCut.Solving;
using FairCut.Support;

namespace FairCut.Tiny;

/// <summary>Closes whatever gap the usual solvers leave on a tiny graph, or whatever they cannot write down.</summary>
internal static class Settled
{
    public static IWorstCostSolver Worst(IWorstCostSolver usual, Solvers solvers)
    {
        // Under a limit on clusters, only a witness's bound is sure to have a certificate.
        bool isWritten = solvers.Parts is null || usual.Witness is not null || usual.Bound == 0;
        if (!solvers.IsTiny || solvers.Options.Method != Method.Exact || (usual.IsComplete && isWritten))
        {
            return usual;
        }

        var all = AllOf(solvers);
        long least = all.LeastWorst(usual.Reached);
        return solvers.Setting.Stop.IsSet ? usual : new Fairest(usual, solvers, all.Best, least);
    }

    public static (Partition Best, TotalBound Bound) Total((Partition Best, TotalBound Bound) usual, Solvers solvers)
    {
        var problem = solvers.Problem;
        long known = problem.TotalApart - usual.Best.Saving;
        if (!solvers.IsTiny || usual.Bound.Written == known)
        {
            return usual;
        }

        var best = AllOf(solvers).LeastTotal(cap: long.MaxValue, below: known) ?? usual.Best;
        long least = problem.TotalApart - best.Saving;
        var bound = new TotalBound(new int[problem.Graph.Count], [least], least, AllClusterings.Evidence);
        return (best, solvers.Setting.Stop.IsSet ? usual.Bound : bound);
    }

    private static AllClusterings AllOf(Solvers solvers) =>
        new(solvers.Problem, solvers.Parts, solvers.Setting.Objective.Capped.IsByVertex, solvers.Setting.Stop);

    /// <summary>Better is null if the usual solver had reached the optimum.</summary>
    private sealed record Fairest(IWorstCostSolver Usual, Solvers Solvers, Partition? Better, long Bound) : IWorstCostSolver
    {
        public long Reached => Bound;

        public bool IsOutside => false;

        public int? Witness => null;

        public bool IsComplete => true;

        public Partition LowerTotal(long cap, Context context, Action<Partition> onProgress)
        {
            var known = Better ?? Usual.LowerTotal(cap, context, onProgress);
            return AllOf(Solvers).LeastTotal(cap, below: Solvers.Problem.TotalApart - known.Saving) ?? known;
        }

        public (long Bound, Evidence Evidence) Certify(Workers workers) => (Bound, AllClusterings.Evidence);
    }
}
