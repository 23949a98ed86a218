using FairCut.Formats.Drafting;

namespace FairCut.Formats.Graphs;

/// <summary>Reads CP-Lib: the number of vertices, then the upper triangle row by row, with line breaks anywhere.</summary>
internal static class CpLibReader
{
    public static void Read(GraphDraft draft)
    {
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
