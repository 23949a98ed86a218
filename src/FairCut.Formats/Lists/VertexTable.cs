using FairCut.Formats.Bytes;
using FairCut.Formats.Tables;

namespace FairCut.Formats.Lists;

/// <summary>A table with a row for each vertex. Which column holds the ids may be settled only once the graph's own are known.</summary>
internal sealed class VertexTable
{
    private readonly Input input;

    private VertexTable(Input input, List<Row> rows)
    {
        int top = input.HasSchema ? 0 : SideTable.FindHeader(rows, row => SideTable.IdColumn(row) >= 0);
        if (top < 0 && rows.Find(row => row.Cells.Length > 1) is { } wide)
        {
            throw input.Fault(wide.Line, "the row has several cells; give one id a line, or add a header with a column 'id'");
        }

        this.input = input;
        Header = top < 0 ? null : rows.ElementAtOrDefault(top);
        Rows = Header is null ? rows : rows[(top + 1)..];
    }

    public Row? Header { get; }

    public List<Row> Rows { get; }

    public static VertexTable Read(string path, ReadOptions? options) =>
        SideTable.Read(path, options, allowsBlanks: false, (input, rows) => new VertexTable(input, rows));

    public int IdColumn(Func<string, bool> isKnown) => Header is null ? 0 : Math.Max(0, SideTable.IdColumn(Header, Rows, isKnown));

    /// <summary>An entry for each row. Its source goes into its id if the graph names records so, or if Splink would.</summary>
    public List<VertexEntry> Entries(Func<string, bool> isKnown)
    {
        int idColumn = IdColumn(isKnown), sourceColumn = Header is null ? -1 : SideTable.SourceColumn(Header);
        string? SourceOf(Row row) => sourceColumn >= 0 && row[sourceColumn].Length > 0 ? row[sourceColumn] : null;
        bool isQualified = sourceColumn >= 0 && (Rows.Exists(row => isKnown(SideTable.Qualify(row[sourceColumn], row[idColumn])))
            || (ColumnNames.Find(Header!, "sourcedataset") >= 0 && !Rows.Exists(row => isKnown(row[idColumn]))));
        var ids = new IdCells(input, Rows.Select(row => row[idColumn]), isKnown);
        return Rows.ConvertAll(row =>
        {
            string id = SideTable.Id(input, row, idColumn);
            id = isQualified && SourceOf(row) is { } source ? SideTable.Qualify(source, id) : id;
            return new VertexEntry(ids.IdOf(id), SourceOf(row));
        });
    }
}
