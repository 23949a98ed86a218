using System.Globalization;
using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;
using FairCut.Formats.Tables;
using FairCut.Support;

namespace FairCut.Formats;

/// <summary>The labels in a file, matched to the vertices of a graph.</summary>
public sealed class LabelFile
{
    private LabelFile(int[] labels, List<string> unknown, string[] names) => (Labels, UnknownIds, Names) = (labels, unknown, names);

    /// <summary>A label from 0 for each vertex, or -1 where the file has none.</summary>
    public IReadOnlyList<int> Labels { get; }

    /// <summary>The text of each label, by its number, and then of those that only unknown ids have.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The ids in the file that the graph does not have.</summary>
    public IReadOnlyList<string> UnknownIds { get; }

    /// <summary>Reads any <see cref="LabelFormat"/>, or any table with a column of ids and a column of labels, which may be any text.</summary>
    /// <param name="path">The file.</param>
    /// <param name="graph">The graph whose ids the file uses.</param>
    /// <param name="options">Its <see cref="ReadOptions.Encoding"/>, and its <see cref="ReadOptions.Columns"/> as the id and the label.</param>
    /// <exception cref="InputException">The file is missing, faulty or ambiguous.</exception>
    public static LabelFile Read(string path, SignedGraph<string> graph, ReadOptions? options = null)
    {
        using var stream = Input.OpenFile(path);
        if (stream.CanSeek && options?.Columns is null && graph.Ids is IdTable ids)
        {
            var reading = new ReadOptions { Encoding = options?.Encoding };
            using var own = Input.OpenFile(path);
            if (Input.Read(own, path, reading, input => PlainLabels.TryRead(input, ids), CancellationToken.None) is var (labels, names))
            {
                return new LabelFile(labels, [], [.. names.Select(name => name.ToString(CultureInfo.InvariantCulture))]);
            }
        }

        return SideTable.Read(
            stream, path, options, allowsBlanks: true, (input, rows) => Match(input, graph, Entries(input, rows, graph, options?.Columns)));
    }

    private static IEnumerable<(long Line, string Id, string Label)> Entries(Input input, List<Row> rows, SignedGraph<string> graph, IReadOnlyList<string>? columns)
    {
        if (rows.Count > 0 && rows.TrueForAll(row => row.Cells.Length == 1))
        {
            return rows.Count == graph.VertexCount
                ? rows.Select((row, vertex) => (row.Line, graph.Ids[vertex], row[0]))
                : throw input.Fault(null, $"it has one label a line and {rows.Count} lines, but the graph has {graph.VertexCount} vertices");
        }

        (int Id, int Label) ColumnsIn(Row? header) =>
            columns is [var id, var label] ? (ColumnNames.Resolve(header, id), ColumnNames.Resolve(header, label))
            : header is null ? (0, 1)
            : (SideTable.IdColumn(header), ColumnNames.Find(header, "cluster", "clusterid", "label", "group", "community", "family", "truth", "entityid", "entity", "class", "part"));

        bool isByPosition = columns?.All(ColumnNames.IsPosition) ?? false;
        int top = isByPosition ? -1 : SideTable.FindHeader(rows, row => ColumnsIn(row) is ( >= 0, >= 0));
        var (idColumn, labelColumn) = ColumnsIn(top < 0 ? null : rows[top]);
        idColumn = top >= 0 && columns is null ? SideTable.IdColumn(rows[top], rows[(top + 1)..], id => graph.TryGetVertex(id, out _)) : idColumn;
        if (top < 0 && !isByPosition && (columns is not null || Preamble.UsualWidth(rows) > 2))
        {
            throw input.Fault(null, "it is not clear which columns hold the id and the label; name them 'vertex' and 'cluster', or, for score, use --label-columns or --truth-columns");
        }

        int sourceColumn = top < 0 ? -1 : SideTable.SourceColumn(rows[top]);
        bool isGuarded = !input.IsFromCells && !rows.Exists(row => Formulas.WouldRun(row[idColumn]));
        bool areLabelsGuarded = isGuarded && !rows.Exists(row => Formulas.WouldRun(row[labelColumn]));
        string IdIn(Row row) =>
            isGuarded && Formulas.Unguard(row[idColumn]) is var plain && graph.TryGetVertex(plain, out _) ? plain
            : sourceColumn >= 0 && SideTable.Qualify(row[sourceColumn], row[idColumn]) is var full && graph.TryGetVertex(full, out _) ? full
            : row[idColumn];

        // A first row that names no vertex, over labels of another kind, is a header with unusual names.
        bool hasOtherHeader = top < 0 && rows.Count > 1 && !graph.TryGetVertex(IdIn(rows[0]), out _) && !NumberStyle.IsNumber(rows[0][labelColumn])
            && !rows[1..].Exists(row => row[labelColumn] == rows[0][labelColumn]);
        return rows.Skip(hasOtherHeader ? 1 : top + 1).Select(row => (row.Line, IdIn(row), areLabelsGuarded ? Formulas.Unguard(row[labelColumn]) : row[labelColumn]));
    }

    private static LabelFile Match(Input input, SignedGraph<string> graph, IEnumerable<(long Line, string Id, string Label)> entries)
    {
        var labels = Labelling.Filled(graph.VertexCount, Labelling.None);
        var numberOf = new OrderedDictionary<string, int>(StringComparer.Ordinal);
        var (unknown, unused) = (new List<string>(), new List<string>());
        foreach (var (line, id, label) in entries)
        {
            if (!graph.TryGetVertex(id, out int vertex))
            {
                unknown.Add(id);
                unused.Add(label);
            }
            else if (label.Length > 0)
            {
                numberOf.TryAdd(label, numberOf.Count);
                labels[vertex] = labels[vertex] == Labelling.None || labels[vertex] == numberOf[label]
                    ? numberOf[label]
                    : throw input.Fault(line, $"the vertex {Input.Show(id)} already has another label");
            }
        }

        return new LabelFile(labels, unknown, [.. numberOf.Keys.Union(unused.Where(label => label != ""))]);
    }
}
