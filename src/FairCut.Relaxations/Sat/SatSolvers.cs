using FairCut.Solving;
using FairCut.Support;
using FairCut.WorstVertex;

namespace FairCut.Relaxations.Sat;

/// <summary>At high effort, hands the gap that is left on the worst vertex to CP-SAT.</summary>
internal sealed class SatSolvers(SignedGraph graph, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    : Solvers(graph, options, progress, cancellation)
{
    public override WorstVertexSolver WorstVertex(StopSignal stop)
    {
        var solver = base.WorstVertex(Options.Effort == Effort.High ? stop.Share(0.7) : stop);
        if (Options.Effort == Effort.High && !solver.IsComplete)
        {
            Report("closing the gap by CP-SAT", solver.Bound, solver.Reached);
            RootClusters.Close(Problem, solver, SatRunner.For(Options, stop));
        }

        return solver;
    }
}
