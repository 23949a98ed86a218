using System.Globalization;
using FairCut.Loading;

namespace FairCut;

/// <summary>A <see cref="SignedGraph"/> that knows the caller's own id for each vertex.</summary>
public sealed class SignedGraph<TId> : SignedGraph
    where TId : notnull
{
    private readonly Lazy<Dictionary<TId, int>> vertexOf;

    internal SignedGraph(AssembledGraph parts, IReadOnlyList<TId> ids, IEqualityComparer<TId>? comparer = null)
        : base(parts)
    {
        Ids = ids;
        vertexOf = new(() => ids.Index().ToDictionary(entry => entry.Item, entry => entry.Index, comparer));
    }

    /// <summary>The id of each vertex, by vertex number.</summary>
    public IReadOnlyList<TId> Ids { get; }

    /// <summary>Second ids by which vertices are found.</summary>
    internal IReadOnlyDictionary<TId, int>? Aliases { get; init; }

    /// <summary>The number of the vertex with this id.</summary>
    /// <exception cref="KeyNotFoundException">No vertex has the id.</exception>
    public int VertexOf(TId id) => TryGetVertex(id, out int vertex) ? vertex : throw new KeyNotFoundException($"No vertex has the id '{id}'.");

    /// <summary>Finds the number of the vertex with this id, if there is one.</summary>
    public bool TryGetVertex(TId id, out int vertex)
    {
        int found = Find(id);
        vertex = Math.Max(0, found);
        return found >= 0;
    }

    /// <summary>The ids of a cluster's members.</summary>
    public IReadOnlyList<TId> IdsOf(Cluster cluster) => [.. cluster.Members.Select(vertex => Ids[vertex])];

    /// <summary>The vertex with this id or alias, or -1.</summary>
    internal int Find(TId id)
    {
        ArgumentNullException.ThrowIfNull(id);
        int vertex = Ids is IIndexedIds<TId> indexed ? indexed.Find(id) : vertexOf.Value.GetValueOrDefault(id, -1);
        return vertex < 0 && Aliases is not null ? Aliases.GetValueOrDefault(id, -1) : vertex;
    }

    internal override string NameOf(int vertex) => Convert.ToString(Ids[vertex], CultureInfo.InvariantCulture) ?? "";
}
