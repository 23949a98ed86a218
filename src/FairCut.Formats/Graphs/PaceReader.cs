using FairCut.Formats.Drafting;
using FairCut.Loading;

namespace FairCut.Formats.Graphs;

/// <summary>Reads PACE's <c>.gr</c>: the line <c>p cep n m</c>, then m pairs. Unlisted pairs weigh -1.</summary>
internal static class PaceReader
{
    public static void Read(GraphDraft draft)
    {
        Words? header = null;
        int vertices = 0;
        foreach (var words in Words.Read(draft.Input, 'c').Where(words => words.Count > 0))
        {
            if (header is null)
            {
                header = words[0] == "p" ? words : throw words.Fault("a PACE file starts with 'p cep VERTICES EDGES'");
                vertices = header.VertexCount(2);
            }
            else
            {
                draft.Rows.Add(words.Vertex(0, vertices), words.Vertex(1, vertices),
                    words.Count == 2 ? ExactNumber.One : throw words.Fault("a PACE edge is two vertices and no more"));
            }
        }

        (header ?? throw draft.Input.Fault(null, "it has no line 'p cep VERTICES EDGES'")).Confirm(
            header.Whole(3, "the number of edges"), draft.Rows.Count, "edges");
        draft.HasWeights = false;
        draft.ImpliedMissing = new ExactNumber(-1, 0);
        draft.DeclareVertices(vertices);
    }
}
