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

    internal Constraints Separating(IEnumerable<(int A, int B)> pairs) => this with { CannotLink = [.. CannotLink, .. pairs] };

    internal void Validate(SignedGraph graph)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(MaxSize ?? 1, 1, nameof(MaxSize));
        ArgumentOutOfRangeException.ThrowIfNotEqual(Sources?.Count ?? graph.VertexCount, graph.VertexCount, nameof(Sources));
        foreach (var pairs in (ReadOnlySpan<IReadOnlyList<(int A, int B)>>)[MustLink, CannotLink])
        {
            for (int i = 0; i < pairs.Count; i++)
            {
                if (Math.Max((uint)pairs[i].A, (uint)pairs[i].B) >= graph.VertexCount)
                {
                    throw new ArgumentException($"The pair {pairs[i]} names a vertex that the graph of {graph.VertexCount} vertices does not have.");
                }
            }
        }
    }
}
