using System.Runtime.InteropServices;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>
/// The nodes around a root that a search looks at. Every other node is either a wall, proved to be in no connected set that
/// beats the incumbent, or unseen. Ignoring the edges to unseen nodes only lowers costs, so a bound found here holds everywhere.
/// </summary>
internal sealed class Region(CostGraph graph, int[] identity, bool usesReach = true)
{
    public const int Unseen = -1;
    public const int Wall = -2;

    private readonly PairBound pairBound = new(graph, identity);
    private readonly List<int> walls = [];
    private Queue<int> frontier = new();
    private HashSet<int>? withinReach;

    /// <summary>The root first. A member's position is its number in the region's network.</summary>
    public List<int> Members { get; } = [];

    /// <summary>Each node's position among the members, or <see cref="Wall"/>, or <see cref="Unseen"/>.</summary>
    public int[] PlaceOf { get; } = Labelling.Filled(graph.Count, Unseen);

    public IReadOnlyList<int> Walls => walls;

    /// <summary>The members' arcs.</summary>
    public long Volume { get; private set; }

    /// <summary>The members' vertices.</summary>
    public int Size { get; private set; }

    /// <summary>Arcs read since the region was made.</summary>
    public long Work { get; private set; }

    /// <summary>Whether no positive edge leads to an unseen node.</summary>
    public bool IsClosed => frontier.Count == 0;

    /// <summary>Takes in the root and its positive neighbours. Returns a bound on every set that holds the root.</summary>
    public long Reset(int root, long incumbent)
    {
        Members.ForEach(node => PlaceOf[node] = Unseen);
        walls.ForEach(node => PlaceOf[node] = Unseen);
        Members.Clear();
        walls.Clear();
        frontier.Clear();
        withinReach = null;
        Volume = 0;
        Size = 0;
        pairBound.Reset(root);
        Admit(root);

        // The root is alone or, since a cheapest set is connected, with a positive neighbour.
        var arcs = graph.ArcsOf(root);
        long least = graph.Alone[root];
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            if (arcs.Pull(arc) > 0)
            {
                long bound = BoundWith(arcs.Targets[arc]);
                See(arcs.Targets[arc], isWall: bound >= incumbent);
                least = Math.Min(least, bound);
            }
        }

        return least;
    }

    /// <summary>
    /// Grows breadth first to the given volume, from the <paramref name="urgent"/> members first.
    /// Under a largest size, it takes all that is within reach if that is little more.
    /// </summary>
    public void Grow(long volume, ReadOnlySpan<int> urgent, long incumbent, StopSignal stop)
    {
        if (usesReach && graph.MaxSize < graph.Count)
        {
            withinReach = Reach.Of(graph, Members[0], volume);
            volume = withinReach is null ? volume : long.MaxValue;
        }

        var waiting = SetAsideAllBut(urgent);
        for (int step = 1; Volume < volume && !stop.IsSetAt(step); step++)
        {
            if (!frontier.TryDequeue(out int node) && !waiting.TryDequeue(out node))
            {
                break;
            }

            Expand(node, incumbent);
        }

        frontier = new Queue<int>([.. waiting, .. frontier]);
    }

    /// <summary>The positive weight from these members to unseen nodes, which the region's networks leave out.</summary>
    public long BoundaryWeightOf(ReadOnlySpan<int> members)
    {
        long weight = 0;
        foreach (int member in IsClosed ? [] : members)
        {
            var arcs = graph.ArcsOf(member);
            for (int arc = 0; arc < arcs.Count; arc++)
            {
                weight += PlaceOf[arcs.Targets[arc]] == Unseen ? arcs.Pull(arc) : 0;
            }
        }

        return weight;
    }

    private void Expand(int member, long incumbent)
    {
        // Members are mostly expanded in their order.
        graph.FetchAhead(CollectionsMarshal.AsSpan(Members)[PlaceOf[member]..], PlaceOf);
        var arcs = graph.ArcsOf(member);
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            if (PlaceOf[arcs.Targets[arc]] == Unseen && arcs.Pull(arc) > 0)
            {
                See(arcs.Targets[arc], isWall: BoundWith(arcs.Targets[arc]) >= incumbent);
            }
        }
    }

    // Leaves the urgent members in the frontier, and returns the others.
    private Queue<int> SetAsideAllBut(ReadOnlySpan<int> urgent)
    {
        HashSet<int> isUrgent = [.. urgent];
        var others = new Queue<int>(frontier.Where(node => !isUrgent.Contains(node)));
        frontier = new Queue<int>(frontier.Where(isUrgent.Contains));
        return others;
    }

    // A bound on every set that holds both the root and this node.
    private long BoundWith(int node)
    {
        if (withinReach?.Contains(node) == false)
        {
            return long.MaxValue;
        }

        return pairBound.CanTell(node) ? pairBound.With(node) : 0;
    }

    private void See(int node, bool isWall)
    {
        Work += graph.Degree(node);
        if (isWall)
        {
            PlaceOf[node] = Wall;
            walls.Add(node);
        }
        else
        {
            Admit(node);
            frontier.Enqueue(node);
        }
    }

    private void Admit(int node)
    {
        PlaceOf[node] = Members.Count;
        Members.Add(node);
        Volume += graph.Degree(node) + 1;
        Size += graph.Sizes[node];
    }
}
