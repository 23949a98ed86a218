namespace FairCut.Graphs.Loading;

/// <summary>
/// Compressed rows: the arcs of vertex v are Offsets[v] to Offsets[v + 1], and each edge is an arc at both ends.
/// The arc arrays may be longer than the last offset.
/// </summary>
internal sealed record Adjacency(int[] Offsets, int[] Targets, long[] Weights)
{
    public int VertexCount => Offsets.Length - 1;

    public int ArcCount => Offsets[^1];
}
