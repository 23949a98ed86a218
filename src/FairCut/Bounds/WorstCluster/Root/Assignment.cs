using System.Runtime.InteropServices;
using FairCut.Bounds.WorstCluster.Flow;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>Which nodes of a network are fixed in or out at the current point of a search, with a trail to take them back.</summary>
internal sealed class Assignment
{
    private readonly Network network;
    private readonly List<int> trail = [];
    private readonly bool[] isFixed;

    // The open nodes are a prefix of this order. A child only reorders its parent's prefix.
    private readonly int[] order;
    private readonly OpenWalk walk;

    // For each node: its positive weight in all, and its positive and negative weight to the nodes fixed in.
    private readonly long[] positive, pullIn, pushIn;
    private int openCount;

    public Assignment(Network network, int[] given)
    {
        this.network = network;
        int count = openCount = network.Count;
        isFixed = new bool[count];
        order = Labelling.Identity(count, network.Workers);
        walk = new OpenWalk(network, isFixed);
        positive = network.Positive;
        pullIn = Arrays.Zeroed<long>(count);
        pushIn = Arrays.Zeroed<long>(count);
        InCost = network.Constant;
        Array.ForEach(given, Fix);
    }

    /// <summary>The true literals, in the order in which they were fixed.</summary>
    public ReadOnlySpan<int> Trail => CollectionsMarshal.AsSpan(trail);

    /// <summary>The network's cost for the set of nodes that are fixed in.</summary>
    public long InCost { get; private set; }

    /// <summary>Arcs read so far.</summary>
    public long Work { get; private set; }

    public (int Trail, int Open) Mark => (trail.Count, openCount);

    public void Fix(int literal)
    {
        trail.Add(literal);
        Count(literal, 1);
    }

    public void Undo((int Trail, int Open) mark)
    {
        for (int i = trail.Count - 1; i >= mark.Trail; i--)
        {
            Count(trail[i], -1);
        }

        CollectionsMarshal.SetCount(trail, mark.Trail);
        openCount = mark.Open;
    }

    /// <summary>Goes to the point of another on the same network. Its marks then hold here too.</summary>
    public void CopyFrom(Assignment other)
    {
        trail.Clear();
        trail.AddRange(other.trail);
        other.isFixed.CopyTo(isFixed, 0);
        other.order.CopyTo(order, 0);
        other.pullIn.CopyTo(pullIn, 0);
        other.pushIn.CopyTo(pushIn, 0);
        openCount = other.openCount;
        InCost = other.InCost;
    }

    /// <summary>
    /// Fixes out every open node that a cheapest set can do without: one that no positive path of open nodes joins to
    /// the nodes fixed in, or whose joining could never lower the cost. Returns the heaviest that is left, or -1.
    /// </summary>
    public int Narrow()
    {
        int heaviest = -1;
        long heaviestWeight = -1L;
        foreach (int node in order.AsSpan(0, openCount))
        {
            if (!isFixed[node] && pullIn[node] > 0)
            {
                walk.Reach(node);
            }
        }

        while (walk.TryTake(out int node, out long openPull))
        {
            Fetch(walk.Soon);
            long mostPull = pullIn[node] + openPull;
            Work += network.Offsets[node + 1] - network.Offsets[node];
            if (2 * mostPull - pushIn[node] <= positive[node])
            {
                Fix(2 * node + 1);
            }
            else if (mostPull > heaviestWeight)
            {
                heaviest = node;
                heaviestWeight = mostPull;
            }
        }

        DropUnreached();
        return heaviest;
    }

    /// <summary>The open node with the most positive weight, or -1. Unlike <see cref="Narrow"/>, it reads no arcs.</summary>
    public int Heaviest()
    {
        int heaviest = -1;
        foreach (int node in order.AsSpan(0, openCount))
        {
            heaviest = !isFixed[node] && (heaviest < 0 || positive[node] > positive[heaviest]) ? node : heaviest;
        }

        Work += openCount / 4;
        return heaviest;
    }

    /// <summary>The cost that fixing and undoing carried along is that of the nodes which are in.</summary>
    public void CheckInvariants()
    {
        var recount = new Assignment(network, [.. trail]);
        Invariant.Require(recount.InCost == InCost && recount.pullIn.SequenceEqual(pullIn));
    }

    private void Fetch(int node)
    {
        Cache.Fetch(positive, node);
        Cache.Fetch(pullIn, node);
        Cache.Fetch(pushIn, node);
    }

    private void DropUnreached()
    {
        Work += openCount;
        for (int i = openCount - 1; i >= 0; i--)
        {
            int node = order[i];
            if (!walk.Forget(node) && !isFixed[node])
            {
                Fix(2 * node + 1);
            }

            if (isFixed[node])
            {
                openCount--;
                order[i] = order[openCount];
                order[openCount] = node;
            }
        }
    }

    // Forbidden pairs can wrap pushIn around, but only at a node that is fixed out, where it is not read until undone.
    private void Count(int literal, int sign)
    {
        int node = literal >> 1;
        isFixed[node] = sign > 0;
        if ((literal & 1) == 1)
        {
            return;
        }

        InCost += sign * (positive[node] - 2 * pullIn[node] + pushIn[node]);
        int[] heads = network.Heads;
        long[] weights = network.Weights;
        for (int arc = network.Offsets[node], last = network.Offsets[node + 1]; arc < last; arc++)
        {
            ((heads[arc] & 1) == 0 ? pullIn : pushIn)[heads[arc] >> 1] += sign * weights[arc];
        }

        Work += network.Offsets[node + 1] - network.Offsets[node];
    }
}
