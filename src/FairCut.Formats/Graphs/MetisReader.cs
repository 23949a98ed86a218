using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;
using FairCut.Graphs.Loading;

namespace FairCut.Formats.Graphs;

/// <summary>
/// Reads METIS: the line <c>n m [fmt [ncon]]</c>, then each vertex's neighbours on a line. Every edge is listed from
/// both ends.
/// </summary>
internal static class MetisReader
{
    private const int SampleLines = 2000;

    /// <summary>
    /// So many edges that are named from both ends are no coincidence, even in a file that is cut short.
    /// </summary>
    private const int Convincing = 8;

    public static MarkedFormat Format { get; } = new(GraphFormat.Metis, Recognises, Read);

    // METIS has no mark, only a header of counts and flags.
    private static bool Recognises(FileStart start) =>
        start.Content is [{ Length: >= 2 and <= 4 } header, ..]
        && header.All(word => FileStart.Whole(word) >= 0)
        && (header.Length == 2 || (header[2].Length <= 3 && header[2].All(flag => flag <= '1')))
        && (start.Extension is ".graph" or ".metis" || HasMutualLists(start.Input, header));

    // No list of edges fits the counts and also names each edge from both ends, as far as the first lines reach.
    private static bool HasMutualLists(Input input, string[] header)
    {
        int vertices = FileStart.Whole(header[0]);
        double arcs = 2.0 * FileStart.Whole(header[1]);
        string flags = header.ElementAtOrDefault(2)?.PadLeft(3, '0') ?? "000";
        long skipped = flags[0] - '0' + (flags[1] - '0') * (header.Length > 3 ? FileStart.Whole(header[3]) : 1L);
        int stride = flags[2] == '1' ? 2 : 1;
        var lines = input.HeadLines().Where(line => !line.StartsWith('%')).SkipWhile(line => line == "").Skip(1);
        var lists = new List<int[]>();
        foreach (string line in lines.SkipLast(input.HeadIsWhole ? 0 : 1).Take(SampleLines))
        {
            string[] words = Words.Split(line);
            int[] list = [.. words.Where((_, index) => index >= skipped && (index - skipped) % stride == 0)
                .Select(FileStart.Whole)];
            bool IsUnanswered(int other) => other <= lists.Count && !lists[other - 1].Contains(lists.Count + 1);
            if (list.Any(other => other < 1 || other > vertices || other == lists.Count + 1 || IsUnanswered(other)))
            {
                return false;
            }

            lists.Add(list);
        }

        double listed = lists.Sum(list => (long)list.Length);
        int forward = lists.Index().Sum(list =>
            list.Item.Count(other => other > list.Index + 1 && other <= lists.Count));
        int backward = lists.Index().Sum(list => list.Item.Count(other => other <= list.Index));
        bool isAll = input.HeadIsWhole && lists.Count < SampleLines;
        bool isLikeNoTable = backward > 0 || lists.Exists(list => list.Length != lists[0].Length);
        bool fitsCounts = isAll ? listed == arcs && lists.Count >= vertices && vertices > 0 : listed <= arcs;
        return forward == backward && (fitsCounts || backward >= Convincing) && (isAll || isLikeNoTable);
    }

    private static void Read(GraphDraft draft)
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
        draft.LoadsPerVertex = vertexWeights;
        for (; lines.MoveNext(); vertex++)
        {
            var words = lines.Current;
            if (vertexWeights == 1 && vertex < vertices)
            {
                draft.Loads.Add(words.Whole(skipped - 1, $"the weight of vertex {vertex + 1}"));
            }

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
