using FairCut.Bounds.Total;
using FairCut.Model;

namespace FairCut;

/// <summary>Which components of the positive edges are clustered at their least total. Each is a problem of its own.</summary>
public sealed class ComponentProofs
{
    // No cluster of the first clustering spans two components. The second may join some of them, at no cost.
    internal ComponentProofs(Problem problem, TotalBound bound, Clustering clustering, Clustering joined)
    {
        // A cut edge is in the cost of two clusters, so the sums are double.
        var labels = clustering.Labels;
        var componentOf = new int[clustering.Count];
        var paid = new long[bound.Least.Length];
        for (int vertex = 0; vertex < labels.Count; vertex++)
        {
            componentOf[labels[vertex]] = bound.ComponentOf[problem.NodeOf[vertex]];
        }

        for (int cluster = 0; cluster < clustering.Count; cluster++)
        {
            var (cut, inside) = clustering.CostsOf(cluster);
            paid[componentOf[cluster]] += cut + 2 * inside;
        }

        bool IsProved(int component) => paid[component] == 2 * bound.Least[component];
        Count = paid.Length;
        Proved = Enumerable.Range(0, paid.Length).Count(IsProved);
        var isProved = new bool[joined.Count];
        Array.Fill(isProved, true);
        for (int vertex = 0; Proved < Count && vertex < labels.Count; vertex++)
        {
            isProved[joined.LabelOf(vertex)] &= IsProved(componentOf[labels[vertex]]);
        }

        IsClusterProved = isProved.AsReadOnly();
    }

    /// <summary>The number of components. Under a limit on clusters the whole graph is one.</summary>
    public int Count { get; }

    /// <summary>How many of them are proved.</summary>
    public int Proved { get; }

    /// <summary>For each cluster, whether its component is proved.</summary>
    public IReadOnlyList<bool> IsClusterProved { get; }
}
