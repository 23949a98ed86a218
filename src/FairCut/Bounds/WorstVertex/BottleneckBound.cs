using FairCut.Bounds.Total;
using FairCut.Support;

namespace FairCut.Bounds.WorstVertex;

/// <summary>
/// Some edge of a conflicted cycle disagrees, and its ends pay for it. So the lightest edge of the heaviest such cycle
/// is a bound.
/// </summary>
internal static class BottleneckBound
{
    public static VertexBound Of(PairGraph graph, StopSignal stop)
    {
        var paid = graph.Paid.DefaultIfEmpty().MaxBy(pair => pair.Weight);
        var (edge, weight) = Heaviest(graph, stop);
        if (paid.Weight >= weight)
        {
            return paid.Weight == 0 ? VertexBound.Zero : Proved(paid.Weight, [paid.A, paid.B]);
        }

        var spare = Array.ConvertAll(graph.Pairs.ToArray(), pair => pair.Capacity >= weight ? 1L : 0);
        var search = new PathSearch(Incidence.Of(graph, isPositive: true), spare);
        search.Find(graph.Pairs[edge].A, graph.Pairs[edge].B, new int[graph.Count], int.MaxValue);
        List<int> cycle = [graph.Pairs[edge].A];
        search.Path.ForEach(step => cycle.Add(graph.Pairs[step].A + graph.Pairs[step].B - cycle[^1]));
        return weight == Pair.Unlimited ? VertexBound.Zero : Proved(weight, cycle);
    }

    // Were the worst vertex below the bound, no edge of the cycle could disagree, so any amount fits on it.
    private static VertexBound Proved(long bound, List<int> cycle) => new(bound, null, output =>
    {
        output.Start("share").Number(1).Node(cycle[0]).End();
        output.Line("packing", 1);
        output.Start("cycle").Number(bound).Node(cycle[0], isMarked: true).Nodes(cycle.Skip(1)).End();
        output.Line("done");
    });

    // Bisects the weights for the highest at which the positive edges still join the ends of a negative one.
    private static (int Edge, long Weight) Heaviest(PairGraph graph, StopSignal stop)
    {
        long[] weights = [.. graph.Pairs.ToArray().Select(pair => pair.Capacity).ToHashSet().Order()];
        var found = (Edge: -1, Weight: 0L);
        for (int low = 0, high = weights.Length; low < high && !stop.IsSet;)
        {
            int middle = (low + high) / 2, edge = Conflict(graph, weights[middle]);
            found = edge < 0 ? found : (edge, weights[middle]);
            (low, high) = edge < 0 ? (low, middle) : (middle + 1, high);
        }

        return found;
    }

    private static int Conflict(PairGraph graph, long least)
    {
        var joined = new DisjointSets(graph.Count);
        var pairs = graph.Pairs;
        foreach (var pair in pairs)
        {
            if (pair.Weight >= least)
            {
                joined.Union(pair.A, pair.B);
            }
        }

        for (int edge = 0; edge < pairs.Length; edge++)
        {
            if (pairs[edge].Weight <= -least && joined.Find(pairs[edge].A) == joined.Find(pairs[edge].B))
            {
                return edge;
            }
        }

        return -1;
    }
}
