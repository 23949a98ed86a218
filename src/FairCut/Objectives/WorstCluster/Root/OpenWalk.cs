using FairCut.Objectives.WorstCluster.Flow;
using FairCut.Support;

namespace FairCut.Objectives.WorstCluster.Root;

/// <summary>A breadth-first walk over the positive arcs between a network's open nodes, which sums each node's pull to open ones.</summary>
/// <param name="network">The network.</param>
/// <param name="isFixed">Nodes may be fixed on the way. A pull that was summed before that is then too high, but never too low.</param>
internal sealed class OpenWalk(Network network, bool[] isFixed)
{
    /// <summary>How many nodes ahead their arcs start to load.</summary>
    private const int FetchLead = 6;

    // A smaller layer would not pay for a pass over all nodes.
    private readonly int leastLayer = Math.Max(10_000, network.Count / 64);
    private readonly int[] queue = Arrays.Unset<int>(network.Count);
    private readonly bool[] isReached = new bool[network.Count];
    private int head, queued;

    // Those of the nodes that come next, if they were summed as a layer.
    private ArraySegment<long> pulls = ArraySegment<long>.Empty;

    /// <summary>A node whose turn comes soon.</summary>
    public int Soon => Ahead(FetchLead);

    public void Reach(int node) => isReached[queue[queued++] = node] = true;

    /// <summary>Returns whether the node was reached. All must be forgotten before the next walk.</summary>
    public bool Forget(int node)
    {
        (bool wasReached, isReached[node]) = (isReached[node], false);
        return wasReached;
    }

    /// <summary>Takes the next node, and reaches its neighbours among the open ones. False ends the walk.</summary>
    public bool TryTake(ArraySegment<int> open, out int node, out long pull)
    {
        if (head == queued)
        {
            (head, queued, node, pull) = (0, 0, -1, 0);
            return false;
        }

        if (pulls.Count == 0 && queued - head >= leastLayer)
        {
            pulls = SpreadLayer(queue[head..queued], open);
        }

        node = queue[head];
        (pull, pulls) = pulls.Count > 0 ? (pulls[0], pulls[1..]) : (Spread(node), pulls);
        head++;
        return true;
    }

    private int Ahead(int turns) => queue[Math.Min(head + turns, queued - 1)];

    private long Spread(int node)
    {
        network.FetchArcs(Soon, Ahead(2 * FetchLead));
        var (heads, weights, pull) = (network.Heads, network.Weights, 0L);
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

    // The next layer is queued in the open nodes' order, so it streams through memory.
    private long[] SpreadLayer(int[] layer, ArraySegment<int> open)
    {
        var (sums, isNew) = (Arrays.Unset<long>(layer.Length), new bool[network.Count]);
        network.Workers.ForEach(layer.Length, (i, _) =>
        {
            var (heads, weights, pull) = (network.Heads, network.Weights, 0L);
            for (int arc = network.Offsets[layer[i]], last = network.Offsets[layer[i] + 1]; arc < last; arc++)
            {
                int other = heads[arc] >> 1;
                bool counts = (heads[arc] & 1) == 0 & !isFixed[other];
                pull += counts ? weights[arc] : 0;
                if (counts & !isReached[other])
                {
                    isNew[other] = true;
                }
            }

            sums[i] = pull;
        });

        Array.ForEach(Labelling.Where(open, isNew, network.Workers), Reach);
        return sums;
    }
}
