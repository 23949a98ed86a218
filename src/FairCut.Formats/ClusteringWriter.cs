using System.Globalization;
using System.Text;
using System.Text.Json;
using FairCut.Formats.Tables;

namespace FairCut.Formats;

/// <summary>The forms of a label file. Each lists every vertex once, in the graph's order.</summary>
public enum LabelFormat
{
    /// <summary>CSV with the header <c>vertex,cluster</c>.</summary>
    Csv,

    /// <summary>Parquet with the columns <c>vertex</c> and <c>cluster</c>.</summary>
    Parquet,

    /// <summary>A JSON array of objects with the keys <c>vertex</c> and <c>cluster</c>.</summary>
    Json,

    /// <summary>One label a line, as METIS tools expect.</summary>
    Metis,
}

/// <summary>Writes a clustering under its graph's ids, as UTF-8. Streams stay open.</summary>
/// <param name="graph">The graph that was clustered.</param>
/// <param name="clustering">A clustering of that graph.</param>
public sealed class ClusteringWriter(SignedGraph<string> graph, Clustering clustering)
{
    /// <summary>Whether CSV puts an apostrophe before ids that a spreadsheet would run as formulas. <see cref="LabelFile"/> takes it off.</summary>
    public bool GuardsFormulas { get; init; } = true;

    /// <summary>Writes each vertex's cluster.</summary>
    public void WriteLabels(Stream output, LabelFormat format = LabelFormat.Csv)
    {
        var labels = clustering.Labels;
        var vertices = Enumerable.Range(0, graph.VertexCount);
        switch (format)
        {
            case LabelFormat.Csv:
                WriteLines(output, vertices.Select(v => string.Create(CultureInfo.InvariantCulture, $"{Id(v)},{labels[v]}")).Prepend("vertex,cluster"));
                break;
            case LabelFormat.Metis:
                WriteLines(output, labels.Select(label => label.ToString(CultureInfo.InvariantCulture)));
                break;
            case LabelFormat.Json:
                WriteJson(output, labels);
                break;
            case LabelFormat.Parquet:
                ParquetCells.WriteLabels(output, graph.Ids, labels);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }
    }

    /// <summary>Writes CSV with a row for each cluster, the worst first.</summary>
    public void WriteClusters(Stream output) => WriteLines(output, clustering
        .OrderByDescending(cluster => cluster.Cost)
        .Select(cluster => string.Create(CultureInfo.InvariantCulture, $"{cluster.Number},{cluster.Size},{cluster.Cost},{cluster.CutPositive},{cluster.InsideNegative}"))
        .Prepend("cluster,size,cost,cut_positive,inside_negative"));

    /// <summary>Writes CSV with a row for each violated edge, the heaviest first.</summary>
    public void WriteDisagreements(Stream output)
    {
        var labels = clustering.Labels;
        WriteLines(output, clustering.Disagreements
            .OrderByDescending(edge => Math.Abs(edge.Weight))
            .Select(edge => string.Create(
                CultureInfo.InvariantCulture,
                $"{Id(edge.A)},{Id(edge.B)},{edge.Weight},{labels[edge.A]},{labels[edge.B]},{(edge.Weight > 0 ? "cut_positive" : "inside_negative")}"))
            .Prepend("source,target,weight,source_cluster,target_cluster,kind"));
    }

    private static void WriteLines(Stream output, IEnumerable<string> lines)
    {
        using var writer = new StreamWriter(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        foreach (string line in lines)
        {
            writer.WriteLine(line);
        }
    }

    private string Id(int vertex) => CellText.Quote(GuardsFormulas ? Formulas.Guard(graph.Ids[vertex]) : graph.Ids[vertex]);

    private void WriteJson(Stream output, IReadOnlyList<int> labels) => WriteLines(output, labels
        .Select((label, v) => string.Create(
            CultureInfo.InvariantCulture,
            $$"""  {"vertex": "{{JsonEncodedText.Encode(graph.Ids[v])}}", "cluster": {{label}}}{{(v + 1 < labels.Count ? "," : "")}}"""))
        .Prepend("[")
        .Append("]"));
}
