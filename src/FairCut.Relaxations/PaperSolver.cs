using FairCut.Paper;

namespace FairCut.Relaxations;

/// <summary>Forms of <see cref="Solver.Solve"/> with a <see cref="PaperPipeline"/>.</summary>
public static class PaperSolver
{
    /// <inheritdoc cref="PaperPipeline.MaxVertices"/>
    public static int MaxVertices(Relaxation relaxation) => PaperPipeline.MaxVertices(MethodOf(relaxation));

    /// <summary>Min-max correlation clustering, with the given pairs kept apart.</summary>
    public static PaperSolution Solve(
        SignedGraph graph, PaperOptions? options = null, IReadOnlyList<(int A, int B)>? cannotLink = null,
        IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        var request = OptionsOf(options) with { Constraints = new Constraints { CannotLink = cannotLink ?? [] } };
        return PaperSolution.Of(Solver.Solve(graph, request, progress, cancellation));
    }

    /// <summary>Min-max multicut.</summary>
    public static PaperSolution Multicut(
        SignedGraph graph, IReadOnlyList<(int A, int B)> pairs, PaperOptions? options = null,
        IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default) =>
        PaperSolution.Of(Solver.Multicut(graph, pairs, OptionsOf(options), progress, cancellation));

    internal static Method MethodOf(Relaxation relaxation) => relaxation == Relaxation.Sdp ? Method.Sdp : Method.Lp;

    private static SolveOptions OptionsOf(PaperOptions? options)
    {
        options ??= new PaperOptions();
        return new SolveOptions
        {
            Pipeline = new PaperPipeline(),
            Method = MethodOf(options.Relaxation),
            Minor = options is { Relaxation: Relaxation.Sdp, Minor: > 0 } ? null : options.Minor,
            Refine = options.Refine,
            Effort = options.Effort,
            TimeLimit = options.TimeLimit,
            Seed = options.Seed,
            Threads = options.Threads,
        };
    }
}
