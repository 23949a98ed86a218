using FairCut.Outside;

namespace FairCut;

/// <summary>What a clustering is judged by.</summary>
public enum Objective
{
    /// <summary>The cost of the worst cluster first, then the total.</summary>
    MinMax,

    /// <summary>The total disagreement alone.</summary>
    MinSum,

    /// <summary>The disagreement at the worst vertex first, then the total.</summary>
    MinMaxVertex,
}

/// <summary>How the least worst cost is sought.</summary>
public enum Method
{
    /// <summary>Branch and bound, to a proved optimum.</summary>
    Exact,

    /// <summary>Flows alone, to within twice a proved bound.</summary>
    Approx,
}

/// <summary>A bound on work, not on time, so results repeat. For one seed, more effort is never worse.</summary>
public enum Effort
{
    /// <summary>A first answer.</summary>
    Fast = -1,

    /// <summary>About the time that a common heuristic takes.</summary>
    Default,

    /// <summary>Up to a few minutes on a million edges.</summary>
    High,
}

/// <summary>The choices of a solve. The defaults prove the least worst cost and then lower the total under it.</summary>
public sealed record SolveOptions
{
    /// <summary>What to minimise.</summary>
    public Objective Objective { get; init; }

    /// <summary>How to seek the least worst cost.</summary>
    public Method Method { get; init; }

    /// <summary>How much work to spend.</summary>
    public Effort Effort { get; init; }

    /// <summary>Lets every cluster, or under <see cref="Objective.MinMaxVertex"/> every vertex, cost up to this much, for a lower total. Not with <see cref="SlackPercent"/>.</summary>
    public decimal? MaxCost { get; init; }

    /// <summary>Lets each cost this many percent above the least worst cost, for a lower total.</summary>
    public decimal? SlackPercent { get; init; }

    /// <summary>Rules that the clustering must obey.</summary>
    public Constraints Constraints { get; init; } = new();

    /// <summary>An earlier clustering to start from: a label for each vertex, negative where there is none.</summary>
    public IReadOnlyList<int>? InitialLabels { get; init; }

    /// <summary>
    /// Uses <see cref="InitialLabels"/> only after the search: an earlier cluster stays unless a better one was found.
    /// So a second solve of the same graph, given the first's labels, changes nothing.
    /// </summary>
    public bool Steady { get; init; }

    /// <summary>Whether to keep the evidence for the bound, as <see cref="Solution.Certificate"/>.</summary>
    public bool Certify { get; init; }

    /// <summary>A ceiling on the time. When it passes, the best clustering so far is returned.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Fixes every random choice.</summary>
    public int Seed { get; init; }

    /// <summary>The most threads to use; all cores by default. The result does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>Closes gaps on small graphs: under a limit on clusters, and for the worst vertex at high effort.</summary>
    public IIntegerSolver? IntegerSolver { get; init; }

    internal bool HasCap => MaxCost is not null || SlackPercent is not null;

    internal void Validate(SignedGraph graph)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(MaxCost ?? 0, nameof(MaxCost));
        ArgumentOutOfRangeException.ThrowIfNegative(SlackPercent ?? 0, nameof(SlackPercent));
        ArgumentOutOfRangeException.ThrowIfLessThan(TimeLimit ?? TimeSpan.Zero, TimeSpan.Zero, nameof(TimeLimit));
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads ?? 1, 1, nameof(Threads));
        ArgumentOutOfRangeException.ThrowIfNotEqual(InitialLabels?.Count ?? graph.VertexCount, graph.VertexCount, nameof(InitialLabels));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)Objective, (uint)Objective.MinMaxVertex, nameof(Objective));
        if (MaxCost is not null && SlackPercent is not null)
        {
            throw new ArgumentException($"Set {nameof(MaxCost)} or {nameof(SlackPercent)}, not both.");
        }

        Constraints.Validate(graph);
    }
}
