using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search;

/// <summary>
/// One cycle of moves on ever coarser graphs, after the Leiden algorithm (Traag, Waltman and van Eck, 2019).
/// Each level's nodes are pieces of clusters, so a move there shifts a group, splits it off, or merges two clusters.
/// </summary>
internal static class Multilevel
{
    /// <summary>A greedy cycle: under a hard cap the total does not rise.</summary>
    public static Partition Cycle(Partition start, Cap cap, Context context) =>
        Cycle(start, level => LocalMoves.Run(level, cap, context), context);

    /// <summary>Runs the given moves on a copy of the start and then on each coarser level.</summary>
    public static Partition Cycle(Partition start, Action<Partition> move, Context context) =>
        Cycle(start, move, level => Pieces.Within(level, context), context);

    /// <summary>The same with other pieces, each named after a member and within one cluster.</summary>
    public static Partition Cycle(Partition start, Action<Partition> move, Func<Partition, int[]> piecesOf,
        Context context)
    {
        if (context.Stop.IsSet)
        {
            return start;
        }

        var ground = start.Copy(context.Workers);
        move(ground);
        var level = ground;
        var hierarchy = new Hierarchy(ground.Graph, context);
        while (hierarchy.CanCoarsen && hierarchy.TryCoarsen(piecesOf(level)))
        {
            move(level = level.CarryTo(hierarchy.Top, hierarchy.Lift(level.Labels), context.Workers));
        }

        var result = level == ground ? ground : level.CarryTo(ground.Graph, hierarchy.Project(level.Labels), context.Workers);
        if (Invariant.IsChecked)
        {
            result.CheckInvariants();
            Invariant.Require(result.Saving - start.Saving == result.Savings(Workers.Single).Sum() - start.Savings(Workers.Single).Sum());
        }

        return result;
    }
}
