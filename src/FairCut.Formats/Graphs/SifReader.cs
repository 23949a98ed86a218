using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;
using FairCut.Formats.Tables;
using FairCut.Graphs.Loading;
using FairCut.Options;

namespace FairCut.Formats.Graphs;

/// <summary>
/// Reads Cytoscape's SIF: a node, a relation, and the nodes that it has that relation with. Lines such as <c>a -> b</c>
/// are that too.
/// </summary>
internal static class SifReader
{
    private const int LeastLines = 3;

    // Cytoscape's own kinds of interaction, and arrows. None of them says "apart".
    private static readonly string[] PlainRelations = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "->", "--",
        "<->", "=>", "-->"];

    public static MarkedFormat Format { get; } = new(GraphFormat.Sif, start =>
        start.Extension == ".sif" || HasRelations(start), Read);

    // If a file has tabs, blanks are part of its ids.
    private static string[] CellsOf(string line, bool hasTabs) =>
        hasTabs ? line.Split('\t', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            : Words.Split(line);

    // The second word is a known relation, or one word throughout with the same nodes before and after it.
    private static bool HasRelations(FileStart start)
    {
        bool hasTabs = start.Input.Head.Span.Contains((byte)'\t');
        if (start.Lines is not [var first, ..] || CellsOf(first, hasTabs) is not [_, var relation, _, ..]
            || NumberStyle.IsNumber(relation))
        {
            return false;
        }

        var rows = start.Lines.SkipLast(start.Input.HeadIsWhole ? 0 : 1).Select(line => CellsOf(line, hasTabs))
            .Where(row => row.Length > 1).ToList();
        var sources = rows.Select(row => row[0]).ToHashSet();
        bool IsRelation(string word) => PlainRelations.Contains(relation)
            ? PlainRelations.Contains(word)
            : word == relation;
        bool isKnown = PlainRelations.Contains(relation) && !sources.Contains(relation);
        return rows.TrueForAll(row => row.Length > 2 && IsRelation(row[1]) && !NumberStyle.IsOddAsId(row[2]))
            && (isKnown || (rows.Count >= LeastLines && 2 * rows.Count(row => sources.Contains(row[2])) >= rows.Count
                && IsNoStar(rows)));
    }

    // A star has one row for each leaf, and its weights may be among their ids by chance.
    private static bool IsNoStar(List<string[]> rows) =>
        rows.Exists(row => !NumberStyle.IsNumber(row[2])) || rows.DistinctBy(row => row[0]).Count() < rows.Count;

    private static void Read(GraphDraft draft)
    {
        bool hasTabs = draft.Input.Head.Span.Contains((byte)'\t');
        string? first = null;
        foreach (var (line, text) in draft.Input.Lines().Where(line =>
            line.Text != "" && !line.Text.StartsWith("# ", StringComparison.Ordinal)))
        {
            string[] cells = CellsOf(text, hasTabs);
            int source = cells.Length != 2 ? draft.Ids.VertexOf(cells[0])
                : throw draft.Input.Fault(line, "the relation has no target");
            string? relation = cells.ElementAtOrDefault(1);
            first ??= relation;
            bool arePlain = PlainRelations.Contains(first) && PlainRelations.Contains(relation);
            if (relation is not null && relation != first && !arePlain && !draft.Options.Unweighted)
            {
                throw draft.Input.Fault(line,
                    $"it has the relations {Input.ShowAll([first!, relation])}, which may mean opposite things; "
                    + $"{Opt.Unweighted} takes all for links");
            }

            foreach (string target in cells.Skip(2))
            {
                draft.Rows.Add(source, draft.Ids.VertexOf(target), ExactNumber.One);
            }
        }

        draft.HasWeights = false;
    }
}
