using FairCut.Loading;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Exact;

/// <summary>An edge between two places of a region. The head is twice the far place, plus one if the edge is negative.</summary>
internal readonly record struct NetworkEdge(int Tail, int Head, long Weight);

/// <summary>Spells out the costs and rules within a region as plain positive and negative edges between its places.</summary>
internal sealed class RegionEdges
{
    /// <summary>The weight that keeps a pair apart: more than any flow, yet safe to add a flow to.</summary>
    private const long Forbidden = 4 * FixedPoint.Capacity;

    /// <summary>Unlisted and same-tag pairs become edges only up to this many of each. The rest are left out, which is a relaxation.</summary>
    private const int MaxImplicitPairs = 2_000_000;

    private const int PlacesPerBlock = 4096;

    private readonly CostGraph graph;
    private readonly Region region;

    // Unlisted pairs are edges among the first so many places, and between the root and every place.
    private readonly int dense;

    public RegionEdges(CostGraph graph, Region region)
    {
        (this.graph, this.region, Sizes) = (graph, region, new int[region.Members.Count]);
        dense = graph.Repulsion > 0 ? Math.Min(Sizes.Length, (int)Math.Sqrt(2.0 * MaxImplicitPairs)) : 0;
        for (int v = 0; v < Sizes.Length; v++)
        {
            Sizes[v] = graph.Sizes[region.Members[v]];
        }
    }

    /// <summary>By place.</summary>
    public int[] Sizes { get; }

    /// <summary>What every set pays for holding the root, beside the edges. Known once they are listed.</summary>
    public long RootCost { get; private set; }

    /// <summary>The edges in blocks, in an order that does not depend on the workers. Some are missing if the signal is set.</summary>
    public NetworkEdge[][] List(Workers workers, StopSignal stop)
    {
        var blocks = new NetworkEdge[(Sizes.Length - 1) / PlacesPerBlock + 2][];
        var buffers = new List<NetworkEdge>?[workers.Count];
        workers.For(blocks.Length - 1, (block, worker) =>
        {
            var edges = buffers[worker] ??= [];
            edges.Clear();
            for (int v = block * PlacesPerBlock; v < Math.Min(Sizes.Length, (block + 1) * PlacesPerBlock) && !stop.IsSetAt(v); v++)
            {
                ListFrom(v, edges);
            }

            blocks[block] = [.. edges];
        });

        blocks[^1] = graph.Tags is null ? [] : ForbiddenPairs();
        return blocks;
    }

    private static void Add(List<NetworkEdge> edges, int a, int b, long weight, bool isNegative)
    {
        if (weight != 0)
        {
            edges.Add(new NetworkEdge(a, 2 * b + (isNegative ? 1 : 0), weight));
        }
    }

    // The edges to later places.
    private void ListFrom(int v, List<NetworkEdge> edges)
    {
        int node = region.Members[v];
        long ownCost = graph.Alone[node], repulsion = graph.Repulsion * Sizes[v];
        var isListed = v < dense ? new bool[v == 0 ? Sizes.Length : dense] : [];
        var arcs = graph.ArcsOf(node);
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            int u = region.PlaceOf[arcs.Targets[arc]];
            long pull = arcs.Pull(arc);
            ownCost -= u == Region.Wall ? 0 : pull;
            if (u > v)
            {
                Add(edges, v, u, pull, isNegative: false);
                Add(edges, v, u, pull - arcs.Gain(arc) + (repulsion == 0 ? 0 : repulsion * Sizes[u]), isNegative: true);
                if (u < isListed.Length)
                {
                    isListed[u] = true;
                }
            }
        }

        for (int u = v + 1; u < isListed.Length; u++)
        {
            Add(edges, v, u, isListed[u] ? 0 : repulsion * Sizes[u], isNegative: true);
        }

        // The root is always in, so a cost paid whenever v is in acts as a negative edge to the root.
        if (v == 0)
        {
            RootCost = ownCost;
        }
        else
        {
            Add(edges, 0, v, ownCost, isNegative: true);
        }
    }

    private NetworkEdge[] ForbiddenPairs()
    {
        var (edges, holders) = (new List<NetworkEdge>(), new Dictionary<int, List<int>>());
        for (int v = 0, pairs = 0; v < Sizes.Length; v++)
        {
            foreach (int tag in graph.TagsOf(region.Members[v]))
            {
                var earlier = holders.TryGetValue(tag, out var known) ? known : holders[tag] = [];
                for (int i = 0; i < earlier.Count && (i == 0 || pairs++ < MaxImplicitPairs); i++)
                {
                    Add(edges, earlier[i], v, Forbidden, isNegative: true);
                }

                earlier.Add(v);
            }
        }

        return [.. edges];
    }
}
