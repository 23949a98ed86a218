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
        options ??= new SolveOptions();
        var run = new SolveRun(graph, options, progress, cancellation);
        return options is { Objective: Objective.MinSum, MaxCost: null, SlackPercent: null } ? run.WithoutCap() : run.Under(run.RequestedCap());
    }

    /// <summary>Min-max multicut: separates every pair so that the most weight cut around any one part is least.</summary>
    /// <exception cref="InvalidGraphException">A weight is negative, or a pair joins a vertex to itself.</exception>
    /// <exception cref="InfeasibleException">The constraints contradict each other, or the cap on cost cannot be met.</exception>
    public static Solution Multicut(
        SignedGraph graph, IReadOnlyList<(int A, int B)> pairs, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default) =>
        Solve(graph, MulticutProblem.AsOptions(graph, pairs, options), progress, cancellation);

    /// <summary>
    /// Up to <paramref name="points"/> solutions from the fairest to the one of least total. Along the list the worst cost rises
    /// and the total falls, both strictly. The options' objective and cap are not used.
    /// </summary>
    /// <exception cref="InfeasibleException">The constraints contradict each other.</exception>
    public static IReadOnlyList<Solution> Frontier(
        SignedGraph graph, int points = 8, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(points, 2);
        var run = new SolveRun(graph, (options ?? new SolveOptions()) with { Objective = Objective.MinMax }, progress, cancellation);
        List<Solution> found = [run.Under(run.Fairest, timeShare: 0.5), run.WithoutCap(timeShare: 0.3)];

        // The caps are spaced by ratio, since the two ends can be orders of magnitude apart.
        double low = Math.Max(1, run.Fairest), high = found[1].Clustering.WorstUnits;
        var caps = Enumerable.Range(1, points - 2).Select(step => (long)Math.Round(low * Math.Pow(high / low, step / (points - 1.0))))
            .Where(cap => cap > run.Fairest && cap < high).Distinct().ToList();
        for (int i = 0; i < caps.Count && !run.IsStopped; i++)
        {
            found.Add(run.Under(caps[i], timeShare: 1.0 / (caps.Count - i)));
        }

        var minSum = found.Select(point => point.Clustering).MinBy(clustering => (clustering.TotalUnits, clustering.WorstUnits));
        var frontier = new List<Solution>();
        foreach (var point in found.OrderBy(point => (point.Clustering.WorstUnits, point.Clustering.TotalUnits)))
        {
            if (frontier.Count == 0 || point.Clustering.TotalUnits < frontier[^1].Clustering.TotalUnits)
            {
                frontier.Add(run.Judge(point.Clustering) with { MinSum = minSum });
            }
        }

        return frontier;
    }
}
