using FairCut.Loading;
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
    /// <summary>The weight that keeps a pair apart: more than any flow, yet safe to add a flow to.</summary>
    private const long Forbidden = 4 * FixedPoint.Capacity;

    /// <summary>Unlisted and same-tag pairs become edges only up to this many of each. The rest are left out, which is a relaxation.</summary>
    private const int MaxImplicitPairs = 2_000_000;

    private readonly int[] cursor;
    private bool counting = true;

    /// <summary>If the signal is set on return, the network is unfinished and must not be used.</summary>
    public Network(CostGraph graph, Region region, StopSignal stop)
    {
        Count = region.Members.Count;
        Offsets = new int[Count + 1];
        Sizes = [.. region.Members.Select(node => graph.Sizes[node])];
        cursor = new int[Count];

        // The same edges are listed twice: to count each node's arcs, then to store them.
        ListEdges(graph, region, stop);
        for (int v = 0; v < Count; v++)
        {
            (Offsets[v + 1], cursor[v]) = (Offsets[v] + cursor[v], Offsets[v]);
        }

        if (!stop.IsSet)
        {
            (Heads, Reverse, Weights, counting) = (new int[ArcCount], new int[ArcCount], new long[ArcCount], false);
            ListEdges(graph, region, stop);
        }
    }

    public int Count { get; }

    public int ArcCount => Offsets[Count];

    public int[] Offsets { get; }

    public int[] Heads { get; } = [];

    public int[] Reverse { get; } = [];

    /// <summary>The size of each arc's weight. Its sign is the low bit of its head.</summary>
    public long[] Weights { get; } = [];

    public int[] Sizes { get; }

    public long Constant { get; private set; }

    private void ListEdges(CostGraph graph, Region region, StopSignal stop)
    {
        int dense = graph.Repulsion > 0 ? Math.Min(Count, (int)Math.Sqrt(2.0 * MaxImplicitPairs)) : 0;
        var listedWith = new int[Count];
        for (int v = 0; v < Count && !stop.IsSetAt(v); v++)
        {
            int node = region.Members[v];
            long ownCost = graph.Alone[node];
            var arcs = graph.ArcsOf(node);
            for (int arc = 0; arc < arcs.Count; arc++)
            {
                int u = region.PlaceOf[arcs.Targets[arc]];
                long pull = arcs.Pull(arc);
                ownCost -= u == Region.Wall ? 0 : pull;
                if (u > v)
                {
                    listedWith[u] = v + 1;
                    AddEdge(v, u, pull, negative: 0);
                    AddEdge(v, u, pull - arcs.Gain(arc) + graph.Repulsion * Sizes[v] * Sizes[u], negative: 1);
                }
            }

            for (int u = v + 1; u < (v == 0 && dense > 0 ? Count : dense); u++)
            {
                AddEdge(v, u, listedWith[u] == v + 1 ? 0 : graph.Repulsion * Sizes[v] * Sizes[u], negative: 1);
            }

            // The root is always in, so a cost paid whenever v is in acts as a negative edge to the root.
            if (v == 0)
            {
                Constant = ownCost;
            }
            else
            {
                AddEdge(0, v, ownCost, negative: 1);
            }
        }

        if (graph.Tags is not null)
        {
            ListForbiddenPairs(graph, region);
        }
    }

    private void ListForbiddenPairs(CostGraph graph, Region region)
    {
        var holders = new Dictionary<int, List<int>>();
        for (int v = 0, pairs = 0; v < Count; v++)
        {
            foreach (int tag in graph.TagsOf(region.Members[v]))
            {
                var earlier = holders.TryGetValue(tag, out var known) ? known : holders[tag] = [];
                for (int i = 0; i < earlier.Count && (i == 0 || pairs++ < MaxImplicitPairs); i++)
                {
                    AddEdge(earlier[i], v, Forbidden, negative: 1);
                }

                earlier.Add(v);
            }
        }
    }

    private void AddEdge(int a, int b, long weight, int negative)
    {
        if (weight == 0)
        {
            return;
        }

        int forward = cursor[a]++, backward = cursor[b]++;
        if (!counting)
        {
            (Heads[forward], Reverse[forward], Weights[forward]) = (2 * b + negative, backward, weight);
            (Heads[backward], Reverse[backward], Weights[backward]) = (2 * a + negative, forward, weight);
        }
    }
}
