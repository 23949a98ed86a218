using System.Text.RegularExpressions;
using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;
using FairCut.Formats.Tables;

namespace FairCut.Formats.Graphs;

/// <summary>Reads what networkx's <c>write_edgelist</c> writes by default: two ids, then their attributes as a Python dictionary.</summary>
internal static partial class NetworkxReader
{
    /// <summary>Columns that are all chosen by position are read as those of any table.</summary>
    public static bool Recognises(Input input, ReadOptions options) =>
        !input.IsFromCells && input.Head.Span.Contains((byte)'}') && options.Columns?.All(ColumnNames.IsPosition) != true
        && input.HeadLines().FirstOrDefault(IsContent) is { } line && Edge().IsMatch(line);

    public static void Read(GraphDraft draft)
    {
        var edges = new AttributedEdges(draft);
        foreach (var (line, text) in draft.Input.Lines().Where(line => IsContent(line.Text)))
        {
            var edge = Edge().Match(text);
            string[] ends = edge.Success ? edge.Groups["ends"].Value.Split(edge.Groups["separator"].Value) : [];
            if (ends is not [var a, var b])
            {
                throw draft.Input.Fault(
                    line, "expected two ids and a dictionary; if ids hold blanks, write the file with another delimiter");
            }

            var attributes = Attribute().Matches(edge.Groups["attributes"].Value);
            edges.Add(a, b, line, attributes.Select(found => KeyValuePair.Create(found.Groups["name"].Value, found.Groups["value"].Value)));
        }

        edges.Finish((id, _) => draft.Ids.VertexOf(id));
    }

    private static bool IsContent(string line) => line is [not '#', ..] or ['#', not (' ' or '\t'), .., '}'];

    [GeneratedRegex(@"^(?<ends>[^{]+)(?<separator>[ \t,;|])\{(?<attributes>('.*)?)\}$")]
    private static partial Regex Edge();

    // A value is text in quotes, a nested collection, or a number, which numpy 2 wraps in its type.
    [GeneratedRegex(
        """\G\s*'(?<name>[^']*)': (?>'(?<value>[^']*)'|"(?<value>[^"]*)"|np\.\w+\((?<value>[^)]*)\)|(?<value>[\[({][^\])}]*[\])}]|[^,]*)),?""")]
    private static partial Regex Attribute();
}
