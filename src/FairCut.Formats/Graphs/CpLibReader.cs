using FairCut.Formats.Drafting;

namespace FairCut.Formats.Graphs;

/// <summary>Reads CP-Lib: the number of vertices, then the upper triangle row by row, with line breaks anywhere.</summary>
internal static class CpLibReader
{
    public static MarkedFormat Format { get; } = new(GraphFormat.CpLib, Recognises, Read);

    // The count n, then rows of n - 1 and n - 2 numbers.
    private static bool Recognises(FileStart start) =>
        start.Content is [[var count], var first, var second, ..]
        && FileStart.Whole(count) is > 4 and var vertices && first.Length == vertices - 1
        && second.Length == vertices - 2;

    private static void Read(GraphDraft draft)
    {
        draft.IsSigned = true;
        Words? header = null;
        int vertices = 0, row = 0, column = 1;
        long weights = 0;
        foreach (var words in Words.Read(draft.Input, '#').Where(words => words.Count > 0))
        {
            vertices = header is null ? words.VertexCount(0) : vertices;
            header ??= words;
            for (int index = words == header ? 1 : 0; index < words.Count; index++, weights++)
            {
                if (column < vertices)
                {
                    draft.Rows.Add(row, column, draft.Weigh(words[index], words.Line));
                    (row, column) = column + 1 < vertices ? (row, column + 1) : (row + 1, row + 2);
                }
            }
        }

        (header ?? throw draft.Input.Fault(null, "it has no number of vertices")).Confirm(
            vertices * (vertices - 1L) / 2, weights, "weights");
        draft.DeclareVertices(vertices);
    }
}
