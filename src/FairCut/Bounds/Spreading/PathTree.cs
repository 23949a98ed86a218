using FairCut.Support;

namespace FairCut.Bounds.Spreading;

/// <summary>
/// The shortest paths from a root out to a radius, by Dial's buckets. One instance serves one thread.
/// </summary>
internal sealed class PathTree(SpreadingGraph graph)
{
    public const int Radius = 1024;

    // The distance of each vertex, less the base of the current tree. Bases fall, so no earlier tree's need clearing.
    private readonly long[] distances = [.. Enumerable.Repeat(long.MaxValue, graph.Masses.Length)];
    private readonly int[] firstAt = new int[Radius];
    private readonly (int Vertex, int Parent, int Edge, int Next)[] entries = new (int, int, int,
        int)[graph.Arcs.Length + 2];
    private long baseline;

    /// <summary>Its vertices, the nearest first, each with the place of its parent here and the edge to that.</summary>
    public (int Vertex, int Parent, int Edge)[] Nodes { get; } = new (int, int, int)[graph.Masses.Length];

    public int Count { get; private set; }

    /// <summary>Returns the arcs that it read.</summary>
    public long Grow(int root, short[] lengths, int radius = Radius, int most = int.MaxValue)
    {
        long work = 0, start = baseline -= Radius;
        int used = 1;
        var arcs = graph.Arcs;
        entries[1] = (root, Labelling.None, Labelling.None, 0);
        firstAt[0] = 1;
        distances[root] = start;
        Count = 0;
        for (int distance = 0; firstAt.AsSpan(distance, radius - distance)
            .IndexOfAnyExcept(0) is >= 0 and var skipped; distance++)
        {
            distance += skipped;
            for (int entry = firstAt[distance]; entry > 0 && Count < most; entry = entries[entry].Next)
            {
                var (vertex, parent, via, _) = entries[entry];
                if (distances[vertex] != start + distance)
                {
                    continue;
                }

                int end = graph.Offsets[vertex + 1];
                work += 4 + end - graph.Offsets[vertex];
                for (int arc = graph.Offsets[vertex]; arc < end; arc++)
                {
                    var (target, edge) = arcs[arc];
                    int reach = distance + lengths[arc];
                    if (reach < radius && start + reach < distances[target])
                    {
                        distances[target] = start + reach;
                        entries[++used] = (target, Count, edge, firstAt[reach]);
                        firstAt[reach] = used;
                    }
                }

                Nodes[Count++] = (vertex, parent, via);
            }

            firstAt[distance] = 0;
        }

        return work;
    }
}
