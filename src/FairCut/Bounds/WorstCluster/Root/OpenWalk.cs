using FairCut.Bounds.WorstCluster.Flow;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>A breadth-first walk over the positive arcs between a network's open nodes, which sums each node's pull to open ones.</summary>
/// <param name="network">The network.</param>
/// <param name="isFixed">Nodes may be fixed on the way. A pull that was summed before that is then too high, but never too low.</param>
internal sealed class OpenWalk(Network network, bool[] isFixed)
{
    /// <summary>How many nodes ahead their arcs start to load.</summary>
    private const int FetchLead = 6;

    private readonly int[] queue = Arrays.Unset<int>(network.Count);
    private readonly bool[] isReached = new bool[network.Count];
    private int head, queued;

    /// <summary>A node whose turn comes soon.</summary>
    public int Soon => Ahead(FetchLead);

    public void Reach(int node)
    {
        queue[queued++] = node;
        isReached[node] = true;
    }

    /// <summary>Returns whether the node was reached. All must be forgotten before the next walk.</summary>
    public bool Forget(int node)
    {
        bool wasReached = isReached[node];
        isReached[node] = false;
        return wasReached;
    }

    /// <summary>Takes the next node, and reaches its neighbours among the open ones. False ends the walk.</summary>
    public bool TryTake(out int node, out long pull)
    {
        if (head == queued)
        {
            head = queued = 0;
            node = -1;
            pull = 0;
            return false;
        }

        node = queue[head];
        pull = Spread(node);
        head++;
        return true;
    }

    private int Ahead(int turns) => queue[Math.Min(head + turns, queued - 1)];

    private long Spread(int node)
    {
        network.FetchArcs(Soon, Ahead(2 * FetchLead));
        int[] heads = network.Heads;
        long[] weights = network.Weights;
        long pull = 0L;
        for (int arc = network.Offsets[node], last = network.Offsets[node + 1]; arc < last; arc++)
        {
            int other = heads[arc] >> 1;
            if ((heads[arc] & 1) == 1 || isFixed[other])
            {
                continue;
            }

            pull += weights[arc];
            if (!isReached[other])
            {
                Reach(other);
            }
        }

        return pull;
    }
}
