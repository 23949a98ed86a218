using FairCut.Model;
using FairCut.Support;

namespace FairCut.MinSum;

/// <summary>
/// One cycle of moves on ever coarser graphs, after the Leiden algorithm (Traag, Waltman and van Eck, 2019).
/// Each level's nodes are pieces of clusters, so a move there shifts a group, splits it off, or merges two clusters.
/// </summary>
internal static class Multilevel
{
    /// <summary>A greedy cycle: under a hard cap the total does not rise.</summary>
    public static Partition Cycle(Partition start, Cap cap, Context context) => Cycle(start, level => LocalMoves.Run(level, cap, context), context);

    /// <summary>Runs the given moves on a copy of the start and then on each coarser level.</summary>
    public static Partition Cycle(Partition start, Action<Partition> move, Context context)
    {
        if (context.Stop.IsSet)
        {
            return start;
        }

        var (level, ladder) = (start.Copy(), new Ladder(start.Graph, context));
        while (true)
        {
            move(level);
            var pieceOf = ladder.CanClimb ? Pieces.Within(level, context) : null;
            if (pieceOf is null || !ladder.TryClimb(pieceOf))
            {
                return ReferenceEquals(level.Graph, start.Graph) ? level : ladder.Descend(level.Labels);
            }

            level = new Partition(ladder.Top, Labelling.Lift(pieceOf, ladder.Top.Count, level.Labels), context.Workers);
        }
    }
}
