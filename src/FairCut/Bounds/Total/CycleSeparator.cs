using FairCut.Support;

namespace FairCut.Bounds.Total;

/// <summary>
/// Finds conflicted cycles whose shares add up to less than 1: a negative edge and a short path between its ends. The path is of
/// positive edges or, with at most two clusters, has an even number of negative ones, which two copies of the graph keep count of.
/// </summary>
internal sealed class CycleSeparator
{
    /// <summary>A path of this many edges can still show a violation, in spite of the tolls.</summary>
    private const int LongPath = 300;

    private const long Reach = 200_000;

    private readonly PairGraph graph;
    private readonly CoveringLp lp;
    private readonly int copies;
    private readonly ShortestPaths paths;
    private readonly HashSet<int> distinct = [];
    private long coarseWork;

    /// <summary>It serves as long as no edge changes its sign.</summary>
    public CycleSeparator(PairGraph graph, CoveringLp lp)
    {
        this.graph = graph;
        this.lp = lp;
        copies = graph.Parts == 2 ? 2 : 1;
        paths = new ShortestPaths(Incidence.Of(copies * graph.Count, copies * graph.Pairs.Length, EndsOf), copies, lp);
        coarseWork = 2L * graph.Pairs.Length;
    }

    public long Work => paths.Work + coarseWork;

    /// <summary>Adds cycles that fall short by more than the tolerance, and returns how many.</summary>
    public int Separate(double tolerance, long workLimit, Rng rng, StopSignal stop)
    {
        if (stop.IsSet)
        {
            return 0;
        }

        // Most edges have no length. With those contracted, it is quick to tell that there is no short path.
        var joined = new DisjointSets(copies * graph.Count);
        for (int copy = 0; copy < copies * graph.Pairs.Length; copy++)
        {
            if (lp.LevelOf(copy / copies) <= tolerance / LongPath && EndsOf(copy) is var (a, b))
            {
                joined.Union(a, b);
            }
        }

        int[] groupOf = joined.ToLabels(out int groups);
        (int, int) GroupsOf(int copy) =>
            EndsOf(copy) is var (a, b) && lp.LevelOf(copy / copies) < 1 ? (groupOf[a], groupOf[b]) : Incidence.Absent;
        var coarse = new ShortestPaths(Incidence.Of(groups, copies * graph.Pairs.Length, GroupsOf), copies, lp);
        var known = new Dictionary<long, (double Distance, double Limit)>();
        int added = 0, step = 0;
        foreach (int edge in rng.SweepOrder(graph.Pairs.Length))
        {
            var (a, b, weight) = graph.Pairs[edge];
            double limit = 1 - lp[edge] - tolerance;
            if (weight > 0 || limit <= 0)
            {
                continue;
            }

            if (Work + coarse.Work > workLimit || stop.IsSet)
            {
                break;
            }

            step++;
            int from = groupOf[copies * a];
            int to = groupOf[copies * b];
            long key = (long)Math.Min(from, to) * groups + Math.Max(from, to);
            if (!known.TryGetValue(key, out var shortest) || (double.IsInfinity(shortest.Distance) && shortest.Limit < limit))
            {
                known[key] = shortest = (coarse.Distance(from, to, limit, Reach), limit);
            }

            added += shortest.Distance < limit && TryAdd(edge, limit, shortest.Distance) ? 1 : 0;
        }

        coarseWork += coarse.Work + 4L * copies * graph.Pairs.Length + 10L * step;
        return added;
    }

    private (int A, int B) EndsOf(int copy)
    {
        var (a, b, weight) = graph.Pairs[copy / copies];
        if (copies == 1)
        {
            return weight > 0 ? (a, b) : Incidence.Absent;
        }

        return (2 * a + copy % 2, 2 * b + (weight > 0 ? copy % 2 : 1 - copy % 2));
    }

    private bool TryAdd(int edge, double limit, double shortest)
    {
        var (a, b, _) = graph.Pairs[edge];
        double room = (limit - shortest) / 2;
        if (!paths.TryFind(copies * a, copies * b, shortest + room, room / LongPath, Reach))
        {
            return false;
        }

        // A walk that uses an edge in both copies holds a shorter cycle, which another edge will find.
        paths.Path.Add(edge);
        distinct.Clear();
        return (copies == 1 || paths.Path.TrueForAll(distinct.Add)) && lp.TryAdd(Shape.Cycle, paths.Path);
    }
}
