namespace FairCut.Bounds.Total;

internal enum PathEnd
{
    Found,
    Blocked,
    OutOfReach,
}

/// <summary>
/// Breadth-first search from both ends for a path of edges with weight to spare. An edge that has none is dropped for
/// good.
/// </summary>
internal sealed class PathSearch(Incidence edges, long[] spare)
{
    private readonly int[] ends = edges.Offsets[1..];

    // A node that a side has seen in this search holds `stamp` plus that side.
    private readonly (int Stamp, int Parent, int Edge)[] visits = new (int, int, int)[edges.Count];
    private readonly Side[] sides = [new(), new()];
    private int stamp;

    /// <summary>The edges of the last path found, from its start.</summary>
    public List<int> Path { get; } = [];

    /// <summary>Arcs read so far.</summary>
    public long Work { get; private set; }

    /// <summary>The path stays within the clusters of its two ends, and passes from one to the other at most once.</summary>
    public PathEnd Find(int start, int goal, int[] labels, int reach)
    {
        stamp += 2;
        Begin(0, start, labels[goal]);
        Begin(1, goal, labels[start]);
        for (long end = ++Work + reach; sides[0].Next < sides[0].Queue.Count && sides[1].Next < sides[1].Queue.Count;)
        {
            // The side that would then have read less goes on, so a hub is expanded only if there is no cheaper way.
            int side = CostOfNext(sides[0]) <= CostOfNext(sides[1]) ? 0 : 1, node = sides[side].Queue[sides[side].Next++];
            if (Work + ends[node] - edges.Offsets[node] > end)
            {
                return PathEnd.OutOfReach;
            }

            if (Expand(side, node, labels))
            {
                return PathEnd.Found;
            }
        }

        return PathEnd.Blocked;
    }

    private void Begin(int side, int node, int goalLabel)
    {
        sides[side].Queue.Clear();
        sides[side].Queue.Add(node);
        sides[side].Next = 0;
        sides[side].Work = 0;
        sides[side].GoalLabel = goalLabel;
        visits[node] = (stamp + side, -1, -1);
    }

    private int CostOfNext(Side side) => side.Work + ends[side.Queue[side.Next]] - edges.Offsets[side.Queue[side.Next]];

    private bool Expand(int side, int node, int[] labels)
    {
        var own = sides[side];
        var arcs = edges.Arcs;
        int ownStamp = stamp + side;
        int label = labels[node];
        int first = edges.Offsets[node], arc = first;
        for (; arc < ends[node]; arc++)
        {
            var (next, edge) = arcs[arc];
            ref var visit = ref visits[next];
            if (visit.Stamp == ownStamp || (labels[next] != label && labels[next] != own.GoalLabel))
            {
                continue;
            }

            if (spare[edge] == 0)
            {
                arcs[arc--] = arcs[--ends[node]];
            }
            else if (visit.Stamp == (ownStamp ^ 1))
            {
                Work += arc - first;
                Trace(side == 0 ? node : next, edge, side == 0 ? next : node);
                return true;
            }
            else
            {
                visit = (ownStamp, node, edge);
                own.Queue.Add(next);
            }
        }

        own.Work += arc - first + 1;
        Work += arc - first + 1;
        return false;
    }

    private void Trace(int nearStart, int bridge, int nearGoal)
    {
        Path.Clear();
        for (int node = nearStart; visits[node].Parent >= 0; node = visits[node].Parent)
        {
            Path.Add(visits[node].Edge);
        }

        Path.Reverse();
        Path.Add(bridge);
        for (int node = nearGoal; visits[node].Parent >= 0; node = visits[node].Parent)
        {
            Path.Add(visits[node].Edge);
        }
    }

    private sealed class Side
    {
        public List<int> Queue { get; } = [];

        public int Next { get; set; }

        public int Work { get; set; }

        public int GoalLabel { get; set; }
    }
}
