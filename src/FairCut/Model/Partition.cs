using FairCut.Support;

namespace FairCut.Model;

/// <summary>A node's place in one cluster: what it saves the total there, and what it adds to that cluster's cost.</summary>
internal readonly record struct Seat(int Cluster, long Saving, long Cost);

/// <summary>A clustering of a <see cref="CostGraph"/> under change, with every cluster's cost kept up to date.</summary>
internal sealed class Partition
{
    /// <summary>Stands for a cluster that is yet to be opened.</summary>
    public const int NewCluster = -1;

    private readonly Stack<int> unused = new();

    /// <summary>Takes over the labels, which must be below the number of nodes and obey the graph's rules.</summary>
    public Partition(CostGraph graph, int[] labels, Workers workers)
    {
        (Graph, Labels) = (graph, labels);
        Occupancy = new Occupancy(graph);
        (Costs, Savings) = Tally(graph, labels, workers);
        Populate();
    }

    private Partition(Partition other)
    {
        (Graph, Labels, Occupancy) = (other.Graph, [.. other.Labels], new Occupancy(other.Graph));
        (Costs, Savings) = ([.. other.Costs], [.. other.Savings]);
        Populate();
    }

    public CostGraph Graph { get; }

    public int[] Labels { get; }

    public Occupancy Occupancy { get; }

    public long[] Costs { get; }

    /// <summary>By how much each cluster lowers the total, against its nodes each being alone.</summary>
    public long[] Savings { get; }

    public int ClusterCount => Labels.Length - unused.Count;

    public long Saving => Savings.Sum();

    public long Worst => Costs.Length == 0 ? 0 : Costs.Max();

    public Partition Copy() => new(this);

    /// <summary>The seat that a node has now, from its links gathered by <see cref="Labels"/>.</summary>
    public Seat SeatOf(int node, Links links)
    {
        int own = Labels[node];
        return SeatAmong(node, own, links.To(own), Occupancy.Sizes[own] - Graph.Sizes[node]);
    }

    /// <summary>The seat that a node would have in another cluster.</summary>
    public Seat SeatIn(int node, in Link link) => SeatAmong(node, link.Group, link, Occupancy.Sizes[link.Group]);

    public Seat SeatAlone(int node) => new(NewCluster, 0, Graph.Alone[node]);

    public bool IsAlone(int node) => Occupancy.Sizes[Labels[node]] == Graph.Sizes[node];

    public void Move(int node, Seat from, Seat to)
    {
        Occupancy.Leave(node, from.Cluster);
        Costs[from.Cluster] -= from.Cost;
        Savings[from.Cluster] -= from.Saving;
        if (Occupancy.Sizes[from.Cluster] == 0)
        {
            unused.Push(from.Cluster);
        }

        int cluster = Labels[node] = to.Cluster == NewCluster ? unused.Pop() : to.Cluster;
        Occupancy.Enter(node, cluster);
        Costs[cluster] += to.Cost;
        Savings[cluster] += to.Saving;
    }

    private static (long[] Costs, long[] Savings) Tally(CostGraph graph, int[] labels, Workers workers)
    {
        var inside = new (long Gain, long Pull)[labels.Length];
        var sizes = new int[labels.Length];
        foreach (int label in labels)
        {
            sizes[label]++;
        }

        workers.ForRanges(labels.Length, (start, end, _) =>
        {
            for (int node = start; node < end; node++)
            {
                inside[node] = sizes[labels[node]] > 1 ? SumInside(graph.ArcsOf(node), labels, labels[node]) : default;
            }
        });

        // Edges inside a cluster are met from both ends, so sums are doubled until the last step.
        var (costs, savings) = (new long[labels.Length], new long[labels.Length]);
        Array.Clear(sizes);
        for (int node = 0; node < labels.Length; node++)
        {
            int cluster = labels[node];
            long saving = inside[node].Gain - 2 * graph.Repulsion * sizes[cluster] * graph.Sizes[node];
            sizes[cluster] += graph.Sizes[node];
            savings[cluster] += saving;
            costs[cluster] += 2 * graph.Alone[node] - saving - inside[node].Pull;
        }

        for (int cluster = 0; cluster < labels.Length; cluster++)
        {
            (costs[cluster], savings[cluster]) = (costs[cluster] / 2, savings[cluster] / 2);
        }

        return (costs, savings);
    }

    private static (long Gain, long Pull) SumInside(NodeArcs arcs, int[] labels, int cluster)
    {
        long gain = 0, pull = 0;
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            long insideMask = ((long)(labels[arcs.Targets[arc]] ^ cluster) - 1) >> 63;
            gain += arcs.Gain(arc) & insideMask;
            pull += arcs.Pull(arc) & insideMask;
        }

        return (gain, pull);
    }

    private void Populate()
    {
        for (int node = 0; node < Labels.Length; node++)
        {
            Occupancy.Enter(node, Labels[node]);
        }

        for (int cluster = Labels.Length - 1; cluster >= 0; cluster--)
        {
            if (Occupancy.Sizes[cluster] == 0)
            {
                unused.Push(cluster);
            }
        }
    }

    private Seat SeatAmong(int node, int cluster, in Link link, int others)
    {
        long saving = link.Gain - Graph.Repulsion * Graph.Sizes[node] * others;
        return new Seat(cluster, saving, Graph.Alone[node] - saving - link.Pull);
    }
}
