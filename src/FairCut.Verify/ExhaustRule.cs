namespace FairCut.Verify;

/// <summary>
/// Goes through every clustering of a tiny graph, one vertex at a time. Adding a vertex lowers no cost, so a case is
/// closed once its first vertices cost the bound or break a rule.
/// </summary>
internal sealed class ExhaustRule(Instance instance, Lines lines, Objective objective, Int128 bound, CancellationToken cancellation)
{
    private const int MostVertices = 12, MostInTwoParts = 20;

    private readonly List<int> labels = [];

    /// <summary>Each node of the instance must be one vertex.</summary>
    public void Check()
    {
        lines.Next("exhaust");
        int most = instance.Parts <= 2 ? MostInTwoParts : MostVertices;
        lines.Require(instance.Sizes.Length <= most, $"the graph has more than {most} vertices");
        Close(new Int128[instance.Sizes.Length + 1], clusters: 0);
    }

    private void Close(Int128[] costs, int clusters)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Array.Exists(costs, cost => cost >= bound))
        {
            return;
        }

        int vertex = labels.Count;
        lines.Require(vertex < instance.Sizes.Length, "some clustering costs less than the bound");
        for (int cluster = 0; cluster <= clusters && cluster < instance.Parts; cluster++)
        {
            if (Allows(vertex, cluster))
            {
                var charged = Charged(costs, vertex, cluster);
                labels.Add(cluster);
                Close(charged, Math.Max(clusters, cluster + 1));
                labels.RemoveAt(vertex);
            }
        }
    }

    private bool Allows(int vertex, int cluster) =>
        labels.Index().Sum(other => other.Item == cluster ? instance.Sizes[other.Index] : 0) <= instance.MaxSize
            - instance.Sizes[vertex]
        && Enumerable.Range(0, vertex).All(other =>
            labels[other] == cluster ? !instance.MustBeApart(vertex, other) : !instance.MustBeTogether(vertex, other));

    // A cost belongs to a cluster, a vertex or the whole. A pair is paid once by each owner that it touches.
    private Int128[] Charged(Int128[] before, int vertex, int cluster)
    {
        Int128[] costs = [.. before];
        for (int other = 0; other < vertex; other++)
        {
            Int128 paid = labels[other] == cluster ? instance.Negative(vertex, other) : instance.Positive(vertex, other);
            var (first, second) = objective switch
            {
                Objective.MinMax => (cluster, labels[other]),
                Objective.MinMaxVertex => (vertex, other),
                _ => (0, 0),
            };
            costs[first] += paid;
            costs[second] += first == second ? 0 : paid;
        }

        return costs;
    }
}
