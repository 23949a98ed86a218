using System.Text.Json;

namespace FairCut.Cli.Report;

/// <summary>
/// The clusters that the page can list and draw, the worst first, for as long as a budget of bytes lasts.
/// Vertices are numbered anew, by their place in <see cref="Ids"/>, and an edge is the array [a, b, weight].
/// </summary>
internal sealed class ClusterDetails
{
    private const int BudgetBytes = 3_000_000, BytesPerCluster = 150, BytesPerEdge = 22, BytesPerVertex = 16;
    private const int MostMembers = 1000, MostCostlyEdges = 40, MostBonds = 60, LongestId = 200;
    private const int MostVerticesDrawnWhole = 120, MostEdgesDrawnWhole = 1500;

    private readonly SignedGraph<string> graph;
    private readonly IReadOnlyList<int> labels;
    private readonly Dictionary<int, int> placeOf = [];
    private long bytes;

    public ClusterDetails(SignedGraph<string> graph, Clustering clustering)
    {
        (this.graph, labels) = (graph, clustering.Labels);
        if (graph.VertexCount <= MostVerticesDrawnWhole && graph.EdgeCount <= MostEdgesDrawnWhole)
        {
            Whole = [.. graph.Edges.Where(edge => edge.Weight != 0).Select(Describe)];
        }

        Clusters = [.. clustering.OrderByDescending(cluster => (cluster.Cost, cluster.Size)).TakeWhile(_ => bytes < BudgetBytes).Select(Describe)];
    }

    public List<string> Ids { get; } = [];

    public List<int> ClusterOf { get; } = [];

    public List<Entry> Clusters { get; }

    /// <summary>Every edge of a small graph; null for a large one.</summary>
    public List<object[]>? Whole { get; }

    private Entry Describe(Cluster cluster)
    {
        var members = cluster.Members;
        bool IsInside(Edge edge) => labels[edge.B] == cluster.Number;
        var edges = members.SelectMany(graph.EdgesAt).Where(edge => !IsInside(edge) || edge.A < edge.B);

        // Among edges of one weight, those of the members that cost the most come first.
        var costly = edges.Where(edge => IsInside(edge) ? edge.Weight < 0 : edge.Weight > 0).ToList();
        var blame = costly.AggregateBy(edge => edge.A, 0m, (sum, edge) => sum + Math.Abs(edge.Weight)).ToDictionary();
        var heaviest = costly.OrderByDescending(edge => (Math.Abs(edge.Weight), blame[edge.A])).Take(MostCostlyEdges).ToList();

        // The drawing's positive edges: those that tie the costly members to the rest come first.
        var drawn = heaviest.SelectMany(edge => new[] { edge.A, edge.B }).ToHashSet();
        var bonds = edges.Where(edge => IsInside(edge) && edge.Weight > 0)
            .OrderByDescending(edge => ((drawn.Contains(edge.A) ? 1 : 0) + (drawn.Contains(edge.B) ? 1 : 0), edge.Weight)).Take(MostBonds);

        bytes += BytesPerCluster;
        return new Entry(
            cluster.Number, cluster.Size, $"{cluster.Cost}", $"{cluster.CutPositive}", $"{cluster.InsideNegative}", costly.Count,
            [.. members.OrderByDescending(member => blame.GetValueOrDefault(member)).Take(MostMembers).Select(PlaceOf)],
            [.. heaviest.Select(Describe)],
            [.. bonds.Select(Describe)]);
    }

    private object[] Describe(Edge edge)
    {
        bytes += BytesPerEdge + edge.Weight.Scale;
        return [PlaceOf(edge.A), PlaceOf(edge.B), $"{edge.Weight}"];
    }

    private int PlaceOf(int vertex)
    {
        if (placeOf.TryAdd(vertex, Ids.Count))
        {
            string id = graph.Ids[vertex];
            Ids.Add(id.Length <= LongestId ? id : id[..(char.IsLowSurrogate(id[LongestId]) ? LongestId - 1 : LongestId)] + "…");
            ClusterOf.Add(labels[vertex]);
            bytes += BytesPerVertex + JsonEncodedText.Encode(Ids[^1]).EncodedUtf8Bytes.Length;
        }

        return placeOf[vertex];
    }

    internal sealed record Entry(
        int Number, int Size, string Cost, string CutPositive, string InsideNegative, int CostlyCount, int[] Members, object[][] Costly, object[][] Bonds);
}
