using FairCut.Model;

namespace FairCut.MinSum;

/// <summary>Moves nodes to their best seats until none wants to move. After the first sweep, only a mover's neighbours are tried.</summary>
internal static class LocalMoves
{
    /// <summary>Late sweeps gain little but keep waking hubs, so a large graph stops after reading its arcs about this many times.</summary>
    private const int MostSweeps = 30, MostReads = 2, FreeArcs = 5_000_000;

    /// <summary>From this size, all cores first sift out the nodes that would stay.</summary>
    private const int ArcsWorthSifting = 200_000;

    public static void Run(Partition partition, Cap cap, Context context)
    {
        var graph = partition.Graph;
        var movers = new Mover?[context.Workers.Count];
        var mover = movers[0] = new Mover(partition);
        var isActive = new bool[graph.Count];
        Array.Fill(isActive, true);
        if (graph.Arcs.ArcCount >= ArcsWorthSifting)
        {
            Sift(partition, cap, isActive, movers, context);
        }

        var order = context.Rng.SweepOrder(graph.Count);
        var greedy = default(Greedy);
        long arcsLeft = MostReads * graph.Volume + FreeArcs;
        for (int sweep = 0, moves = 1; moves > 0 && sweep < MostSweeps && arcsLeft > 0; sweep++)
        {
            moves = 0;
            for (int i = 0; i < order.Length && !context.Stop.IsSetAt(i); i++)
            {
                int node = order[i];
                arcsLeft -= isActive[node] ? graph.Degree(node) : 0;
                if (isActive[node] && mover.Choose(node, cap, ref greedy, out var from, out var to))
                {
                    partition.Move(node, from, to);
                    Wake(graph.ArcsOf(node), partition.Labels, partition.Labels[node], isActive);
                    moves++;
                }

                isActive[node] = false;
            }
        }
    }

    private static void Sift(Partition partition, Cap cap, bool[] isActive, Mover?[] movers, Context context) =>
        context.Workers.ForRanges(isActive.Length, (start, end, worker) =>
        {
            var mover = movers[worker] ??= new Mover(partition);
            var greedy = default(Greedy);
            for (int node = start; node < end && !context.Stop.IsSetAt(node); node++)
            {
                isActive[node] = partition.IsAlone(node) || mover.Choose(node, cap, ref greedy, out _, out _);
            }
        });

    // A friend that the node has joined, or a foe that it has not, has no new reason to move.
    private static void Wake(NodeArcs arcs, int[] labels, int cluster, bool[] isActive)
    {
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            int other = arcs.Targets[arc];
            isActive[other] |= (labels[other] == cluster) != (arcs.Gain(arc) > 0);
        }
    }
}
