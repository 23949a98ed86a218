using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Text;
using System.Text.Json;
using FairCut.Formats.Drafting;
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
    private const int BufferBytes = 1 << 16;

    /// <summary>
    /// Whether CSV puts an apostrophe before ids that a spreadsheet would run as formulas. <see cref="LabelFile"/>
    /// takes it off.
    /// </summary>
    public bool GuardsFormulas { get; init; } = true;

    /// <summary>A label for each cluster, as <see cref="Lineage.Labels"/> gives, to write in place of its number.</summary>
    public IReadOnlyList<string>? ClusterNames { get; init; }

    /// <summary>If given, labels get a third column with this <see cref="Lineage.LastLabel"/>. METIS has no room for it.</summary>
    public string? LastLabel { get; init; }

    /// <summary>If given, the table of clusters gets a last column that says whether each one's component is proved.</summary>
    public ComponentProofs? Proofs { get; init; }

    /// <summary>Writes each vertex's cluster. In Parquet and JSON, labels are numbers unless one of them is other text.</summary>
    public void WriteLabels(Stream output, LabelFormat format = LabelFormat.Csv)
    {
        var labels = clustering.Labels;
        int[]? numbers = format is LabelFormat.Json or LabelFormat.Parquet ? NumericLabels() : null;
        var vertices = Enumerable.Range(0, graph.VertexCount);
        switch (format)
        {
            case LabelFormat.Csv:
                WriteCsvLabels(output);
                break;
            case LabelFormat.Metis:
                WriteLines(output, labels.Select(Label));
                break;
            case LabelFormat.Json:
                string Value(int v) => numbers is null ? $"\"{JsonEncodedText.Encode(ClusterNames![labels[v]])}\"" : Label(labels[v]);
                string last = LastLabel is null ? "" : $", \"{LabelLayout.LastLabel}\": \"{JsonEncodedText.Encode(LastLabel)}\"";
                string Entry(int v) => $$"""  {"vertex": "{{JsonEncodedText.Encode(graph.Ids[v])}}", "cluster": {{Value(v)}}{{last}}}""";
                WriteLines(output, vertices.Select(v => v + 1 < labels.Count ? Entry(v) + "," : Entry(v)).Prepend("[").Append("]"));
                break;
            case LabelFormat.Parquet:
                ParquetCells.WriteLabels(output, graph.Ids, labels, numbers, ClusterNames, LastLabel);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }
    }

    /// <summary>Writes CSV with a row for each cluster, the worst first.</summary>
    public void WriteClusters(Stream output)
    {
        string Proved(Cluster cluster) => Proofs is null ? "" : Proofs.IsClusterProved[cluster.Number] ? ",true" : ",false";
        WriteLines(output, clustering
            .OrderByDescending(cluster => cluster.Cost)
            .Select(cluster =>
                Text($"{Label(cluster.Number)},{cluster.Size},{cluster.Cost},{cluster.CutPositive},{cluster.InsideNegative}{Proved(cluster)}"))
            .Prepend($"cluster,size,cost,cut_positive,inside_negative{(Proofs is null ? "" : ",proved")}"));
    }

    /// <summary>Writes CSV with a row for each violated edge, the heaviest first.</summary>
    public void WriteDisagreements(Stream output)
    {
        var labels = clustering.Labels;
        static string Kind(Edge edge) => edge.Weight > 0 ? "cut_positive" : "inside_negative";
        WriteLines(output, clustering.Disagreements
            .OrderByDescending(edge => Math.Abs(edge.Weight))
            .Select(edge => Text($"{Id(edge.A)},{Id(edge.B)},{edge.Weight},{Label(labels[edge.A])},{Label(labels[edge.B])},{Kind(edge)}"))
            .Prepend("source,target,weight,source_cluster,target_cluster,kind"));
    }

    /// <summary>Writes CSV with a row for each of these members, as <see cref="Review.Members"/> gives them.</summary>
    public void WriteMembers(Stream output, IEnumerable<Member> members)
    {
        var labels = clustering.Labels;
        string RunnerUp(Member member) => member.RunnerUp is { } cluster ? Label(cluster) : "";
        WriteLines(output, members
            .Select(member => Text($"{Id(member.Vertex)},{Label(labels[member.Vertex])},{member.Cost},{member.Margin},{RunnerUp(member)}"))
            .Prepend("vertex,cluster,cost,margin,runner_up"));
    }

    /// <summary>Writes CSV with the changes since an earlier clustering.</summary>
    public void WriteChanges(Stream output, Lineage lineage)
    {
        ArgumentNullException.ThrowIfNull(lineage);
        WriteLines(output, lineage.Rows
            .Select(row =>
                Text($"{Cell(row.Label)},{row.Change.ToString().ToLowerInvariant()},{row.Size},{Cell(row.Earlier ?? "")},{row.Shared}"))
            .Prepend("cluster,change,size,earlier,shared"));
    }

    private static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private static void WriteLines(Stream output, IEnumerable<string> lines)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var writer = new StreamWriter(output, encoding, BufferBytes, leaveOpen: true) { NewLine = "\n" };
        foreach (string line in lines)
        {
            writer.WriteLine(line);
        }
    }

    // Nearly every run writes this, so the cores make its text, a few blocks of rows at a time.
    private void WriteCsvLabels(Stream output)
    {
        const int BlockRows = 1 << 14, BlocksAtOnce = 16;
        var texts = new ArrayBufferWriter<byte>[BlocksAtOnce];
        output.Write(Encoding.UTF8.GetBytes(LastLabel is null ? "vertex,cluster\n" : $"vertex,cluster,{LabelLayout.LastLabel}\n"));
        for (int first = 0; first < graph.VertexCount; first += BlocksAtOnce * BlockRows)
        {
            int StartOf(int block) => Math.Min(first + block * BlockRows, graph.VertexCount);
            int blocks = (StartOf(BlocksAtOnce) - first + BlockRows - 1) / BlockRows;

            // Writers that were made together would share cache lines.
            clustering.Workers.For(blocks, (block, _) =>
                FormatCsvLabels(StartOf(block), StartOf(block + 1), texts[block] ??= new(16 * (StartOf(block + 1) - StartOf(block)))));
            foreach (var text in texts.AsSpan(0, blocks))
            {
                output.Write(text.WrittenSpan);
            }
        }

        output.Flush();
    }

    // It makes no string for a row or for a number.
    private void FormatCsvLabels(int start, int stop, ArrayBufferWriter<byte> text)
    {
        const int LongestNumber = 10;
        var ids = graph.Ids as IdTable;
        void AddCell(string? words, int number, char end)
        {
            var room = text.GetSpan(1 + (words is null ? LongestNumber : Encoding.UTF8.GetMaxByteCount(words.Length)));
            _ = words is null ? Utf8Formatter.TryFormat(number, room, out int length) : Encoding.UTF8.TryGetBytes(words, room, out length);
            room[length] = (byte)end;
            text.Advance(length + 1);
        }

        text.ResetWrittenCount();
        for (int vertex = start; vertex < stop; vertex++)
        {
            var id = ids?.NumberOf(vertex);
            int cluster = clustering.LabelOf(vertex);
            AddCell(id is null ? Id(vertex) : null, id ?? 0, ',');
            AddCell(ClusterNames is null ? null : Label(cluster), cluster, LastLabel is null ? '\n' : ',');
            if (LastLabel is not null)
            {
                AddCell(Cell(LastLabel), 0, '\n');
            }
        }
    }

    private string Cell(string text) => CellText.Quote(GuardsFormulas ? Formulas.Guard(text) : text);

    private string Id(int vertex) => Cell(graph.Ids[vertex]);

    private string Label(int cluster) =>
        ClusterNames is null ? cluster.ToString(CultureInfo.InvariantCulture) : Cell(ClusterNames[cluster]);

    // Each cluster's label as a number, or null if one is not.
    private int[]? NumericLabels()
    {
        static int ValueOf(string name) => IdTable.IsPlainNumber(name.AsSpan(), out int value) ? value : -1;
        int[] numbers = [.. ClusterNames?.Select(ValueOf) ?? Enumerable.Range(0, clustering.Count)];
        return numbers.Contains(-1) ? null : numbers;
    }
}
