using System.Globalization;

namespace FairCut.Formats.Lists;

/// <summary>
/// Labels without ids follow the vertices as they first appear, or as their ids count up. Only the graph can tell
/// which.
/// </summary>
internal static class LabelOrder
{
    public const string Mismatch = "labels without ids follow the vertices in the order of their first appearance, "
        + "but these fit the graph far better in the order of the ids; give each label its id";

    /// <summary>For each vertex, the place of its id among all, if those are whole numbers.</summary>
    public static int[]? Ranks(SignedGraph<string> graph)
    {
        var ids = new long[graph.VertexCount];
        for (int vertex = 0; vertex < ids.Length; vertex++)
        {
            if (!long.TryParse(graph.Ids[vertex], CultureInfo.InvariantCulture, out ids[vertex]))
            {
                return null;
            }
        }

        long[] sorted = [.. ids.Order()];
        return Array.ConvertAll(ids, id => Array.BinarySearch(sorted, id));
    }

    /// <summary>
    /// Whether the rival labels hold far more weight inside their clusters: a tenth of all, and more than chance gives.
    /// </summary>
    public static bool FitsFarBetter(SignedGraph<string> graph, int[] rival, int[] labels)
    {
        double gain = 0, total = 0, squares = 0;
        foreach (var (a, b, weight) in graph.UnitEdges())
        {
            gain += (rival[a] == rival[b] ? (double)weight : 0) - (labels[a] == labels[b] ? weight : 0);
            total += Math.Abs(weight);
            squares += (double)weight * weight;
        }

        return gain > Math.Max(total / 10, Math.Sqrt(squares));
    }

    /// <summary>
    /// Whether a sequence, which gave the vertices these labels, fits far better in the order of the ids.
    /// </summary>
    public static bool FollowsIds(SignedGraph<string> graph, int[] sequence, int[] labels) =>
        Ranks(graph) is { } ranks && FitsFarBetter(graph, Array.ConvertAll(ranks, rank => sequence[rank]), labels);
}
