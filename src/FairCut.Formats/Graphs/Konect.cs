using System.Globalization;
using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;
using FairCut.Options;

namespace FairCut.Formats.Graphs;

/// <summary>
/// The first lines of a KONECT file, which say what the numbers on its edges mean and how many edges and vertices it
/// has.
/// </summary>
internal sealed record Konect(bool IsBipartite, string Weights)
{
    /// <summary>Whether the third column, if there is one, holds only a placeholder before a time.</summary>
    public bool IsUnweighted => Weights == "unweighted";

    public bool IsSigned => Weights is "signed" or "multisigned";

    public static Konect? Of(Input input) =>
        input.Head.Span is [(byte)'%', ..]
            && Words.Split(input.HeadLines().First()[1..]) is [("sym" or "asym" or "bip") and var structure, var weights]
            ? new Konect(structure == "bip", weights)
            : null;

    /// <summary>
    /// Holds the file to its second line, <c>% EDGES LEFT RIGHT</c>, if it has one: that shows isolated vertices and
    /// lost rows.
    /// </summary>
    public void ApplyCounts(GraphDraft draft)
    {
        string line = draft.Input.HeadLines().ElementAtOrDefault(1) ?? "";
        static long CountOf(string word) => long.TryParse(word, CultureInfo.InvariantCulture, out long count) ? count : -1;
        long[] counts = Array.ConvertAll(Words.Split(line.TrimStart('%')), CountOf);
        if (!line.StartsWith('%') || counts is not ([>= 0] or [>= 0, >= 0, >= 0]))
        {
            return;
        }

        if (counts[0] > draft.Rows.Count)
        {
            throw draft.Input.Fault(
                2, $"it counts {counts[0]} edges, but the file has {draft.Rows.Count}, so it seems cut short; "
                + "if rows were taken out on purpose, delete this line");
        }

        if (counts is [_, var left, var right] && IsBipartite)
        {
            Declare(draft, [("left:", left), ("right:", right)]);
        }
        else if (counts is [_, var vertices, _])
        {
            Declare(draft, [("", vertices)]);
        }
    }

    /// <summary>Refuses numbers that look like signed weights and are not, unless the options say how to take them.</summary>
    public void RefuseFalseSigns(Input input, ReadOptions options)
    {
        if (Weights == "dynamic" && options.Columns is null)
        {
            throw input.Fault(1, $"in a dynamic KONECT file +1 adds an edge and -1 removes it, so they are not signs; "
                + $"{Opt.Columns.At("1,2")} reads every pair that was ever joined");
        }

        if (Weights is "weighted" or "multiweighted" or "rating" or "multirating"
            && options is { Threshold: null, MatchWeight: null, Columns: null, Probabilities: false, Unweighted: false })
        {
            throw input.Fault(1, $"this KONECT file holds ratings, on a scale whose zero need not be neutral; "
                + $"give the neutral rating with {Opt.Threshold}");
        }
    }

    // Vertices are numbered from 1. A file whose ids are not has no place for those that are missing.
    private static void Declare(GraphDraft draft, (string Prefix, long Count)[] sides)
    {
        // LINQ's Sum over the sides would wait for the JIT, which shows in a short run.
        double declared = sides[0].Count + (sides.Length > 1 ? (double)sides[1].Count : 0);
        if (declared == draft.Ids.Count)
        {
            return;
        }

        var ids = sides.SelectMany(
            side => Enumerable.Range(1, (int)side.Count).Select(v => FormattableString.Invariant($"{side.Prefix}{v}")));
        if (declared > Limits.VerticesWithoutEdges + draft.Ids.Count || ids.Count(draft.Ids.Contains) < draft.Ids.Count)
        {
            draft.Input.Warn($"line 2 counts {declared} vertices, which does not fit the file's {draft.Ids.Count} ids; none were added");
            return;
        }

        foreach (string id in ids)
        {
            draft.Ids.VertexOf(id);
        }
    }
}
