using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;
using FairCut.Loading;

namespace FairCut.Formats.Graphs;

/// <summary>
/// Reads METIS: the line <c>n m [fmt [ncon]]</c>, then each vertex's neighbours on a line. Every edge is listed from
/// both ends.
/// </summary>
internal static class MetisReader
{
    public static void Read(GraphDraft draft)
    {
        using var lines = Words.Read(draft.Input, '%').SkipWhile(words => words.Count == 0).GetEnumerator();
        var header = lines.MoveNext() ? lines.Current : throw draft.Input.Fault(null, "it has no line 'VERTICES EDGES'");
        int vertices = header.VertexCount(0), vertex = 0;

        // The digits of fmt say whether there are vertex sizes, vertex weights and edge weights.
        string flags = header[2].PadLeft(3, '0');
        if (flags.Length > 3 || flags.Any(flag => flag is not ('0' or '1')))
        {
            throw header.Fault($"the format code {Input.Show(header[2])} is not up to three digits of 0 or 1");
        }

        long vertexWeights = flags[1] == '0' ? 0 : header.Count > 3 ? header.Whole(3, "the number of vertex weights") : 1;
        int skipped = flags[0] - '0' + (int)Math.Min(vertexWeights, Limits.Columns);
        draft.HasWeights = flags[2] == '1';

        var entries = new MatrixEntries(draft);
        for (; lines.MoveNext(); vertex++)
        {
            var words = lines.Current;
            for (int index = skipped; index < words.Count; index += draft.HasWeights ? 2 : 1)
            {
                int neighbour = vertex < vertices
                    ? words.Vertex(index, vertices)
                    : throw words.Fault($"there are more lines than the {vertices} vertices");
                entries.Add(vertex, neighbour, draft.HasWeights ? draft.Weigh(words[index + 1], words.Line) : ExactNumber.One);
            }
        }

        if (!entries.IsSymmetric)
        {
            throw draft.Input.Fault(null, "METIS lists each edge from both ends with one weight, but here the two ends disagree");
        }

        entries.Finish();
        header.Confirm(header.Whole(1, "the number of edges"), draft.Rows.Count, "edges");
        draft.DeclareVertices(vertices);
    }
}
