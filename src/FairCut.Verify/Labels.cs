using FairCut.Rules;

namespace FairCut.Verify;

/// <summary>The upper end: that some labels obey the rules, and what they cost by definition.</summary>
internal sealed class Labels
{
    private readonly SignedGraph graph;
    private readonly int[] clusterOf;
    private readonly Dictionary<int, int> sizes;

    public Labels(SignedGraph graph, IReadOnlyList<int> labels)
    {
        this.graph = graph;
        clusterOf = [.. labels.Select((label, vertex) => label < 0 ? ~vertex : label)];
        sizes = clusterOf.CountBy(cluster => cluster).ToDictionary();
    }

    public int Count => sizes.Count;

    public void CheckRules(Constraints rules)
    {
        if (Rule.FirstBreach(rules, graph, clusterOf) is { } breach)
        {
            throw new CertificateException($"the labels break a rule: {breach.Text}");
        }
    }

    public Int128 Cost(Objective objective)
    {
        // Every pair inside a cluster is first charged as unlisted, and a listed one is then refunded.
        Int128[] ofVertex = [.. clusterOf.Select(cluster => (Int128)graph.Repulsion * (sizes[cluster] - 1))];
        var ofCluster = sizes.ToDictionary(size => size.Key, size => (Int128)graph.Repulsion * size.Value * (size.Value - 1) / 2);
        foreach (var (a, b, weight) in graph.UnitEdges())
        {
            bool isInside = clusterOf[a] == clusterOf[b];
            long cost = isInside ? Math.Max(0, -weight) - graph.Repulsion : Math.Max(0, weight);
            ofVertex[a] += cost;
            ofVertex[b] += cost;
            ofCluster[clusterOf[a]] += cost;
            ofCluster[clusterOf[b]] += isInside ? 0 : cost;
        }

        return objective switch
        {
            Objective.MinMax => ofCluster.Values.DefaultIfEmpty().Max(),
            Objective.MinMaxVertex => ofVertex.DefaultIfEmpty().Max(),
            _ => ofVertex.Aggregate(Int128.Zero, (sum, cost) => sum + cost) / 2,
        };
    }
}
