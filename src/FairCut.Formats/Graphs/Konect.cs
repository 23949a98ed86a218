using FairCut.Formats.Bytes;

namespace FairCut.Formats.Graphs;

/// <summary>The first line of a KONECT file, which says what the numbers on its edges mean.</summary>
internal sealed record Konect(bool IsBipartite, string Weights)
{
    /// <summary>Whether the third column, if there is one, holds only a placeholder before a time.</summary>
    public bool IsUnweighted => Weights == "unweighted";

    public static Konect? Of(Input input) =>
        input.Head.Span is [(byte)'%', ..] && Words.Split(input.HeadLines().First()[1..]) is [("sym" or "asym" or "bip") and var structure, var weights]
            ? new Konect(structure == "bip", weights)
            : null;

    /// <summary>Refuses numbers that look like signed weights and are not, unless the options say how to take them.</summary>
    public void RefuseFalseSigns(Input input, ReadOptions options)
    {
        if (Weights == "dynamic" && options.Columns is null)
        {
            throw input.Fault(1, "in a dynamic KONECT file +1 adds an edge and -1 removes it, so they are not signs; --columns 1,2 reads every pair that was ever joined");
        }

        if (Weights is "weighted" or "multiweighted" or "rating" or "multirating" && options is { Threshold: null, Columns: null, Probabilities: false })
        {
            throw input.Fault(1, "this KONECT file holds ratings, on a scale whose zero need not be neutral; give the neutral rating with --threshold");
        }
    }
}
