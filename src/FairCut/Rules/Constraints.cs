using FairCut.Rules;

namespace FairCut;

/// <summary>Hard rules, by vertex number. They hold under every objective, and bounds are proved under them.</summary>
public sealed record Constraints
{
    /// <summary>Pairs that must share a cluster.</summary>
    public IReadOnlyList<(int A, int B)> MustLink { get; init; } = [];

    /// <summary>Pairs that must not share a cluster.</summary>
    public IReadOnlyList<(int A, int B)> CannotLink { get; init; } = [];

    /// <summary>The most vertices in a cluster.</summary>
    public int? MaxSize { get; init; }

    /// <summary>The source of each vertex, negative for none. No cluster holds two vertices of one source.</summary>
    public IReadOnlyList<int>? Sources { get; init; }

    /// <summary>The most clusters allowed. They then need not be connected.</summary>
    public int? Parts { get; init; }

    /// <summary>Allows only the fewest clusters that the other rules do. Not with <see cref="Parts"/>.</summary>
    public bool FewestParts { get; init; }

    internal void Validate(SignedGraph graph)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(MaxSize ?? 1, 1, nameof(MaxSize));
        ArgumentOutOfRangeException.ThrowIfLessThan(Parts ?? 1, 1, nameof(Parts));
        Array.ForEach(Rule.In(this), rule => rule.Validate(graph));
    }
}
