using FairCut.Model;
using FairCut.Support;

namespace FairCut.Exact;

/// <summary>
/// A region as a plain signed graph, with node 0 as the root. A set that holds the root costs
/// <see cref="Constant"/> plus its cut positive and inside negative edges, which is at most its true cost.
/// </summary>
/// <remarks>
/// It is also the doubled graph of roof duality. Literal 2v says "v is in" and 2v + 1 says "v is out".
/// From a literal on side s, an arc leads to <c>Heads[arc] ^ s</c>: the same side if positive, the other if negative.
/// </remarks>
internal sealed class Network
{
    /// <summary>If the signal is set on return, the network is unfinished and must not be used.</summary>
    public Network(CostGraph graph, Region region, Workers workers, StopSignal stop)
    {
        var edges = new RegionEdges(graph, region);
        var blocks = edges.List(workers, stop);
        (Sizes, Constant, Offsets) = (edges.Sizes, edges.RootCost, new int[edges.Sizes.Length + 1]);
        foreach (var block in blocks)
        {
            foreach (ref readonly var edge in block.AsSpan())
            {
                Offsets[edge.Tail + 1]++;
                Offsets[(edge.Head >> 1) + 1]++;
            }
        }

        for (int v = 0; v < Count; v++)
        {
            Offsets[v + 1] += Offsets[v];
        }

        (Heads, Reverse, Weights) = (new int[ArcCount], new int[ArcCount], new long[ArcCount]);
        var cursor = (int[])Offsets.Clone();
        for (int block = 0; block < blocks.Length && !stop.IsSet; block++)
        {
            Store(blocks[block], cursor);
        }
    }

    public int Count => Sizes.Length;

    public int ArcCount => Offsets[Count];

    public int[] Offsets { get; }

    public int[] Heads { get; }

    public int[] Reverse { get; }

    /// <summary>The size of each arc's weight. Its sign is the low bit of its head.</summary>
    public long[] Weights { get; }

    public int[] Sizes { get; }

    public long Constant { get; }

    private void Store(ReadOnlySpan<NetworkEdge> edges, int[] cursor)
    {
        var (heads, reverse, weights) = (Heads, Reverse, Weights);
        foreach (var (tail, head, weight) in edges)
        {
            int forward = cursor[tail]++, backward = cursor[head >> 1]++;
            (heads[forward], reverse[forward], weights[forward]) = (head, backward, weight);
            (heads[backward], reverse[backward], weights[backward]) = (2 * tail + (head & 1), forward, weight);
        }
    }
}
