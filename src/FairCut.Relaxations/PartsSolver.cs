namespace FairCut.Relaxations;

/// <summary>A multicut into a limited number of parts.</summary>
public sealed record PartsSolution
{
    internal PartsSolution(Solution solution) => Solution = solution;

    /// <summary>
    /// The parts, which need not be connected. The bound and status are for multicuts into at most <see cref="Parts"/>
    /// parts.
    /// </summary>
    public Solution Solution { get; }

    /// <summary>The most parts that were allowed.</summary>
    public int Parts { get; internal init; }

    /// <summary>Whether it is proved that fewer parts cannot separate the pairs.</summary>
    public bool IsFewest { get; internal init; }
}

/// <summary>Multicuts with a limit on the number of parts. These are short forms of <see cref="FullSolver.Solve"/>.</summary>
public static class PartsSolver
{
    /// <summary>
    /// Constrained multicut (Definition 3): separates the pairs with at most so many parts or, given null, with the
    /// fewest.
    /// </summary>
    /// <exception cref="InvalidGraphException">A weight is negative, or a pair joins a vertex to itself.</exception>
    /// <exception cref="InfeasibleException">So few parts cannot separate the pairs, or no way was found.</exception>
    public static PartsSolution Multicut(
        SignedGraph graph, IReadOnlyList<(int A, int B)> pairs, int? parts, SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(pairs);
        return Solve(graph, new Request { Options = options ?? new(), Pairs = pairs, Parts = parts, FewestParts = parts is null },
            progress, cancellation);
    }

    /// <summary>Min-max multiway cut: one terminal in each part. The options' constraints must not name sources.</summary>
    /// <exception cref="InvalidGraphException">A weight is negative, there is no terminal, or one is listed twice.</exception>
    /// <exception cref="InfeasibleException">The constraints cannot be met with these parts, or no way was found.</exception>
    public static PartsSolution MultiwayCut(
        SignedGraph graph, IReadOnlyList<int> terminals, SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(terminals);
        return Solve(graph, new Request { Options = options ?? new(), Terminals = terminals }, progress, cancellation);
    }

    private static PartsSolution Solve(
        SignedGraph graph, Request request, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        var answer = FullSolver.Solve(graph, request, progress, cancellation);
        return new PartsSolution(answer.Solution) { Parts = answer.Parts!.Value, IsFewest = answer.IsFewest };
    }
}
