using FairCut.Model;
using FairCut.Support;

namespace FairCut.MinSum;

/// <summary>
/// Groups nodes into the small pieces that become the nodes of the next level: in turn, each node that is still alone
/// joins the piece that saves the most. A piece is named after its first node, which then stays put.
/// </summary>
internal sealed class Pieces
{
    /// <summary>On a large graph, the nodes of a wave choose at the same time, from the pieces that the waves before it left.</summary>
    private const int Waves = 32, ArcsWorthWaves = 500_000;

    private readonly CostGraph graph;
    private readonly int[]? labels;
    private readonly int[] pieceOf;
    private readonly Occupancy occupancy;

    private Pieces(CostGraph graph, int[]? labels)
    {
        (this.graph, this.labels) = (graph, labels);
        (pieceOf, occupancy) = (Labelling.Identity(graph.Count), new Occupancy(graph));
        for (int node = 0; node < graph.Count; node++)
        {
            occupancy.Enter(node, node);
        }
    }

    /// <summary>Pieces that each lie inside one cluster.</summary>
    public static int[] Within(Partition partition, Context context) =>
        Form(partition.Graph, Array.FindAll(context.Rng.SweepOrder(partition.Labels.Length), node => !partition.IsAlone(node)), partition.Labels, context);

    /// <summary>Gives the nodes of <paramref name="order"/> their turn. With labels, a node joins only pieces of its own cluster.</summary>
    public static int[] Form(CostGraph graph, int[] order, int[]? labels, Context context)
    {
        var pieces = new Pieces(graph, labels);
        if (graph.Arcs.ArcCount >= ArcsWorthWaves)
        {
            pieces.FormInWaves(order, context);
            return pieces.pieceOf;
        }

        var links = new Links(graph.Count);
        foreach (int node in order)
        {
            pieces.Join(node, pieces.Choose(node, links));
        }

        return pieces.pieceOf;
    }

    // Neighbours are often close in the order, so a wave takes every so many nodes and not a stretch of them.
    private void FormInWaves(int[] order, Context context)
    {
        var (scratch, choices) = (new Links?[context.Workers.Count], new int[order.Length / Waves + 1]);
        for (int wave = 0; wave < Waves && !context.Stop.IsSet; wave++)
        {
            int count = (order.Length - wave + Waves - 1) / Waves;
            context.Workers.ForRanges(count, (start, end, worker) =>
            {
                var links = scratch[worker] ??= new Links(graph.Count);
                for (int i = start; i < end; i++)
                {
                    choices[i] = Choose(order[wave + i * Waves], links);
                }
            });

            for (int i = 0; i < count; i++)
            {
                Join(order[wave + i * Waves], choices[i]);
            }
        }
    }

    private bool IsAlone(int node) => occupancy.Sizes[node] == graph.Sizes[node];

    private int Choose(int node, Links links)
    {
        if (!IsAlone(node))
        {
            return node;
        }

        links.Add(graph.ArcsOf(node), pieceOf);
        var (best, bestSaving, repulsion) = (node, 0L, graph.Repulsion * graph.Sizes[node]);
        foreach (ref readonly var link in links.All)
        {
            long saving = link.Gain <= bestSaving || repulsion == 0 ? link.Gain : link.Gain - repulsion * occupancy.Sizes[link.Group];
            if (saving > bestSaving && (labels is null ? occupancy.Allows(node, link.Group) : labels[link.Group] == labels[node]))
            {
                (best, bestSaving) = (link.Group, saving);
            }
        }

        links.Clear();
        return best;
    }

    // A choice made earlier in the same wave may have been overtaken.
    private void Join(int node, int piece)
    {
        if (piece != node && pieceOf[piece] == piece && IsAlone(node) && occupancy.Allows(node, piece))
        {
            pieceOf[node] = piece;
            occupancy.Enter(node, piece);
        }
    }
}
