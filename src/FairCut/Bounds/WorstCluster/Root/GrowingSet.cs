using System.Runtime.InteropServices;
using FairCut.Model;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>One set of nodes that obeys the rules, with its true cost. Work follows the set's own arcs.</summary>
internal sealed class GrowingSet(CostGraph graph, int[] identity)
{
    private readonly Links links = new(graph.Count);
    private readonly bool[] isMember = new bool[graph.Count];
    private readonly List<int> members = [];
    private readonly HashSet<int> tags = [];
    private readonly PriorityQueue<int, long> candidates = new();
    private int size;

    public long Cost { get; private set; }

    /// <summary>Arcs read since the set was made.</summary>
    public long Work { get; private set; }

    public ReadOnlySpan<int> Members => CollectionsMarshal.AsSpan(members);

    /// <summary>Becomes the given nodes, less any that would break a rule by joining those before them.</summary>
    public void Reset(ReadOnlySpan<int> nodes)
    {
        foreach (int node in members)
        {
            isMember[node] = false;
        }

        members.Clear();
        tags.Clear();
        links.Clear();
        size = 0;
        Cost = 0;
        foreach (int node in nodes)
        {
            TryAdd(node);
        }
    }

    /// <summary>
    /// Adds the cheapest neighbour again and again, going on through up to <paramref name="patience"/> steps that do not pay,
    /// since a cluster often gets cheap only when it is nearly whole. It ends as the best set on the way, less members
    /// that add to its cost.
    /// </summary>
    public void Grow(int patience)
    {
        candidates.Clear();
        Work += links.All.Length;
        foreach (ref readonly var link in links.All)
        {
            Consider(link.Group, patience);
        }

        var best = (Cost, members.Count);
        while (candidates.TryDequeue(out int node, out long promised) && (promised < 0 || members.Count < best.Count + patience))
        {
            if (CostOfAdding(node) > promised)
            {
                Consider(node, patience);
            }
            else if (!isMember[node] && TryAdd(node))
            {
                best = Cost < best.Cost ? (Cost, members.Count) : best;
                ConsiderFriendsOf(node, patience);
            }
        }

        if (best.Count < members.Count)
        {
            Reset(Members[..best.Count].ToArray());
        }

        Trim();
    }

    /// <summary>The summed arcs between the set and a node.</summary>
    public Link LinkTo(int node) => links.To(node);

    public bool Allows(int node)
    {
        foreach (int tag in graph.TagsOf(node))
        {
            if (tags.Contains(tag))
            {
                return false;
            }
        }

        return size <= graph.MaxSize - graph.Sizes[node];
    }

    public bool IsOversized(ReadOnlySpan<int> nodes)
    {
        int vertices = 0;
        foreach (int node in nodes)
        {
            vertices += graph.Sizes[node];
        }

        return vertices > graph.MaxSize;
    }

    // Any other node has only become dearer, which is noticed when its turn comes.
    private void ConsiderFriendsOf(int node, int patience)
    {
        var arcs = graph.ArcsOf(node);
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            if (arcs.Pull(arc) > 0)
            {
                Consider(arcs.Targets[arc], patience);
            }
        }
    }

    private void Consider(int node, int patience)
    {
        if (!isMember[node] && links.To(node).Pull > 0 && CostOfAdding(node) is var change && (change < 0 || patience > 0))
        {
            candidates.Enqueue(node, change);
        }
    }

    // The first member stays. Dropping several others at once can backfire, and is then undone.
    private void Trim()
    {
        var paying = members.FindAll(
            node => node == members[0] || CostOfAdding(node) <= graph.Repulsion * graph.Sizes[node] * graph.Sizes[node]);
        if (paying.Count < members.Count)
        {
            int[] whole = members.ToArray();
            long wholeCost = Cost;
            Reset(CollectionsMarshal.AsSpan(paying));
            if (Cost > wholeCost)
            {
                Reset(whole);
            }
        }
    }

    private long CostOfAdding(int node) =>
        graph.Alone[node] - links.To(node).Gain - links.To(node).Pull + graph.Repulsion * size * graph.Sizes[node];

    private bool TryAdd(int node)
    {
        if (!Allows(node))
        {
            return false;
        }

        Cost += CostOfAdding(node);
        size += graph.Sizes[node];
        isMember[node] = true;
        members.Add(node);
        foreach (int tag in graph.TagsOf(node))
        {
            tags.Add(tag);
        }

        links.Add(graph.ArcsOf(node), identity);
        Work += graph.Degree(node) + 1;
        return true;
    }
}
