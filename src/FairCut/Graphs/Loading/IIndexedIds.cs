namespace FairCut.Graphs.Loading;

/// <summary>Ids by vertex that also know the way back, so a graph needs no index of its own.</summary>
internal interface IIndexedIds<TId> : IReadOnlyList<TId>
{
    /// <summary>The vertex with this id, or -1.</summary>
    int Find(TId id);
}
