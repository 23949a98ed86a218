using System.Runtime.InteropServices;
using FairCut.Model;

namespace FairCut.Exact;

/// <summary>One set of nodes that obeys the rules, with its true cost. Work follows the set's own arcs.</summary>
internal sealed class GrowingSet(CostGraph graph, int[] identity)
{
    private readonly Links links = new(graph.Count);
    private readonly bool[] isMember = new bool[graph.Count];
    private readonly List<int> members = [];
    private readonly HashSet<int> tags = [];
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
        (size, Cost) = (0, 0);
        foreach (int node in nodes)
        {
            TryAdd(node);
        }
    }

    /// <summary>Adds neighbours for as long as one lowers the cost, the best of each pass first.</summary>
    public void GrowGreedily()
    {
        var candidates = new PriorityQueue<int, long>();
        for (bool grew = true; grew;)
        {
            grew = false;
            Work += links.All.Length;
            foreach (ref readonly var link in links.All)
            {
                if (!isMember[link.Group] && CostOfAdding(link.Group) is < 0 and var change)
                {
                    candidates.Enqueue(link.Group, change);
                }
            }

            while (candidates.TryDequeue(out int node, out _))
            {
                grew |= CostOfAdding(node) < 0 && TryAdd(node);
            }
        }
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
