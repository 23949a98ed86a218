using FairCut.Model;
using FairCut.Support;

namespace FairCut.Total.Search;

/// <summary>Moves nodes to their best seats until none wants to move. A node that is content or has had its turn sleeps until a neighbour moves.</summary>
internal sealed class LocalMoves
{
    /// <summary>Late sweeps gain little but keep waking hubs, so a large graph stops after reading its arcs about this many times.</summary>
    private const int MostSweeps = 30, MostReads = 2, FreeArcs = 5_000_000;

    /// <summary>A smaller batch is not worth waking a core for. Later sweeps move few nodes, so even large batches seldom clash.</summary>
    private const int LeastBatchArcs = 30_000, LateBatchArcs = 250_000;

    /// <summary>How many moves ahead their clusters start to load.</summary>
    private const int CommitLead = 16;

    private readonly Partition partition;
    private readonly Cap cap;
    private readonly Context context;
    private readonly Mover?[] movers;
    private readonly bool[] isAwake;

    // For sweeps in batches. No node is moving between them.
    private bool[] isMoving = [];
    private int[] goals = [];
    private Choice[] choices = [];

    private LocalMoves(Partition partition, Cap cap, Context context)
    {
        (this.partition, this.cap, this.context) = (partition, cap, context);
        (movers, isAwake) = (new Mover?[context.Workers.Count], new bool[partition.Labels.Length]);
        if (!Batches.Suit(partition.Graph))
        {
            Array.Fill(isAwake, true);
        }
        else
        {
            context.Workers.ForEach(isAwake.Length, (node, _) =>
                isAwake[node] = partition.Costs[partition.Labels[node]] > cap.Limit || !partition.IsContent(node));
        }
    }

    public static void Run(Partition partition, Cap cap, Context context)
    {
        var (moves, graph) = (new LocalMoves(partition, cap, context), partition.Graph);
        var order = context.Rng.SweepOrder(graph.Count, context.Workers);
        long arcsLeft = MostReads * graph.Volume + FreeArcs;
        for (int sweep = 0; sweep < MostSweeps && arcsLeft > 0 && !context.Stop.IsSet; sweep++)
        {
            int[] awake = Labelling.Where(order, moves.isAwake, context.Workers);
            long arcs = context.Workers.RunningSums(awake.Length, (start, end) => graph.DegreeOf(awake.AsSpan(start..end)))[^1];
            arcsLeft = awake.Length == 0 ? 0 : arcsLeft - arcs;
            if (Batches.Suit(graph) && arcs >= LeastBatchArcs)
            {
                moves.SweepInBatches(awake, (int)Math.Min(Batches.Many, 1 + arcs / (sweep == 0 ? LeastBatchArcs : LateBatchArcs)));
            }
            else
            {
                moves.Sweep(awake);
            }
        }
    }

    private Mover MoverOf(int worker) => movers[worker] ??= new Mover(partition);

    private void Sweep(ReadOnlySpan<int> nodes)
    {
        var (mover, greedy) = (MoverOf(0), default(Greedy));
        for (int i = 0; i < nodes.Length; i++)
        {
            partition.Graph.FetchAhead(nodes[i..], partition.Labels);
            isAwake[nodes[i]] = false;
            if (mover.Choose(nodes[i], cap, ref greedy, out var from, out var to))
            {
                partition.Move(nodes[i], from, to);
                WakeAround(nodes[i], to.Cluster);
            }
        }
    }

    // All cores choose seats. A choice is still exact when its turn comes if no neighbour has first entered or left
    // one of its two clusters; the others are made again.
    private void SweepInBatches(int[] nodes, int batches)
    {
        (isMoving, goals) = goals.Length > 0 ? (isMoving, goals) : (new bool[isAwake.Length], Arrays.Unset<int>(isAwake.Length));
        int longest = Batches.Longest(nodes.Length, batches);
        choices = choices.Length >= longest ? choices : new Choice[longest];
        foreach (var batch in Batches.Of(nodes, batches, context.Stop))
        {
            context.Workers.ForEach(batch.Count, (i, worker) =>
            {
                var greedy = default(Greedy);
                partition.Graph.FetchAhead(batch.AsSpan(i), partition.Labels);
                isAwake[batch[i]] = false;
                isMoving[batch[i]] = MoverOf(worker).Choose(batch[i], cap, ref greedy, out choices[i].From, out choices[i].To);
                if (isMoving[batch[i]])
                {
                    goals[batch[i]] = choices[i].To.Cluster;
                }
            });
            context.Workers.ForEach(batch.Count, (i, _) =>
            {
                ref var choice = ref choices[i];
                choice.IsClear = isMoving[batch[i]] && !YieldsToNeighbour(batch[i]);
                if (choice.IsClear)
                {
                    choice.Sizes = RepellingSizes(choice.From, choice.To);
                    WakeAround(batch[i], choice.To.Cluster);
                }
            });

            Commit(batch);
            int[] overtaken = Labelling.Where(batch, isMoving, Workers.Single);
            Array.ForEach(overtaken, node => isMoving[node] = false);
            Sweep(overtaken);
        }
    }

    private void Commit(ReadOnlySpan<int> batch)
    {
        for (int i = 0; i < batch.Length; i++)
        {
            if (i + CommitLead < batch.Length && choices[i + CommitLead].IsClear)
            {
                partition.FetchMove(batch[i + CommitLead], choices[i + CommitLead].From, choices[i + CommitLead].To);
            }

            ref readonly var choice = ref choices[i];
            if (choice.IsClear && choice.Sizes == RepellingSizes(choice.From, choice.To)
                && MoverOf(0).StillPays(batch[i], cap, choice.From, choice.To))
            {
                partition.Move(batch[i], choice.From, choice.To);
                isMoving[batch[i]] = false;
            }
        }
    }

    // Where unlisted pairs repel, a seat also depends on the size of its cluster.
    private (int, int) RepellingSizes(Seat from, Seat to) => partition.Graph.Repulsion == 0
        ? default
        : (partition.Occupancy.Sizes[from.Cluster], to.Cluster == Partition.NewCluster ? 0 : partition.Occupancy.Sizes[to.Cluster]);

    private bool YieldsToNeighbour(int node)
    {
        var (moving, labels) = (isMoving, partition.Labels);
        bool IsAtStake(int cluster) => cluster != Partition.NewCluster && (cluster == labels[node] || cluster == goals[node]);
        foreach (int other in partition.Graph.ArcsOf(node).Targets)
        {
            if (moving[other] & other < node && (IsAtStake(labels[other]) || IsAtStake(goals[other])))
            {
                return true;
            }
        }

        return false;
    }

    // A friend that the node joins, or a foe that it does not, has no new reason to move. Only true is ever written, so threads cannot undo each other.
    private void WakeAround(int node, int cluster)
    {
        var arcs = partition.Graph.ArcsOf(node);
        int[] labels = partition.Labels;
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            int other = arcs.Targets[arc];
            if (!isAwake[other] && (labels[other] == cluster) != (arcs.Gain(arc) > 0))
            {
                isAwake[other] = true;
            }
        }
    }

    /// <summary>A move, the repelling sizes that it rests on, and whether no neighbour goes first.</summary>
    private struct Choice
    {
        public Seat From, To;
        public (int, int) Sizes;
        public bool IsClear;
    }
}
