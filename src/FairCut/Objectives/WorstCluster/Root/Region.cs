using System.Runtime.InteropServices;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Objectives.WorstCluster.Root;

/// <summary>
/// The nodes around a root that a search looks at. Every other node is either a wall, proved to be in no connected set that
/// beats the incumbent, or unseen. Ignoring the edges to unseen nodes only lowers costs, so a bound found here holds everywhere.
/// </summary>
internal sealed class Region(CostGraph graph, int[] identity, bool usesReach = true)
{
    public const int Unseen = -1;
    public const int Wall = -2;

    /// <summary>From this degree on, the pair bounds of a root's neighbours are worth sharing among cores.</summary>
    private const int HubDegree = 2000;

    private readonly int leastWave = Math.Max(2000, graph.Count / 512);
    private readonly int[] identity = identity;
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
    public long Reset(int root, long incumbent, Workers workers)
    {
        Members.ForEach(node => PlaceOf[node] = Unseen);
        walls.ForEach(node => PlaceOf[node] = Unseen);
        Members.Clear();
        walls.Clear();
        frontier.Clear();
        withinReach = null;
        (Volume, Size) = (0, 0);
        pairBound.Reset(root);
        Admit(root);

        var bounds = new long[graph.Degree(root)];
        (bounds.Length < HubDegree ? Workers.Single : workers).ForRanges(bounds.Length, (start, end, _) =>
        {
            var arcs = graph.ArcsOf(root);
            for (int arc = start; arc < end; arc++)
            {
                bounds[arc] = arcs.Pull(arc) > 0 ? BoundWith(arcs.Targets[arc]) : long.MaxValue;
            }
        });

        // The root is alone or, since a cheapest set is connected, with a positive neighbour.
        var rootArcs = graph.ArcsOf(root);
        long least = graph.Alone[root];
        for (int arc = 0; arc < rootArcs.Count; arc++)
        {
            if (rootArcs.Pull(arc) > 0)
            {
                See(rootArcs.Targets[arc], isWall: bounds[arc] >= incumbent);
                least = Math.Min(least, bounds[arc]);
            }
        }

        return least;
    }

    /// <summary>Grows breadth first to the given volume, from the <paramref name="urgent"/> members first, or to all within reach if that is little more.</summary>
    public void Grow(long volume, ReadOnlySpan<int> urgent, long incumbent, Workers workers, StopSignal stop)
    {
        if (usesReach && graph.MaxSize < graph.Count && (withinReach = Reach.Of(graph, Members[0], volume)) is not null)
        {
            volume = long.MaxValue;
        }

        var isUrgent = new bool[Members.Count];
        foreach (int node in urgent)
        {
            isUrgent[PlaceOf[node]] = true;
        }

        // Where all will be expanded, none waits, and they go in waves.
        var (earlier, waiting) = (frontier, new Queue<int>());
        frontier = new Queue<int>();
        foreach (int node in earlier)
        {
            (volume == long.MaxValue || isUrgent[PlaceOf[node]] ? frontier : waiting).Enqueue(node);
        }

        for (int step = 1; Volume < volume && !stop.IsSetAt(step) && (frontier.TryDequeue(out int node) || waiting.TryDequeue(out node)); step++)
        {
            Expand(node, incumbent);
            while (WaveLength(volume) is > 0 and var length && !stop.IsSet)
            {
                ExpandWave(length, incumbent, workers);
            }
        }

        while (frontier.TryDequeue(out int node))
        {
            waiting.Enqueue(node);
        }

        frontier = waiting;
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

    // How much of the frontier is likely to fit within the volume, if that is enough to pay for a pass over all nodes.
    private int WaveLength(long volume)
    {
        if (frontier.Count < leastWave)
        {
            return 0;
        }

        long degree = Volume / Members.Count, fitting = (volume - Volume) / (degree * degree);
        return fitting < leastWave ? 0 : (int)Math.Min(frontier.Count, fitting);
    }

    // The new members come in the graph's order, so all that reads them later streams through memory.
    private void ExpandWave(int length, long incumbent, Workers workers)
    {
        var (wave, isNew) = (new int[length], new bool[graph.Count]);
        for (int i = 0; i < length; i++)
        {
            wave[i] = frontier.Dequeue();
        }

        workers.ForEach(length, (i, _) =>
        {
            graph.FetchAhead(wave.AsSpan(i), PlaceOf);
            var arcs = graph.ArcsOf(wave[i]);
            for (int arc = 0; arc < arcs.Count; arc++)
            {
                if (PlaceOf[arcs.Targets[arc]] == Unseen & arcs.Pull(arc) > 0)
                {
                    isNew[arcs.Targets[arc]] = true;
                }
            }
        });

        int[] found = Labelling.Where(identity, isNew, workers);
        var isWall = new bool[found.Length];
        workers.ForEach(found.Length, (i, _) => isWall[i] = BoundWith(found[i]) >= incumbent);
        for (int i = 0; i < found.Length; i++)
        {
            See(found[i], isWall[i]);
        }
    }

    private long BoundWith(int node) =>
        withinReach?.Contains(node) == false ? long.MaxValue : pairBound.CanTell(node) ? pairBound.With(node) : 0;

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
