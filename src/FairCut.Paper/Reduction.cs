using FairCut.Graphs.Loading;
using FairCut.Support;

namespace FairCut.Paper;

/// <summary>
/// The reduction from min-max correlation clustering to min-max multicut. A negative edge ab becomes a new vertex t,
/// a positive edge a–t of the same size, and the pair (t, b). The two optima are equal.
/// </summary>
public sealed class Reduction
{
    private readonly SignedGraph original;
    private readonly List<(int A, int B)> negatives = [];

    /// <summary>Reduces a graph. Where unlisted pairs repel, each counts as a negative edge, so the graph should be small.</summary>
    public Reduction(SignedGraph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        original = graph;
        var rows = new EdgeRows();
        foreach (var (a, b, weight) in graph.UnitEdges().Concat(graph.UnlistedPairs()).Where(edge => edge.Weight != 0))
        {
            rows.Add(a, weight > 0 ? b : graph.VertexCount + negatives.Count, new ExactNumber(Math.Abs(weight), 0));
            negatives.AddRange(weight > 0 ? [] : [(a, b)]);
        }

        // The rows hold the graph's own fixed-point units, so costs carry over unchanged.
        var parts = new GraphAssembler(graph.VertexCount + negatives.Count, graph.NameOf, Workers.Single)
            .Assemble(rows);
        Graph = new SignedGraph(parts with { Units = new FixedPoint(graph.Units.Scale + parts.Units.Scale) });
        Pairs = [.. negatives.Select((edge, index) => (graph.VertexCount + index, edge.B))];
    }

    /// <summary>The graph to cut: the original vertices under their own numbers, then the new ones.</summary>
    public SignedGraph Graph { get; }

    /// <summary>The pairs to separate.</summary>
    public IReadOnlyList<(int A, int B)> Pairs { get; }

    /// <summary>Drops the new vertices from a multicut. If it separates the pairs, the clustering's worst cost is no higher.</summary>
    public Clustering ToClustering(Clustering multicut)
    {
        ArgumentNullException.ThrowIfNull(multicut);
        ArgumentOutOfRangeException.ThrowIfNotEqual(multicut.Labels.Count, Graph.VertexCount, nameof(multicut));
        return new Clustering(original, [.. multicut.Labels.Take(original.VertexCount)], Workers.Single);
    }

    /// <summary>A multicut whose worst cost is no higher: each new vertex t joins a, or is alone if b is with a.</summary>
    public Clustering ToMulticut(Clustering clustering)
    {
        ArgumentNullException.ThrowIfNull(clustering);
        var labels = clustering.Labels;
        ArgumentOutOfRangeException.ThrowIfNotEqual(labels.Count, original.VertexCount, nameof(clustering));
        return new Clustering(
            Graph, [.. labels, .. negatives.Select(edge => labels[edge.A] == labels[edge.B] ? Labelling.None : labels[edge.A])],
            Workers.Single);
    }

    /// <summary>The number of vertices that the reduction would have, found without making it.</summary>
    internal static long SizeOf(SignedGraph graph) =>
        graph.VertexCount + graph.UnitEdges().LongCount(edge => edge.Weight < 0)
        + (graph.Repulsion > 0 ? graph.VertexCount * (graph.VertexCount - 1L) / 2 - graph.EdgeCount : 0);
}
