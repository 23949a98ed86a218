using FairCut.Formats.Bytes;
using FairCut.Formats.Containers;
using FairCut.Formats.Tables;

namespace FairCut.Formats.Lists;

/// <summary>A table that goes with a graph, such as labels or pairs, in any form that an edge list may take.</summary>
internal static class SideTable
{
    /// <summary>A header is among the first so many rows.</summary>
    public const int HeaderRows = 5;

    private static readonly string[] IdNames = ["vertex", "uniqueid", "recordid", "id", "node", "nodeid", "terminal", "record"];

    /// <param name="path">The file.</param>
    /// <param name="options">Only the encoding is used: the other options describe the graph's own file.</param>
    /// <param name="allowsBlanks">Whether spaces and bars may separate cells. In a list of single ids they are part of the id.</param>
    /// <param name="interpret">Makes the result from the rows.</param>
    public static T Read<T>(string path, ReadOptions? options, bool allowsBlanks, Func<Input, List<Row>, T> interpret) =>
        Read(null, path, options, allowsBlanks, interpret);

    public static T Read<T>(Stream? stream, string name, ReadOptions? options, bool allowsBlanks, Func<Input, List<Row>, T> interpret) =>
        Open(stream, name, options, allowsBlanks, table => interpret(table.Input, [.. table.Rows]));

    /// <summary>Like <c>Read</c>, for a table that may be too long to keep as rows.</summary>
    public static T Open<T>(Stream? stream, string name, ReadOptions? options, bool allowsBlanks, Func<Table, T> interpret)
    {
        options = new ReadOptions { Encoding = options?.Encoding, IsSideFile = true };
        return Unwrapping.Read(stream, name, options, input =>
        {
            int WidthUnder(byte candidate) => Preamble.UsualWidth(Row.Sample(input, candidate));

            // Ids such as sp|P12345 hold bars, so bars give way to blanks that make two columns.
            bool barsAreInIds = allowsBlanks && WidthUnder((byte)'|') > 2 && WidthUnder((byte)' ') == 2;
            byte separator = Row.Separators(input, options)
                .Where(candidate => candidate switch { (byte)' ' => allowsBlanks, (byte)'|' => allowsBlanks && !barsAreInIds, _ => true })
                .FirstOrDefault(candidate => WidthUnder(candidate) > 1, (byte)'\t');
            return interpret(Table.Streaming(input, separator).Kept());
        }, CancellationToken.None);
    }

    /// <summary>The position of the first early row that is a header, or -1. Rows above it are titles.</summary>
    public static int FindHeader(List<Row> rows, Predicate<Row> isHeader) =>
        rows.FindIndex(0, Math.Min(rows.Count, HeaderRows), isHeader) is >= 0 and var index
        && rows[..index].TrueForAll(row => Preamble.Filled(row) < Preamble.Filled(rows[index]))
            ? index
            : -1;

    /// <summary>The column that is named most like an id, or -1.</summary>
    public static int IdColumn(Row header) => IdColumns(header).FirstOrDefault(-1);

    /// <summary>Of the columns that are named like ids, the one that holds the most known ones.</summary>
    public static int IdColumn(Row header, IEnumerable<Row> rows, Func<string, bool> isKnown)
    {
        int source = SourceColumn(header);
        int Matches(int column) => rows.Count(row => isKnown(row[column]) || (source >= 0 && isKnown(Qualify(row[source], row[column]))));
        var candidates = IdColumns(header);
        return candidates.Count > 1 ? candidates.MaxBy(Matches) : candidates.FirstOrDefault(-1);
    }

    public static string Id(Input input, Row row, int column) =>
        row[column].Length > 0 ? row[column] : throw input.Fault(row.Line, $"the id in column {column + 1} is missing");

    public static int SourceColumn(Row header) => ColumnNames.Find(header, "sourcedataset", "source");

    /// <summary>A record's id as the graph has it: with its source before it, if the graph names records as Splink does.</summary>
    public static string Qualify(string source, string id) =>
        source + System.Text.Encoding.UTF8.GetString(Layouts.Splink.IdJoint) + id;

    private static List<int> IdColumns(Row header)
    {
        string[] keys = Array.ConvertAll(header.Cells, ColumnNames.Key);
        var keyed = header.Cells.Index().Where(name => ColumnNames.IsKey(name.Item) && keys[name.Index] is not ("clusterid" or "entityid"));
        var named = IdNames.Select(name => Array.IndexOf(keys, name))
            .Concat(keyed.Select(name => name.Index)).Append(Array.IndexOf(keys, "name"));
        return [.. named.Where(column => column >= 0).Distinct().Take(IdNames.Length)];
    }
}
