using FairCut.Model;
using FairCut.Support;

namespace FairCut.MinSum;

/// <summary>
/// Greedy contraction, the strongest edges first, in rounds and not by a heap. A node waits while its best neighbour
/// has a much better partner, so weak evidence is weighed only after the strong has been summed.
/// </summary>
internal static class Agglomeration
{
    /// <summary>A node goes ahead if its best saving is at least this share of its best neighbour's.</summary>
    private const double Patience = 0.5;

    public static Partition Run(CostGraph graph, Context context)
    {
        var nodeOf = Labelling.Identity(graph.Count);
        var level = graph;
        double patience = Patience;
        for (int round = 0; round < Multilevel.MostLevels && !context.Stop.IsSet; round++)
        {
            var (pieceOf, willing) = Round(level, patience, context);
            int pieces = Labelling.Renumber(pieceOf);
            if (pieces == level.Count && (willing == 0 || patience == 0))
            {
                break;
            }

            // Too much waiting would cost a round for every few nodes. Under rules, a node may even wait for ever.
            patience = pieces == level.Count ? 0 : 8 * (level.Count - pieces) < willing ? patience / 4 : patience;
            nodeOf = Labelling.Project(nodeOf, pieceOf);
            level = context.Stop.IsSet ? level : level.Contract(pieceOf, pieces, context.Workers);
        }

        return new Partition(graph, nodeOf, context.Workers);
    }

    private static (int[] PieceOf, int Willing) Round(CostGraph graph, double patience, Context context)
    {
        var best = new (int Neighbour, long Saving)[graph.Count];
        context.Workers.ForRanges(graph.Count, (start, end, _) =>
        {
            for (int node = start; node < end; node++)
            {
                best[node] = BestNeighbour(graph, node);
            }
        });

        var (pieces, links, occupancy) = (new Pieces(graph), new Links(graph.Count), new Occupancy(graph));
        for (int node = 0; node < graph.Count; node++)
        {
            occupancy.Enter(node, node);
        }

        Func<int, int, bool> mayJoin = occupancy.Allows;
        var order = context.Rng.SweepOrder(graph.Count);
        int willing = 0;
        for (int i = 0; i < order.Length && !context.IsStoppedAt(i); i++)
        {
            int node = order[i];
            var (neighbour, saving) = best[node];
            willing += saving > 0 ? 1 : 0;
            if (saving > 0 && saving >= patience * best[neighbour].Saving && pieces.Place(node, links, mayJoin) is var piece && piece != node)
            {
                occupancy.Enter(node, piece);
            }
        }

        return (pieces.PieceOf, willing);
    }

    private static (int Neighbour, long Saving) BestNeighbour(CostGraph graph, int node)
    {
        var best = (Neighbour: node, Saving: 0L);
        var arcs = graph.ArcsOf(node);
        long repulsion = graph.Repulsion * graph.Sizes[node];
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            if (arcs.Gain(arc) > best.Saving && arcs.Gain(arc) - repulsion * graph.Sizes[arcs.Targets[arc]] is var saving && saving > best.Saving)
            {
                best = (arcs.Targets[arc], saving);
            }
        }

        return best;
    }
}
