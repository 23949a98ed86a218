using FairCut.Solving;

namespace FairCut;

/// <summary>
/// The way in. Call <see cref="Solve"/> to cluster a signed graph, <see cref="Multicut"/> to separate pairs in an unsigned one,
/// and <see cref="Frontier"/> to see what fairness costs. The same graph and options give the same result at any thread count.
/// </summary>
/// <remarks>Cancellation does not throw: like a time limit, it returns the best clustering so far, with an honest bound and status.</remarks>
public static class Solver
{
    /// <summary>By default, proves the least cost of the worst cluster, and lowers the total among the clusterings that reach it.</summary>
    /// <exception cref="InfeasibleException">The constraints contradict each other, or the cap on cost cannot be met.</exception>
    public static Solution Solve(SignedGraph graph, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        var setting = Prepare(graph, options ?? new SolveOptions(), progress, cancellation);
        return new Judge(setting, Findings.Of(setting, run => run.Solve())).Answer();
    }

    /// <summary>Min-max multicut: separates every pair so that the most weight cut around any one part is least.</summary>
    /// <exception cref="InvalidGraphException">A weight is negative, or a pair joins a vertex to itself.</exception>
    /// <exception cref="InfeasibleException">The constraints contradict each other, or the cap on cost cannot be met.</exception>
    public static Solution Multicut(
        SignedGraph graph, IReadOnlyList<(int A, int B)> pairs, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default) =>
        Solve(graph, MulticutProblem.AsOptions(graph, pairs, options), progress, cancellation);

    /// <summary>
    /// Up to <paramref name="points"/> solutions from the fairest to the one of least total. Along the list the worst cost rises
    /// and the total falls, both strictly. The worst cost is a vertex's under <see cref="Objective.MinMaxVertex"/>, else a cluster's.
    /// The options' cap is not used.
    /// </summary>
    /// <exception cref="InfeasibleException">The constraints contradict each other.</exception>
    public static IReadOnlyList<Solution> Frontier(
        SignedGraph graph, int points = 8, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(points, 2);
        options ??= new SolveOptions();
        options = options.Objective == Objective.MinSum ? options with { Objective = Objective.MinMax } : options;
        var setting = Prepare(graph, options, progress, cancellation);
        var findings = Findings.Of(setting, run => run.Frontier(points));
        return findings.Frontier().ConvertAll(new Judge(setting, findings).Of);
    }

    private static Setting Prepare(
        SignedGraph graph, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(graph);
        options.Validate(graph);
        return Setting.Of(graph, options, progress, cancellation);
    }
}
