using FairCut.Model;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Covering;

/// <summary>
/// Turns overlapping sets into clusters without raising the worst cost. Since
/// cost(A \ B) + cost(B \ A) ≤ cost(A) + cost(B), one of two sets can always give up their overlap for free.
/// </summary>
internal sealed class Uncrossing
{
    private readonly CostGraph graph;
    private readonly int[] labels;
    private readonly List<long> costs;
    private readonly List<int> sizes;
    private readonly bool[] inSet;
    private readonly long cap;

    private Uncrossing(Partition start, long cap, Workers workers)
    {
        graph = start.Graph;
        this.cap = cap;
        int[] kept = Labelling.Identity(start.Costs.Length, workers);
        foreach (ref int cluster in kept.AsSpan())
        {
            cluster = start.Costs[cluster] <= cap ? cluster : Labelling.None;
        }

        labels = Labelling.Project(start.Labels, kept, workers);
        costs = [.. start.Costs];
        sizes = [.. start.Occupancy.Sizes.AsSpan(0, start.Costs.Length)];
        inSet = new bool[graph.Count];
    }

    /// <summary>
    /// A partition with no cluster above the cap, which must be at least the cover's worst. The clusters of <paramref name="start"/>
    /// that are within it stay. The nodes of the others are left alone or, where that costs too much, bring in their set from the cover.
    /// </summary>
    public static Partition Complete(Partition start, Cover cover, long cap, Workers workers)
    {
        if (start.Worst <= cap)
        {
            return start;
        }

        var state = new Uncrossing(start, cap, workers);
        for (int node = 0; node < start.Graph.Count; node++)
        {
            if (state.labels[node] == Labelling.None && start.Graph.Alone[node] > cap)
            {
                state.Insert(cover.SetOf(node), cover.Costs[node]);
            }
        }

        Labelling.Renumber(state.labels);
        return new Partition(start.Graph, state.labels, workers);
    }

    private void Insert(IReadOnlyList<int> set, long cost)
    {
        int size = 0, added = costs.Count;
        foreach (int node in set)
        {
            inSet[node] = true;
            size += graph.Sizes[node];
        }

        foreach (var overlap in set.Where(node => labels[node] != Labelling.None).GroupBy(node => labels[node]).ToList())
        {
            int cluster = overlap.Key, clusterSize = sizes[cluster];
            long clusterCost = costs[cluster];
            foreach (int node in overlap)
            {
                clusterCost -= Withdraw(node, other => labels[other] == cluster, ref clusterSize);
                labels[node] = Labelling.None;
            }

            if (clusterCost <= cap)
            {
                costs[cluster] = clusterCost;
                sizes[cluster] = clusterSize;
                continue;
            }

            // The cluster needs the overlap, so the set is better off without it.
            foreach (int node in overlap)
            {
                cost -= Withdraw(node, other => inSet[other], ref size);
                labels[node] = cluster;
                inSet[node] = false;
            }
        }

        foreach (int node in set.Where(node => inSet[node]))
        {
            labels[node] = added;
            inSet[node] = false;
        }

        costs.Add(cost);
        sizes.Add(size);
    }

    // Takes the node off the size of its set, and returns what it added to that set's cost.
    private long Withdraw(int node, Func<int, bool> isMember, ref int size)
    {
        size -= graph.Sizes[node];
        long share = graph.Alone[node] + graph.Repulsion * graph.Sizes[node] * size;
        var arcs = graph.ArcsOf(node);
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            share -= isMember(arcs.Targets[arc]) ? arcs.Gain(arc) + arcs.Pull(arc) : 0;
        }

        return share;
    }
}
