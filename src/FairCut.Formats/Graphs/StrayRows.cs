using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;
using FairCut.Options;

namespace FairCut.Formats.Graphs;

/// <summary>
/// Refuses rows that have the shape of an edge and may be none. That shows only beside all the others.
/// </summary>
internal static class StrayRows
{
    /// <summary>
    /// A first line such as <c>6 7</c> or <c>6 6 7</c> may count the vertices and the edges below it.
    /// </summary>
    public static void RefuseCounts(GraphDraft draft)
    {
        if (draft.Rows.Count < 3 || draft.Rows.Blocks.Find(block => block.Count > 0)[0] is var first
            && draft.Ids.NumberOf(first.A) is null)
        {
            return;
        }

        int? vertices = draft.Ids.NumberOf(first.A);
        double? edges = !draft.HasWeights ? draft.Ids.NumberOf(first.B) : first.A == first.B
            ? first.Weight.ToDouble()
            : null;
        bool Fits(int vertex) => draft.Ids.NumberOf(vertex) <= vertices;
        if (edges == draft.Rows.Count - 1 && draft.Rows.All.Skip(1).All(row => Fits(row.A) && Fits(row.B)))
        {
            throw draft.Input.Fault(null, "its first row may count the vertices and the edges below it; "
                + $"use {Opt.Header.At("yes")} if it does, or else {Opt.Header.At("no")}");
        }
    }

    /// <summary>A row such as <c>#tea cake</c> is an edge only if ids here do start so.</summary>
    public static void RefuseComments(GraphDraft draft, bool isCutByBlanks)
    {
        bool[] isMarked = [.. draft.Ids.Select(id => id is ['#' or '%', ..])];
        if (draft.Rows.All.Any(row => isMarked[row.B])
            || 2 * draft.Rows.All.LongCount(row => isMarked[row.A]) > draft.Rows.Count)
        {
            return;
        }

        bool MayBeStruckOut(string id) => draft.Ids.Contains(id[1..]) || id[1..].All(char.IsAsciiDigit);
        if (draft.Ids.Where((id, vertex) => isMarked[vertex] && (isCutByBlanks || MayBeStruckOut(id)))
            .FirstOrDefault() is { } marked)
        {
            throw draft.Input.Fault(null, $"the row that starts with {Input.Show(marked)} may be a comment or an edge; "
                + $"put a space after the mark of a comment, or use {Opt.LiteralIds}");
        }
    }
}
