namespace FairCut.Tests.Support;

/// <summary>
/// The oracle for 12 to 20 vertices. It tries every cluster for each vertex in turn, and leaves a branch only when
/// the pairs that are placed already cost as much as the best.
/// </summary>
internal sealed class Exhaustion
{
    private readonly Case graph;
    private readonly Objective objective;
    private readonly int parts;
    private readonly ILookup<int, Edge> pairsDownFrom;
    private readonly int[] labels;
    private decimal best;

    private Exhaustion(Case graph, Objective objective, int? parts, decimal ceiling)
    {
        this.graph = graph;
        this.objective = objective;
        this.parts = parts ?? graph.Vertices;
        pairsDownFrom = graph.Pairs.ToLookup(pair => Math.Max(pair.A, pair.B));
        labels = new int[graph.Vertices];
        best = ceiling;
    }

    /// <summary>The least value of the objective, or the ceiling if nothing is below that.</summary>
    public static decimal Least(Case graph, Objective objective, int? parts, decimal ceiling)
    {
        var search = new Exhaustion(graph, objective, parts, ceiling);
        search.Place(vertex: 0, clusters: 0, new decimal[graph.Vertices]);
        return search.best;
    }

    private void Place(int vertex, int clusters, decimal[] paid)
    {
        if (vertex == labels.Length)
        {
            best = graph.Obeys(labels) ? paid.Max() : best;
            return;
        }

        for (int label = 0; label <= Math.Min(clusters, parts - 1); label++)
        {
            labels[vertex] = label;
            decimal[] after = [.. paid];
            foreach (var pair in pairsDownFrom[vertex].Where(pair => pair.Weight > 0 != (labels[pair.A] == labels[pair.B])))
            {
                Array.ForEach(PayersOf(pair), payer => after[payer] += Math.Abs(pair.Weight));
            }

            if (after.Max() < best)
            {
                Place(vertex + 1, Math.Max(clusters, label + 1), after);
            }
        }
    }

    private int[] PayersOf(Edge pair) => objective switch
    {
        Objective.MinSum => [0],
        Objective.MinMaxVertex => [pair.A, pair.B],
        _ => pair.Weight > 0 ? [labels[pair.A], labels[pair.B]] : [labels[pair.A]],
    };
}
