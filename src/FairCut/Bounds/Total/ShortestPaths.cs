namespace FairCut.Bounds.Total;

/// <summary>Dijkstra's algorithm from both ends, with the linear program's shares as lengths.</summary>
/// <param name="edges">The graph to search.</param>
/// <param name="copies">The graph's edge e stands for the program's edge e / copies.</param>
/// <param name="lp">The source of lengths.</param>
internal sealed class ShortestPaths(Incidence edges, int copies, CoveringLp lp)
{
    /// <summary>Pushing on the heap takes about as long as reading so many arcs.</summary>
    private const int WorkPerPush = 3;

    private readonly Visit[][] visits = [new Visit[edges.Count], new Visit[edges.Count]];
    private readonly PriorityQueue<int, double>[] heaps = [new(), new()];
    private int stamp;

    /// <summary>The edges of the last path found, from its start.</summary>
    public List<int> Path { get; } = [];

    public long Work { get; private set; }

    /// <summary>The length of the shortest path if it is below the limit, else infinity.</summary>
    public double Distance(int start, int goal, double limit, long reach) => start == goal ? 0 : Search(start, goal, limit, toll: 0, reach);

    /// <summary>
    /// Finds any path below the limit. A toll on each edge, higher if it is full, steers it to few edges with weight to
    /// spare.
    /// </summary>
    public bool TryFind(int start, int goal, double limit, double toll, long reach) => Search(start, goal, limit, toll, reach) < limit;

    private double Search(int start, int goal, double limit, double toll, long reach)
    {
        stamp++;
        Begin(0, start);
        Begin(1, goal);
        Span<long> work = [0, 0];
        double best = limit;
        while (heaps[0].TryPeek(out int ahead, out double near) && heaps[1].TryPeek(out int behind, out double far) && near + far < best)
        {
            int side = work[0] + edges.Degree(ahead) <= work[1] + edges.Degree(behind) ? 0 : 1, node = heaps[side].Dequeue();
            var own = visits[side];
            var other = visits[1 - side];
            double reached = own[node].Distance, otherReach = side == 0 ? far : near;
            if (work[0] + work[1] > reach)
            {
                break;
            }

            foreach (var (next, copy) in reached < (side == 0 ? near : far) ? [] : edges[node])
            {
                work[side]++;
                double level = lp.LevelOf(copy / copies);
                double distance = reached + (level >= 0 ? level + 2 * toll : toll + toll / (1 - 4 * level));
                if (other[next].Stamp == stamp && distance + other[next].Distance < best)
                {
                    best = distance + other[next].Distance;
                    if (toll > 0)
                    {
                        Trace(side == 0 ? node : next, copy, side == 0 ? next : node);
                        Work += work[0] + work[1];
                        return best;
                    }
                }

                if (distance + otherReach < best && (own[next].Stamp != stamp || distance < own[next].Distance))
                {
                    own[next] = new Visit(distance, stamp, node, copy);
                    heaps[side].Enqueue(next, distance);
                    work[side] += WorkPerPush;
                }
            }
        }

        Work += work[0] + work[1] + WorkPerPush;
        return best < limit ? best : double.PositiveInfinity;
    }

    private void Begin(int side, int node)
    {
        visits[side][node] = new Visit(0, stamp, -1, -1);
        heaps[side].Clear();
        heaps[side].Enqueue(node, 0);
    }

    private void Trace(int nearStart, int bridge, int nearGoal)
    {
        Path.Clear();
        for (int node = nearStart; visits[0][node].Parent >= 0; node = visits[0][node].Parent)
        {
            Path.Add(visits[0][node].Edge / copies);
        }

        Path.Reverse();
        Path.Add(bridge / copies);
        for (int node = nearGoal; visits[1][node].Parent >= 0; node = visits[1][node].Parent)
        {
            Path.Add(visits[1][node].Edge / copies);
        }
    }

    private readonly record struct Visit(double Distance, int Stamp, int Parent, int Edge);
}
