using FairCut.Model;
using FairCut.Support;

namespace FairCut.MinSum;

/// <summary>
/// One cycle of moves on ever coarser graphs, after the Leiden algorithm (Traag, Waltman and van Eck, 2019).
/// Each level's nodes are pieces of clusters, so a move there shifts a group, splits it off, or merges two clusters.
/// </summary>
internal static class Multilevel
{
    /// <summary>Pieces normally halve the nodes of a cluster. This ends the rare cycle in which they do not.</summary>
    public const int MostLevels = 40;

    /// <summary>A greedy cycle: under a hard cap the total does not rise.</summary>
    public static Partition Cycle(Partition start, Cap cap, Context context) => Cycle(start, level => LocalMoves.Run(level, cap, context), context);

    /// <summary>Runs the given moves on a copy of the start and then on each coarser level.</summary>
    public static Partition Cycle(Partition start, Action<Partition> move, Context context)
    {
        if (context.Stop.IsSet)
        {
            return start;
        }

        var level = start.Copy();
        var nodeOf = Labelling.Identity(start.Labels.Length);
        for (int depth = 0; ; depth++)
        {
            move(level);
            if (Tuning.Trace) { Tuning.Log($"    level n={level.Graph.Count} arcs={level.Graph.Arcs.ArcCount}"); }
            var pieceOf = depth == MostLevels || context.Stop.IsSet ? null : Pieces.Within(level.Graph, level.Labels, context);
            int pieces = pieceOf is null ? 0 : Labelling.Renumber(pieceOf);
            if (pieceOf is null || pieces == pieceOf.Length)
            {
                return depth == 0 ? level : new Partition(start.Graph, Labelling.Project(nodeOf, level.Labels), context.Workers);
            }

            nodeOf = Labelling.Project(nodeOf, pieceOf);
            level = new Partition(level.Graph.Contract(pieceOf, pieces, context.Workers), Labelling.Lift(pieceOf, pieces, level.Labels), context.Workers);
        }
    }
}
