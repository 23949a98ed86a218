using FairCut.Model;
using FairCut.Support;

namespace FairCut.Objectives.Total.Search;

/// <summary>Moves nodes to their best seats until none wants to move. A node that is content or has had its turn sleeps until a neighbour moves.</summary>
internal sealed class LocalMoves
{
    /// <summary>Late sweeps gain little but keep waking hubs, so a large graph stops after reading its arcs about this many times.</summary>
    private const int MostSweeps = 30, MostReads = 2, FreeArcs = 5_000_000;

    /// <summary>
    /// Under a hard cap, full clusters trade a few nodes for many sweeps. So a sweep of a whole large graph must gain one part
    /// in so many of all costs, and a shorter one in proportion.
    /// </summary>
    private const double WorthASweep = 1000;

    /// <summary>A smaller batch is not worth waking a core for. Later sweeps move few nodes, so even large batches seldom clash.</summary>
    private const int LeastBatchArcs = 30_000, LateBatchArcs = 250_000;

    /// <summary>How many moves ahead their clusters start to load.</summary>
    private const int CommitLead = 16;

    private readonly Partition partition;
    private readonly Cap cap;
    private readonly Context context;
    private readonly Func<int, Links> linksOf;
    private readonly Mover?[] movers;
    private readonly bool[] isAwake;

    // For sweeps in batches. No node is moving between them.
    private bool[] isMoving = [];
    private int[] goals = [];
    private Choice[] choices = [];
    private Intent[] intents = [];

    private LocalMoves(Partition partition, Cap cap, Context context)
    {
        (this.partition, this.cap, this.context, linksOf) = (partition, cap, context, context.Scratch.LinksFor(partition.Graph.Count));
        (movers, isAwake) = (new Mover?[context.Workers.Count], Arrays.Unset<bool>(partition.Graph.Count));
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
        bool mustPay = cap.IsHard && cap != Cap.None && Batches.Suit(graph);
        double leastGainPerArc = mustPay ? partition.SumOfCosts / WorthASweep / graph.Volume : double.NegativeInfinity;
        for (int sweep = 0; sweep < MostSweeps && arcsLeft > 0 && !context.Stop.IsSet; sweep++)
        {
            int[] awake = Labelling.Where(order, moves.isAwake, context.Workers);
            long arcs = context.Workers.RunningSums(awake.Length, (start, end) => graph.DegreeOf(awake.AsSpan(start..end)))[^1];
            long before = partition.Saving;
            if (Batches.Suit(graph) && arcs >= LeastBatchArcs)
            {
                moves.SweepInBatches(awake, (int)Math.Min(Batches.Many, 1 + arcs / (sweep == 0 ? LeastBatchArcs : LateBatchArcs)));
            }
            else
            {
                moves.Sweep(awake);
            }

            bool hasPaid = arcs < LeastBatchArcs || partition.Saving - before >= leastGainPerArc * arcs;
            arcsLeft = awake.Length > 0 && hasPaid ? arcsLeft - arcs : 0;
        }
    }

    private Mover MoverOf(int worker) => movers[worker] ??= new Mover(partition, linksOf(worker));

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
        (isMoving, goals) = goals.Length > 0 ? (isMoving, goals) : (Arrays.Zeroed<bool>(isAwake.Length), Arrays.Unset<int>(isAwake.Length));
        int longest = Batches.Longest(nodes.Length, batches);
        (choices, intents) = choices.Length >= longest ? (choices, intents) : (Arrays.Unset<Choice>(longest), new Intent[longest]);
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
                intents[i] = !isMoving[batch[i]] ? Intent.Stay : YieldsToNeighbour(batch[i]) ? Intent.Yield : Intent.Move;
                if (intents[i] == Intent.Move)
                {
                    choices[i].Sizes = RepellingSizes(choices[i].From, choices[i].To);
                    WakeAround(batch[i], choices[i].To.Cluster);
                }
            });
            Sweep(Commit(batch));
        }
    }

    // Returns the nodes that must choose again, written over the start of the batch.
    private Span<int> Commit(Span<int> batch)
    {
        var (mover, overtaken) = (MoverOf(0), 0);
        for (int i = 0; i < batch.Length; i++)
        {
            if (i + CommitLead < batch.Length && intents[i + CommitLead] == Intent.Move)
            {
                partition.FetchMove(batch[i + CommitLead], choices[i + CommitLead].From, choices[i + CommitLead].To);
            }

            if (intents[i] == Intent.Stay)
            {
                continue;
            }

            ref readonly var choice = ref choices[i];
            int node = batch[i];
            isMoving[node] = false;
            if (intents[i] == Intent.Move && choice.Sizes == RepellingSizes(choice.From, choice.To)
                && mover.StillPays(node, cap, choice.From, choice.To))
            {
                partition.Move(node, choice.From, choice.To);
            }
            else
            {
                batch[overtaken++] = node;
            }
        }

        return batch[..overtaken];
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

    private enum Intent : byte
    {
        Stay,
        Move,

        /// <summary>It would move, but a neighbour goes first.</summary>
        Yield,
    }

    /// <summary>A move, and the repelling sizes that it rests on.</summary>
    private struct Choice
    {
        public Seat From, To;
        public (int, int) Sizes;
    }
}
