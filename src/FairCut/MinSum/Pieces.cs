using FairCut.Model;
using FairCut.Support;

namespace FairCut.MinSum;

/// <summary>
/// Groups nodes into the small pieces that become the nodes of the next level: in turn, each node that is still alone
/// joins the piece that saves the most. A piece is named after its first node, which then stays put.
/// </summary>
internal sealed class Pieces
{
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
        if (graph.Arcs.ArcCount >= Waves.LeastArcs)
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

    private void FormInWaves(int[] order, Context context)
    {
        var scratch = new Links?[context.Workers.Count];
        foreach (int[] wave in Waves.Of(order, context.Stop))
        {
            var choices = new int[wave.Length];
            context.Workers.ForEach(wave.Length, (i, worker) => choices[i] = Choose(wave[i], scratch[worker] ??= new Links(graph.Count)));
            for (int i = 0; i < wave.Length; i++)
            {
                Join(wave[i], choices[i]);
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
