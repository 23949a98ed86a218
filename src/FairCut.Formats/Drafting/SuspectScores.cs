using System.Globalization;
using FairCut.Options;

namespace FairCut.Formats.Drafting;

/// <summary>Finds scores that are read without fault and yet give a poor clustering.</summary>
internal static class SuspectScores
{
    /// <summary>Among this many compared pairs, some are all but certainly different, unless those were dropped.</summary>
    private const int LeastRows = 30;

    private const double Unlikely = 0.04;

    /// <summary>The probability to suggest for dropped pairs, as a share of the cut. It is measured in splink.md.</summary>
    private const double ShareOfCut = 0.4;

    public static IEnumerable<string> Warnings(GraphDraft draft)
    {
        if (CutOf(draft) is { } cut)
        {
            string least = cut.ToString("0.##", CultureInfo.InvariantCulture);
            string missing = (ShareOfCut * Math.Min(cut, 0.5)).ToString("0.##", CultureInfo.InvariantCulture);
            yield return $"no pair has a probability below {least}, so the table seems cut off at a threshold, and "
                + "has lost the evidence that keeps records apart; predict without a threshold, "
                + $"or score the dropped pairs with {Opt.Missing.At(missing)}";
        }
    }

    // One part of a larger table says nothing about the whole.
    private static double? CutOf(GraphDraft draft)
    {
        if (!draft.Scoring.IsOdds || draft.Options is not { Missing: null, Scale: null } || draft.Rows.Count < LeastRows)
        {
            return null;
        }

        double least = 1;
        foreach (var row in draft.Rows.All)
        {
            least = Math.Min(least, draft.Scoring.ScoreOf(row.Weight.ToDouble()));
            if (least < Unlikely)
            {
                return null;
            }
        }

        return least;
    }
}
