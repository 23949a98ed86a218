using FairCut.Bounds.Total;
using FairCut.Bounds.WorstCluster.Flow;
using FairCut.Proofs;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>
/// A flow pays nothing among nodes that are all half in, so where one node is heavy it proves only half of the cost. But a set that
/// holds any node of a conflicted cycle pays for one of the cycle's edges. So weight is moved from such cycles to a
/// charge on one node each,
/// which half a node pays half of.
/// </summary>
/// <remarks>
/// A cycle across the boundary of the best set would take capacity that the flow needs there. So cycles lie inside that set,
/// or well away from it, and only as many of those as the flow can use.
/// </remarks>
internal static class CycleCharges
{
    private const int Inside = 0, Near = 1, Far = 2;

    /// <summary>The cycles outside add up to this many times the cost to prove.</summary>
    private const int Plenty = 3;

    /// <summary>The most arcs read in search of one cycle, and in search of all.</summary>
    private const int Reach = 3000, MostWork = 200_000_000;

    /// <param name="edges">Their weights are lowered.</param>
    /// <param name="ownCosts">By place. They are raised.</param>
    /// <param name="best">The places of the best set.</param>
    /// <param name="nearPlaces">How many of the first places count as near it.</param>
    /// <param name="cost">What that set costs.</param>
    /// <param name="lines">Gets the lines of the certificate.</param>
    /// <param name="stop">The cycles found until then still hold.</param>
    /// <returns>The arcs that it read.</returns>
    public static long Move(
        NetworkEdge[] edges, long[] ownCosts, IEnumerable<int> best,
        int nearPlaces, long cost, List<Action<ProofWriter>> lines, StopSignal stop)
    {
        int[] zones = [.. ownCosts.Select((_, place) => place < nearPlaces ? Near : Far)];
        foreach (int place in best)
        {
            zones[place] = Inside;
        }

        long[] spare = Array.ConvertAll(edges, edge => edge.Weight);
        (int, int) EndsIfPositive(int edge) => (edges[edge].Head & 1) == 0 ? (edges[edge].Tail, edges[edge].Head >> 1) : Incidence.Absent;
        var search = new PathSearch(Incidence.Of(ownCosts.Length, edges.Length, EndsIfPositive), spare);
        long outside = 0;
        for (int edge = 0; edge < edges.Length && search.Work < MostWork && !stop.IsSetAt(edge); edge++)
        {
            int a = edges[edge].Tail;
            int b = edges[edge].Head >> 1;
            bool isNegative = (edges[edge].Head & 1) == 1;
            bool IsWanted() => zones[a] == Inside || (zones[a] == Far && outside < Plenty * cost);
            while (isNegative && zones[a] == zones[b] && spare[edge] > 0 && IsWanted() && search.Find(a, b, zones, Reach) == PathEnd.Found)
            {
                long amount = Math.Min(spare[edge], search.Path.Min(step => spare[step]));
                List<int> walk = [a];
                foreach (int step in search.Path)
                {
                    spare[step] -= amount;
                    walk.Add(edges[step].Tail + (edges[step].Head >> 1) - walk[^1]);
                }

                // The node nearest the root is charged. A certificate counts in halves.
                spare[edge] -= amount;
                ownCosts[walk.Min()] += amount;
                outside += zones[a] == Far ? amount : 0;
                int first = walk.IndexOf(walk.Min());
                lines.Add(output => walk[first..].Concat(walk[..first])
                    .Aggregate(output.Start("loop").Number(2 * amount), (line, place) => line.Node(place, place == a))
                    .End());
            }
        }

        for (int edge = 0; edge < edges.Length; edge++)
        {
            edges[edge] = edges[edge] with { Weight = spare[edge] };
        }

        return search.Work + 4L * edges.Length;
    }
}
