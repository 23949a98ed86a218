using FairCut.Formats.Bytes;
using FairCut.Formats.Graphs;
using FairCut.Formats.Tables;

namespace FairCut.Formats;

/// <summary>Reads lists of vertices and of pairs, as text, Parquet or xlsx, with a header or without.</summary>
public static class VertexFile
{
    /// <summary>
    /// Reads one vertex a row, from the only column or the one named like <c>id</c>. A column named <c>source</c> gives each
    /// vertex's source; one named <c>source_dataset</c> also goes into the id, as in a Splink table.
    /// </summary>
    /// <exception cref="InputException">The file is missing or faulty.</exception>
    public static IReadOnlyList<VertexEntry> ReadVertices(string path, ReadOptions? options = null) =>
        SideTable.Read(path, options, allowsBlanks: false, (input, rows) =>
        {
            int top = input.HasSchema ? 0 : SideTable.FindHeader(rows, row => SideTable.IdColumn(row) >= 0);
            if (top < 0 && rows.Find(row => row.Cells.Length > 1) is { } wide)
            {
                throw input.Fault(wide.Line, "the row has several cells; give one id a line, or add a header with a column 'id'");
            }

            var (idColumn, sourceColumn) = top < 0 ? (0, -1) : (Math.Max(0, SideTable.IdColumn(rows[top])), SideTable.SourceColumn(rows[top]));
            bool isSplink = top >= 0 && ColumnNames.Find(rows[top], "sourcedataset") >= 0;
            return rows[(top + 1)..].ConvertAll(row =>
            {
                string id = Id(input, row, idColumn);
                string? source = sourceColumn >= 0 && row[sourceColumn].Length > 0 ? row[sourceColumn] : null;
                return new VertexEntry(isSplink && source is not null ? SideTable.Qualify(source, id) : id, source);
            });
        });

    /// <summary>Reads one pair a row, from the first two columns or those named like an edge's ends.</summary>
    /// <exception cref="InputException">The file is missing or faulty.</exception>
    public static IReadOnlyList<PairEntry> ReadPairs(string path, ReadOptions? options = null) =>
        SideTable.Read(path, options, allowsBlanks: true, (input, rows) =>
        {
            int top = input.HasSchema ? 0 : SideTable.FindHeader(rows, row => ColumnNames.NamesEnds(row, rows));

            // A third cell may be a weight that came along from an edge list, but a third id would be a rule that is lost.
            if (top < 0 && rows.Find(row => row.Cells.Length > 2 && !(NumberStyle.IsNumber(row[2]) && !row[2].All(char.IsAsciiDigit))) is { } wide)
            {
                throw input.Fault(wide.Line, "the row has more than two cells; give one pair a line, or add the header 'source,target' to pass over the rest");
            }

            var (a, b) = (top < 0 ? null : ColumnNames.FindEnds(rows[top], allowShort: true)) ?? (0, 1);
            var sources = top < 0 ? null : Splink.SourceColumns(rows[top]);
            return rows[(top + 1)..].ConvertAll(row => sources is var (sourceA, sourceB)
                ? new PairEntry(SideTable.Qualify(row[sourceA], Id(input, row, a)), SideTable.Qualify(row[sourceB], Id(input, row, b)), row.Line)
                : new PairEntry(Id(input, row, a), Id(input, row, b), row.Line));
        });

    private static string Id(Input input, Row row, int column) =>
        row[column].Length > 0 ? row[column] : throw input.Fault(row.Line, $"the id in column {column + 1} is missing");
}

/// <summary>Two ids from one row of a file.</summary>
/// <param name="A">The first id.</param>
/// <param name="B">The second id.</param>
/// <param name="Line">The row's line, from 1.</param>
public readonly record struct PairEntry(string A, string B, long Line);
