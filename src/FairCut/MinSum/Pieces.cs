using FairCut.Model;
using FairCut.Support;

namespace FairCut.MinSum;

/// <summary>Groups nodes into the small pieces that become the nodes of the next level.</summary>
internal sealed class Pieces(CostGraph graph)
{
    private readonly int[] sizes = (int[])graph.Sizes.Clone();

    /// <summary>A piece is named after its first node, which then stays put.</summary>
    public int[] PieceOf { get; } = Labelling.Identity(graph.Count);

    /// <summary>Pieces that each lie inside one cluster. Clusters do not touch each other's pieces, so they are done in parallel.</summary>
    public static int[] Within(CostGraph graph, int[] labels, Context context)
    {
        var pieces = new Pieces(graph);
        var order = context.Rng.SweepOrder(graph.Count);
        var clusters = Groups.ByLabel(Labelling.Project(order, labels), graph.Count);
        var scratch = new Links?[context.Workers.Count];
        context.Workers.ForRanges(clusters.Count, (start, end, worker) =>
        {
            var links = scratch[worker] ??= new Links(graph.Count);
            Func<int, int, bool> isInCluster = (node, piece) => labels[piece] == labels[node];
            for (int cluster = start; cluster < end; cluster++)
            {
                foreach (int position in clusters[cluster].Length > 1 ? clusters[cluster] : [])
                {
                    pieces.Place(order[position], links, isInCluster);
                }
            }
        });

        return pieces.PieceOf;
    }

    /// <summary>Lets a node that is still alone join the piece that saves the most, of those allowed. Returns that piece.</summary>
    public int Place(int node, Links links, Func<int, int, bool> mayJoin)
    {
        if (sizes[node] != graph.Sizes[node])
        {
            return node;
        }

        links.Add(graph.ArcsOf(node), PieceOf);
        var (best, bestSaving) = (node, 0L);
        foreach (ref readonly var link in links.All)
        {
            long saving = link.Gain - graph.Repulsion * graph.Sizes[node] * sizes[link.Group];
            (best, bestSaving) = saving > bestSaving && mayJoin(node, link.Group) ? (link.Group, saving) : (best, bestSaving);
        }

        links.Clear();
        sizes[best] += best == node ? 0 : graph.Sizes[node];
        return PieceOf[node] = best;
    }
}
