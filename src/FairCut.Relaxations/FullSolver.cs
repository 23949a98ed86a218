namespace FairCut.Relaxations;

/// <summary>Forms of <see cref="Solver"/>'s calls that bring CP-SAT and the paper's pipeline with them.</summary>
public static class FullSolver
{
    /// <inheritdoc cref="Solver.Solve"/>
    /// <exception cref="RequestException">Two choices do not go together.</exception>
    public static Answer Solve(
        SignedGraph graph, Request request, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        request.Check();
        return new Answer(Solver.Solve(graph, request.AsOptions(), progress, cancellation));
    }

    /// <summary>Answers one request on each of some graphs, as <see cref="Solver.Sweep"/> does.</summary>
    public static IEnumerable<SweepPoint> Sweep(
        IEnumerable<SignedGraph> graphs, Request request, IReadOnlyList<int>? truth = null,
        IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        request.Check();
        foreach (var solution in Solver.Sweep(graphs, request.AsOptions(), truth, progress, cancellation))
        {
            yield return new SweepPoint(new Answer(solution));
        }
    }
}
