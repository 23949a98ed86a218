using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search.Balanced;

/// <summary>
/// Coarsens a graph for partitioning: each node joins the small group that it is tied to most strongly for their sizes.
/// </summary>
internal static class Matching
{
    /// <summary>Each node's group, named after a member.</summary>
    /// <param name="graph">It has no negative weight.</param>
    /// <param name="largest">The most load in a group.</param>
    /// <param name="labels">Parts that no group may straddle, if there are any.</param>
    /// <param name="rng">Gives the order of the nodes.</param>
    public static int[] Of(CostGraph graph, long largest, int[]? labels, Rng rng)
    {
        var (offsets, targets, weights) = graph.Arcs;
        int[] groupOf = Labelling.Identity(graph.Count);
        int[] sizes = [.. graph.Sizes];

        // Nodes that find no room, such as the leaves of a full hub, gather by the neighbour that they wanted.
        var waiting = new Dictionary<(int Wanted, int Part), int>();
        foreach (int node in rng.SweepOrder(graph.Count))
        {
            if (sizes[node] > graph.Sizes[node])
            {
                continue;
            }

            int best = node, wanted = Labelling.None, part = labels?[node] ?? 0;
            double highest = 0;
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++)
            {
                int group = groupOf[targets[arc]];
                double rating = (double)weights[arc] * weights[arc] / sizes[group];
                wanted = arc == offsets[node] ? group : wanted;
                if (rating > highest && sizes[group] + sizes[node] <= largest
                    && (labels is null || labels[group] == part))
                {
                    best = group;
                    highest = rating;
                }
            }

            if (best == node && waiting.TryGetValue((wanted, part), out int other) && groupOf[other] == other
                && sizes[other] + sizes[node] <= largest)
            {
                best = other;
            }

            if (best == node)
            {
                waiting[(wanted, part)] = node;
                continue;
            }

            groupOf[node] = best;
            sizes[best] += sizes[node];
        }

        return groupOf;
    }
}
