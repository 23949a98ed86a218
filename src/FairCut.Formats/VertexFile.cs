using FairCut.Formats.Detection;
using FairCut.Formats.Tables;
using FairCut.Options;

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
        VertexTable.Read(path, options).Entries(_ => false);

    /// <summary>Reads vertices of a graph. If several columns are named like ids, the one that holds the graph's is taken.</summary>
    /// <exception cref="InputException">The file is missing or faulty.</exception>
    public static IReadOnlyList<VertexEntry> ReadVerticesOf(SignedGraph<string> graph, string path, ReadOptions? options = null) =>
        VertexTable.Read(path, options).Entries(id => graph.TryGetVertex(id, out _));

    /// <summary>Reads one pair a row, from the first two columns or those named like an edge's ends.</summary>
    /// <exception cref="InputException">The file is missing or faulty.</exception>
    public static IReadOnlyList<PairEntry> ReadPairs(string path, ReadOptions? options = null) =>
        ReadMarks(path, options).ConvertAll(mark => mark.Pair);

    /// <summary>The same, each with its verdict if the file is a saved review.</summary>
    internal static List<Mark> ReadMarks(string path, ReadOptions? options) =>
        SideTable.Read(path, options, allowsBlanks: true, (input, rows) =>
        {
            int top = input.HasSchema && rows.Count > 0 ? 0 : SideTable.FindHeader(rows, row => ColumnNames.NamesEnds(row, rows));

            // A third cell may be a weight that came along from an edge list, but a third id would be a rule that is lost.
            if (top < 0
                && rows.Find(row =>
                    row.Cells.Length > 2 && !(NumberStyle.IsNumber(row[2]) && !row[2].All(char.IsAsciiDigit))) is { } wide)
            {
                throw input.Fault(
                    wide.Line,
                    "the row has more than two cells; give one pair a line, or add the header 'source,target' to pass over the rest");
            }

            var named = top < 0 ? null : ColumnNames.FindEnds(rows[top], allowShort: true);
            var splinks = top < 0 ? null : Splink.FindEnds(rows[top], rows[(top + 1)..], named);
            var (a, b) = splinks is { Doubt: null } ? (splinks.A, splinks.B) : named ?? (0, 1);
            var sources = top < 0 ? null : splinks?.Sources ?? Splink.SourceColumns(rows[top]);
            string IdIn(Row row, int column, int? source) =>
                source is { } at ? SideTable.Qualify(row[at], SideTable.Id(input, row, column)) : SideTable.Id(input, row, column);
            int verdict = top < 0 ? -1 : ColumnNames.Find(rows[top], "verdict");
            return rows[(top + 1)..].ConvertAll(row => new Mark(
                new PairEntry(IdIn(row, a, sources?.A), IdIn(row, b, sources?.B), row.Line),
                verdict < 0 ? null : row[verdict]));
        });
}

/// <summary>A pair in a file of rules. In a saved review its verdict is "same" or "different".</summary>
internal sealed record Mark(PairEntry Pair, string? Verdict)
{
    /// <summary>Whether it counts in a file that is given for the rule of this name.</summary>
    public bool Suits(string? rule) => Verdict != (rule == Opt.MustLink.Name ? "different" : "same") || rule is null;
}

/// <summary>Two ids from one row of a file.</summary>
/// <param name="A">The first id.</param>
/// <param name="B">The second id.</param>
/// <param name="Line">The row's line, from 1.</param>
public readonly record struct PairEntry(string A, string B, long Line);
