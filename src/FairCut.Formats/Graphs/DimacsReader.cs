using FairCut.Formats.Drafting;
using FairCut.Graphs.Loading;

namespace FairCut.Formats.Graphs;

/// <summary>
/// Reads DIMACS and its offspring: comments that start with c, the line <c>p PROBLEM n m</c>, then m edges. In PACE's
/// cluster editing, whose problem is <c>cep</c>, unlisted pairs weigh -1.
/// </summary>
internal static class DimacsReader
{
    private static readonly string[] Problems = ["edge", "edges", "col", "clq", "sp", "max", "tw", "td", "ds", "vc"];

    public static MarkedFormat Pace { get; } = new(GraphFormat.Pace, start => ProblemOf(start) == "cep", draft =>
    {
        draft.ImpliedMissing = new ExactNumber(-1, 0);
        Read(draft, allowsWeights: false);
    });

    public static MarkedFormat Format { get; } =
        new(GraphFormat.Dimacs, start => Problems.Contains(ProblemOf(start)), draft =>
            Read(draft, allowsWeights: true));

    private static string? ProblemOf(FileStart start) =>
        Words.Split(start.Lines.Find(line => line[0] != 'c') ?? "") is ["p", var problem, var count, ..]
            && FileStart.Whole(count) >= 0
            ? problem
            : null;

    private static void Read(GraphDraft draft, bool allowsWeights)
    {
        using var lines = Words.Read(draft.Input, 'c').Where(words => words.Count > 0).GetEnumerator();
        var header = lines.MoveNext() && lines.Current[0] == "p"
            ? lines.Current
            : throw draft.Input.Fault(null, "it must start with the line 'p PROBLEM VERTICES EDGES'");
        int vertices = header.VertexCount(2);
        if (header[1] == "sp")
        {
            draft.NameScores("distance");
        }

        bool? hasWeights = null;
        while (lines.MoveNext())
        {
            // Lines that start with n are about one vertex.
            var words = lines.Current;
            int first = words[0] is "e" or "a" ? 1 : 0;
            if (words[0] == "n")
            {
                continue;
            }

            hasWeights ??= allowsWeights && words.Count > first + 2;
            if (words.Count != first + (hasWeights.Value ? 3 : 2))
            {
                throw words.Fault(
                    $"an edge here is two vertices{(hasWeights.Value ? " and a weight" : "")}, and no more");
            }

            var weight = hasWeights.Value ? draft.Weigh(words[first + 2], words.Line) : ExactNumber.One;
            draft.Rows.Add(words.Vertex(first, vertices), words.Vertex(first + 1, vertices), weight);
        }

        header.Confirm(header.Whole(3, "the number of edges"), draft.Rows.Count, "edges");
        draft.HasWeights = hasWeights == true;
        draft.DeclareVertices(vertices);
    }
}
