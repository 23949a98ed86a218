using FairCut.Model;
using FairCut.Proofs;
using FairCut.Support;

namespace FairCut.Bounds.WorstVertex.Hubs;

/// <summary>
/// Tries every way to group a few heavy vertices, and bounds each by a <see cref="Placement"/>. The case with the
/// lowest bound is always split next, on the vertex that would pay most in it.
/// </summary>
internal sealed class HubBound
{
    private const int Candidates = 300, MostHubs = 100, MostCases = 200_000;

    /// <summary>A vertex with no edge to a hub.</summary>
    private const int Untouched = -2;

    private readonly CostGraph graph;
    private readonly int parts;
    private readonly int[] candidates;
    private readonly long scale;
    private readonly HubCase root = new([], [], [], Bound: 0);

    // By their bound, or an ancestor's if that is higher. Among equals the deepest is first, as it says most.
    private readonly PriorityQueue<HubCase, (long Bound, int Unplaced, double Mean)> open = new();
    private long work;

    /// <param name="graph">With a node for each vertex.</param>
    /// <param name="parts">The most clusters allowed, if there is a limit.</param>
    public HubBound(CostGraph graph, int? parts)
    {
        this.graph = graph;
        this.parts = parts ?? int.MaxValue;
        long[] weights = [.. Enumerable.Range(0, graph.Count).Select(WeightAt)];
        candidates = [.. Enumerable.Range(0, graph.Count).OrderByDescending(vertex => weights[vertex]).Take(Candidates)];

        // No mean by shares can overflow, though each share is rounded up.
        scale = Math.Min(1 << 20, long.MaxValue / 2 / Arrays.Largest(1, weights) - MostHubs);
        open.Enqueue(root, default);
    }

    public long Work => work;

    /// <summary>The hubs' edges say little where unlisted pairs repel.</summary>
    public static bool Suits(CostGraph graph) => graph.Repulsion == 0;

    /// <summary>Goes on from where the last call ended, until the work is spent or the bound meets the worst cost.</summary>
    public VertexBound Raise(long worst, long allowed, StopSignal stop)
    {
        long end = work + allowed;
        while (open.TryPeek(out var lowest, out var key) && key.Bound < worst && work < end && CanSplit(lowest) && !stop.IsSet)
        {
            Split(open.Dequeue(), key.Bound);
        }

        open.TryPeek(out _, out var least);
        return new VertexBound(least.Bound, null, new Evidence(output => root.Write(output, least.Bound), Version: 2));
    }

    /// <summary>
    /// The clusters of the case with the lowest bound. A vertex that it says nothing of stands alone or, under a limit
    /// on clusters, goes to the first.
    /// </summary>
    public int[] Suggest()
    {
        int rest = parts < int.MaxValue ? 0 : Labelling.None;
        return Array.ConvertAll(LabelsIn(open.Peek(), GraphOf(open.Peek())), label => label < 0 ? rest : label);
    }

    private long WeightAt(int vertex) =>
        Enumerable.Range(graph.Arcs.Offsets[vertex], graph.Degree(vertex)).Sum(arc => Math.Abs(graph.Arcs.Weights[arc]));

    private bool CanSplit(HubCase lowest) =>
        scale > 0 && lowest.Hubs.Length < Math.Min(MostHubs, candidates.Length) && open.Count < MostCases;

    private HubGraph GraphOf(HubCase known)
    {
        var hubs = new HubGraph(graph);
        Array.ForEach(known.Hubs, hubs.Add);
        work += 4 * hubs.Volume;
        return hubs;
    }

    private int[] LabelsIn(HubCase known, HubGraph hubs)
    {
        int[] labels = Labelling.Filled(graph.Count, Untouched);
        new Placement(hubs, known.Clusters).Assign(known.Shares, labels);
        work += 2 * hubs.Volume + graph.Count / 32;
        return labels;
    }

    private void Split(HubCase parent, long inherited)
    {
        var hubs = GraphOf(parent);
        int[] labels = LabelsIn(parent, hubs);
        int clusters = parent.Clusters.Append(-1).Max() + 1;
        int next = candidates.Except(parent.Hubs).MaxBy(vertex => LeastCost(vertex, labels, parent.Clusters, clusters, hubs));
        hubs.Add(next);

        int[] placed = [.. hubs.Hubs];
        long[] start = [.. parent.Shares, (long)parent.Shares.DefaultIfEmpty(1).Average()];
        parent.Children = new HubCase[Math.Min(clusters + 1, parts)];
        for (int cluster = 0; cluster < parent.Children.Length; cluster++)
        {
            int[] clusterOf = [.. parent.Clusters, cluster];
            var placement = new Placement(hubs, clusterOf);
            var (shares, mean, bound) = placement.Balance(start, scale);
            parent.Children[cluster] = new HubCase(placed, clusterOf, shares, bound);
            open.Enqueue(parent.Children[cluster], (Math.Max(bound, inherited), MostHubs - placed.Length, mean));
            work += placement.Work;
        }
    }

    // About what a vertex would pay in its best cluster. A friend that stands alone follows it, unless a hub there is its foe.
    private long LeastCost(int vertex, int[] labels, int[] clusterOf, int clusters, HubGraph hubs)
    {
        Span<long> gains = stackalloc long[clusters];
        var arcs = graph.ArcsOf(vertex);
        long apart = 0;
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            int cluster = labels[arcs.Targets[arc]];
            if (cluster >= 0)
            {
                gains[cluster] += arcs.Gain(arc);
                apart += arcs.Pull(arc);
            }
            else if (cluster != Untouched && arcs.Pull(arc) > 0)
            {
                gains[clusterOf[hubs.Ties[arcs.Targets[arc]][0].Hub]] -= arcs.Pull(arc);
            }
        }

        work += arcs.Count + 1;
        return apart - Arrays.Largest(0, gains);
    }
}
