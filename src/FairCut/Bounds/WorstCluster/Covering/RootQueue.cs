namespace FairCut.Bounds.WorstCluster.Covering;

/// <summary>
/// The nodes that wait for a search, the costliest first. Most are within the bound before their turn comes,
/// so they enter the heap only a tier of costs at a time.
/// </summary>
/// <param name="cover">Its costs may fall at any time.</param>
internal sealed class RootQueue(Cover cover)
{
    private readonly long[] costs = cover.Costs;
    private readonly PriorityQueue<int, long> heap = new();

    // A node that costs no more than this waits outside the heap.
    private long floor = long.MaxValue;

    /// <summary>Takes out the costliest node, unless that is within the given cost, which must never fall.</summary>
    public bool TryTake(long within, out int node)
    {
        while (true)
        {
            while (heap.Count == 0 && floor > within)
            {
                OpenTier(within);
            }

            if (!heap.TryDequeue(out node, out long priority) || -priority <= within)
            {
                return false;
            }

            if (costs[node] == -priority)
            {
                return true;
            }

            PutBack(node);
        }
    }

    public void PutBack(int node)
    {
        if (costs[node] > floor)
        {
            heap.Enqueue(node, -costs[node]);
        }
    }

    private void OpenTier(long within)
    {
        long ceiling = floor == long.MaxValue ? cover.Worst : floor;
        floor = Math.Max(within, ceiling - 1 - ceiling / 4);
        for (int node = 0; node < costs.Length; node++)
        {
            if (costs[node] > floor && costs[node] <= ceiling)
            {
                heap.Enqueue(node, -costs[node]);
            }
        }
    }
}
