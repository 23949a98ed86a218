using FairCut.Formats.Tables;
using FairCut.Support;

namespace FairCut.Formats.Lists;

/// <summary>Labels as SNAP, MCL and OSLOM write them: each line lists the members of one cluster.</summary>
internal static class CommunityLines
{
    /// <summary>The line of each vertex, from 0. Null if the table is of another kind.</summary>
    public static int[]? Read(Table table, SignedGraph<string> graph)
    {
        int[] labels = Labelling.Filled(graph.VertexCount, Labelling.None);
        var widths = new HashSet<int>();
        int lines = 0;
        foreach (var row in table.Rows)
        {
            // Where most clusters are single, no separator was found.
            string[] cells = row.Cells is [var only] && !graph.Has(only) ? only.Split(' ', ',', ';') : row.Cells;
            string[] members = Array.FindAll(cells, cell => cell != "");
            widths.Add(members.Length);
            foreach (int vertex in Array.ConvertAll(members, graph.Find))
            {
                if (vertex < 0 || labels[vertex] != Labelling.None)
                {
                    bool overlaps = vertex >= 0 && widths.Count > 1 && widths.Max() > 2;
                    return overlaps ? throw table.Input.Fault(
                        row.Line, $"{Bytes.Input.Show(graph.Ids[vertex])} is in two clusters") : null;
                }

                labels[vertex] = lines;
            }

            lines++;
        }

        // Two cells a line may be an id and its label, but those would not name every vertex once.
        return widths.Any(width => width > 1) && (!widths.SetEquals([2]) || !labels.Contains(Labelling.None))
            ? labels
            : null;
    }
}
