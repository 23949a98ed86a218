using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Flow;

/// <summary>An edge between two nodes of a network. The head is twice the far node, plus one if the edge is negative.</summary>
internal readonly record struct NetworkEdge(int Tail, int Head, long Weight)
{
    /// <summary>An edge of the weight's sign.</summary>
    public static NetworkEdge Signed(int a, int b, long weight) => new(a, 2 * b + (weight < 0 ? 1 : 0), Math.Abs(weight));
}

/// <summary>
/// A plain signed graph with node 0 as the root. A set that holds the root costs <see cref="Constant"/>
/// plus its cut positive and inside negative edges.
/// </summary>
/// <remarks>
/// It is also the doubled graph of roof duality. Literal 2v says "v is in" and 2v + 1 says "v is out".
/// From a literal on side s, an arc leads to <c>Heads[arc] ^ s</c>: the same side if positive, the other if negative.
/// </remarks>
internal sealed class Network
{
    private readonly int ownCostCount;

    /// <param name="edges">In blocks.</param>
    /// <param name="ownCosts">What each node adds to a set beside its edges, which may be less than nothing.</param>
    /// <param name="workers">The cores.</param>
    /// <param name="stop">If it is set on return, the network is left without arcs.</param>
    public Network(NetworkEdge[][] edges, long[] ownCosts, Workers workers, StopSignal stop)
    {
        // The root is always in. So a cost is a negative edge to it, and a reward is a positive one whose weight is paid out in advance.
        var toRoot = new List<NetworkEdge>();
        Count = ownCosts.Length;
        Constant = ownCosts[0];
        Workers = workers;
        for (int v = 1; v < Count; v++)
        {
            if (ownCosts[v] != 0)
            {
                toRoot.Add(NetworkEdge.Signed(0, v, -ownCosts[v]));
                Constant += Math.Min(0, ownCosts[v]);
            }
        }

        ownCostCount = toRoot.Count;
        edges = [.. edges, [.. toRoot]];

        // Blocks differ in size, so a lane takes those that begin within its share of the edges.
        var starts = new int[edges.Length + 1];
        for (int block = 0; block < edges.Length; block++)
        {
            starts[block + 1] = starts[block] + edges[block].Length;
        }

        Buckets.Lane EachBlock(Action<NetworkEdge[], int[]> pass) => (start, end, numbers) =>
        {
            for (int block = 0; starts[block] < end && !stop.IsSet; block++)
            {
                if (starts[block] >= start)
                {
                    pass(edges[block], numbers);
                }
            }
        };

        var buckets = new Buckets(Count, starts[^1], starts[^1], workers, EachBlock(CountDegrees));
        Offsets = buckets.Offsets;
        Heads = Arrays.Unset<int>(ArcCount);
        Reverse = Arrays.Unset<int>(ArcCount);
        Weights = Arrays.Unset<long>(ArcCount);
        buckets.Fill(EachBlock(Store));

        // An arc that was not stored holds arbitrary bytes.
        if (stop.IsSet)
        {
            Array.Clear(Offsets);
        }
    }

    /// <summary>The cores that build it and search it.</summary>
    public Workers Workers { get; }

    public int Count { get; }

    public int ArcCount => Offsets[Count];

    public int[] Offsets { get; }

    public int[] Heads { get; }

    public int[] Reverse { get; }

    /// <summary>The size of each arc's weight. Its sign is the low bit of its head.</summary>
    public long[] Weights { get; }

    public long Constant { get; }

    /// <summary>The positive weight at each node. It is summed when first asked for, since a flow alone has no use for it.</summary>
    public long[] Positive => field ??= SumPositive();

    /// <summary>Whether an arc from the root stands for a node's own cost. Those are the root's last.</summary>
    public bool IsOwnCost(int arc) => arc < Offsets[1] && arc >= Offsets[1] - ownCostCount;

    /// <summary>Starts loading a node's first arcs, and where those of a later node are.</summary>
    public void FetchArcs(int node, int later)
    {
        Cache.Fetch(Offsets, later);
        Cache.Fetch(Heads, Offsets[node]);
        Cache.Fetch(Weights, Offsets[node]);
        Cache.Fetch(Weights, Offsets[node] + 8);
    }

    private static void CountDegrees(NetworkEdge[] edges, int[] degrees)
    {
        foreach (var (tail, head, _) in edges)
        {
            degrees[tail]++;
            degrees[head >> 1]++;
        }
    }

    private long[] SumPositive()
    {
        var sums = Arrays.Unset<long>(Count);
        Workers.Pass(Count, (start, end) =>
        {
            for (int node = start; node < end; node++)
            {
                long sum = 0;
                for (int arc = Offsets[node], last = Offsets[node + 1]; arc < last; arc++)
                {
                    sum += Weights[arc] & ((Heads[arc] & 1) - 1);
                }

                sums[node] = sum;
            }
        });
        return sums;
    }

    private void Store(NetworkEdge[] edges, int[] cursor)
    {
        int[] heads = Heads;
        int[] reverse = Reverse;
        long[] weights = Weights;
        foreach (var (tail, head, weight) in edges)
        {
            int forward = cursor[tail]++, backward = cursor[head >> 1]++;
            heads[forward] = head;
            reverse[forward] = backward;
            weights[forward] = weight;
            heads[backward] = 2 * tail + (head & 1);
            reverse[backward] = forward;
            weights[backward] = weight;
        }
    }
}
