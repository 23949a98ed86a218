using System.Runtime.InteropServices;
using FairCut.Bounds.WorstCluster.Flow;
using FairCut.Model;
using FairCut.Proofs;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>Spells out the costs and rules within a region as plain edges between its places, and a cost for each place.</summary>
internal sealed class RegionEdges
{
    /// <summary>The weight that keeps a pair apart: more than any flow, yet safe to double.</summary>
    private const long Forbidden = long.MaxValue / 2;

    /// <summary>Pairs that share a tag become edges only up to this many. Leaving the rest out is a relaxation.</summary>
    private const int MostForbiddenPairs = 2_000_000;

    private readonly CostGraph graph;
    private readonly Region region;
    private readonly long scale, repulsion;
    private readonly int densePlaces;
    private readonly Workers workers;
    private readonly List<Action<ProofWriter>> charges = [];

    private RegionEdges(CostGraph graph, Region region, long scale, long repulsion,
        int densePlaces, int mostRivals, Workers workers, StopSignal stop)
    {
        this.graph = graph;
        this.region = region;
        this.scale = scale;
        this.repulsion = repulsion;
        this.densePlaces = densePlaces;
        this.workers = workers;
        int ArcsAt(int v) => graph.Degree(region.Members[v]) + (v < densePlaces ? densePlaces : 1);
        var starts = Runs.Starts(region.Members.Count, Tuning.ArcsPerJob, ArcsAt);
        OwnCosts = Arrays.Zeroed<long>(region.Members.Count);
        Blocks = new NetworkEdge[starts.Count][];

        var buffers = new List<NetworkEdge>?[workers.Count];
        workers.For(Blocks.Length - 1, (block, worker) =>
        {
            var edges = buffers[worker] ??= [];
            edges.Clear();
            for (int v = starts[block]; v < starts[block + 1] && !stop.IsSetAt(v - starts[block]); v++)
            {
                OwnCosts[v] = ListFrom(v, edges);
            }

            Blocks[block] = [.. edges];
        });
        Blocks[^1] = graph.Tags is null ? [] : ForbiddenPairs(mostRivals);
    }

    /// <summary>In an order that does not depend on the workers. Some are missing if the signal was set.</summary>
    public NetworkEdge[][] Blocks { get; private set; }

    public long[] OwnCosts { get; }

    public long Scale => scale;

    public Network ToNetwork(StopSignal stop, long[]? ownCosts = null) => new(Blocks, ownCosts ?? OwnCosts, workers, stop);

    /// <summary>The work of moving weight into charges.</summary>
    public long Work { get; private set; }

    public void WriteCharges(ProofWriter output) => charges.ForEach(write => write(output));

    /// <summary>A plain network in which cycles and crowded tags have become charges on nodes, as suits the best set so far.</summary>
    public static RegionEdges Charged(
        CostGraph graph, Region region, IReadOnlyList<int> best, long cost, int nearPerArc, Workers workers, StopSignal stop)
    {
        var edges = new RegionEdges(graph, region, scale: 1, graph.Repulsion, densePlaces: 0, RivalCharges.Crowd, workers, stop);
        int[] places = [.. best.Select(node => region.PlaceOf[node]).Where(place => place >= 0)];
        int nearPlaces = (int)Math.Min(region.Members.Count / 4, nearPerArc * (long)(graph.Degree(region.Members[0]) + best.Count));
        edges.Blocks = [[.. edges.Blocks.SelectMany(block => block)]];
        RivalCharges.Add(graph, region, edges.OwnCosts, places, edges.charges);
        edges.Work = CycleCharges.Move(edges.Blocks[0], edges.OwnCosts, places, nearPlaces, cost, edges.charges, stop);
        edges.Blocks[0] = Array.FindAll(edges.Blocks[0], edge => edge.Weight > 0);
        return edges;
    }

    /// <summary>
    /// A network that knows nothing of a largest size. Unlisted pairs that repel are edges at the root and among the first so many places.
    /// </summary>
    public static RegionEdges Plain(CostGraph graph, Region region, int densePlaces, Workers workers, StopSignal stop) =>
        new(graph, region, scale: 1, graph.Repulsion, densePlaces, int.MaxValue, workers, stop);

    /// <summary>
    /// Costs times an even scale, less the repulsion of every pair of vertices in the set. That share follows from the
    /// set's size alone.
    /// </summary>
    public static RegionEdges WithoutRepulsion(CostGraph graph, Region region, long scale, Workers workers, StopSignal stop) =>
        new(graph, region, scale, repulsion: 0, densePlaces: 0, int.MaxValue, workers, stop);

    private static void Add(List<NetworkEdge> edges, int a, int b, long weight)
    {
        if (weight != 0)
        {
            edges.Add(NetworkEdge.Signed(a, b, weight));
        }
    }

    // Adds the edges to later places, and returns the place's own cost.
    private long ListFrom(int v, List<NetworkEdge> edges)
    {
        graph.FetchAhead(CollectionsMarshal.AsSpan(region.Members)[v..], region.PlaceOf);
        int node = region.Members[v];
        long size = graph.Sizes[node], ownCost = scale * (graph.Alone[node] - (graph.Repulsion - repulsion) * (size * (size - 1) / 2));
        var isListed = v == 0 && repulsion > 0 ? new bool[OwnCosts.Length] : v < densePlaces ? new bool[densePlaces] : [];
        var arcs = graph.ArcsOf(node);
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            int u = region.PlaceOf[arcs.Targets[arc]];
            long pull = scale * arcs.Pull(arc);
            long push = pull - scale * arcs.Gain(arc) + (repulsion == 0 ? 0 : repulsion * size * graph.Sizes[arcs.Targets[arc]]);

            // A reward for being together is half of it for each end, less as much for being apart.
            long halfReward = u < 0 ? 0 : Math.Max(0, -push) / 2;
            ownCost -= u == Region.Wall ? 0 : pull + halfReward;
            if (u > v)
            {
                Add(edges, v, u, pull + halfReward);
                Add(edges, v, u, -Math.Max(0, push));
                if (u < isListed.Length)
                {
                    isListed[u] = true;
                }
            }
        }

        for (int u = v + 1; u < isListed.Length; u++)
        {
            Add(edges, v, u, isListed[u] ? 0 : -repulsion * size * graph.Sizes[region.Members[u]]);
        }

        return ownCost;
    }

    // Beyond so many rivals, a holder of a tag gets an edge only to the first, which may be the root.
    private NetworkEdge[] ForbiddenPairs(int mostRivals)
    {
        var edges = new List<NetworkEdge>();
        var holders = new Dictionary<int, List<int>>();
        for (int v = 0, pairs = 0; v < OwnCosts.Length; v++)
        {
            foreach (int tag in graph.TagsOf(region.Members[v]))
            {
                var earlier = holders.TryGetValue(tag, out var known) ? known : holders[tag] = [];
                for (int i = 0; i < earlier.Count && (i == 0 || (earlier.Count < mostRivals && pairs++ < MostForbiddenPairs)); i++)
                {
                    Add(edges, earlier[i], v, -Forbidden);
                }

                earlier.Add(v);
            }
        }

        return [.. edges];
    }
}
