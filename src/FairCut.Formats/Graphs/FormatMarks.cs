using FairCut.Formats.Bytes;

namespace FairCut.Formats.Graphs;

/// <summary>
/// The formats that a file's start gives away: those that are read, and those that would be misread as a table.
/// </summary>
internal static class FormatMarks
{
    /// <summary>In the order in which they are tried.</summary>
    public static MarkedFormat[] All { get; } =
    [
        GraphMLReader.Format,
        GexfReader.Format,
        NodeLinkReader.Format,
        MatrixMarketReader.Format,
        PajekReader.Format,
        DimacsReader.Pace,
        DimacsReader.Format,
        GmlReader.Format,
        CpLibReader.Format,
        MetisReader.Format,
        SifReader.Format,
    ];

    /// <summary>Null for a table without a mark.</summary>
    public static GraphFormat? Find(Input input)
    {
        var start = new FileStart(input);
        if (OtherFormat(start) is { } other)
        {
            throw OtherKinds.Refusal(other, "save the graph as GraphML or as a list of edges");
        }

        return start.Content is [["MULTICUT"], ..]
            ? GraphFormat.Multicut
            : Array.Find(All, format => format.Recognises(start))?.Format;
    }

    private static string? OtherFormat(FileStart start) =>
        start.Extension == ".lgl" || IsLgl(start.Lines) ? "an LGL file"
        : start.Extension == ".tgf" || IsTgf(start.Lines) ? "a Trivial Graph Format file"
        : start.Content.Take(2).Select(OtherFormat).FirstOrDefault(name => name is not null);

    private static string? OtherFormat(string[] words) => Array.ConvertAll(words, word => word.ToLowerInvariant()) switch
    {
        ["graph" or "digraph" or "strict", .., "{"] or ["graph{" or "digraph{", ..] => "a Graphviz file",
        ["dl"] or ["dl", ['n', '=', ..], ..] or ["dl", "n", "=", ..] => "a UCINET DL file",
        [var first, ..] when first.StartsWith("nodedef>", StringComparison.Ordinal) => "a GDF file",
        [var first, ..] when first.StartsWith(">>graph6<<", StringComparison.Ordinal) => "a graph6 file",
        ["leda.graph"] => "a LEDA file",
        _ => null,
    };

    // What look like comments are vertices, each above the list of its neighbours.
    private static bool IsLgl(List<string> lines)
    {
        if (lines is not [['#', ' ', ..], ..])
        {
            return false;
        }

        var rows = lines.ConvertAll(Words.Split);
        var heads = rows.Where(row => row[0] == "#").Select(row => row is [_, var vertex] ? vertex : null).ToList();
        var neighbours = rows.Where(row => row[0] != "#").Select(row => row[0]).ToHashSet();
        return heads.Count > 1 && !heads.Contains(null) && rows.TrueForAll(row => row.Length <= 2)
            && heads.Exists(head => neighbours.Contains(head!));
    }

    // Each vertex with its label, then a lone #, then edges between those vertices.
    private static bool IsTgf(List<string> lines)
    {
        int mark = lines.IndexOf("#");
        if (mark < 2 || mark + 1 == lines.Count || lines[..mark].Exists(line => line[0] == '#'))
        {
            return false;
        }

        var vertices = lines[..mark].Select(line => Words.Split(line)[0]).ToHashSet();
        return vertices.Count == mark && lines[(mark + 1)..].TrueForAll(line =>
            Words.Split(line).Take(2).All(vertices.Contains));
    }
}
