using FairCut.Formats.Drafting;
using FairCut.Formats.Tables;

namespace FairCut.Formats.Graphs;

/// <summary>The prediction tables of Splink, the record linkage library.</summary>
internal static class Splink
{
    private const string MatchWeight = "matchweight";

    /// <summary>What Splink puts between a record's source and its id to name it across sources.</summary>
    public static ReadOnlySpan<byte> IdJoint => "-__-"u8;

    /// <summary>The column to score pairs by, or -1. The match weight keeps its precision where probabilities round to 1.</summary>
    public static int ScoreColumn(Row header) => ColumnNames.Find(header, MatchWeight, "matchprobability");

    public static ScoreKind KindOf(string scoreColumn) => ColumnNames.Key(scoreColumn) == MatchWeight ? ScoreKind.LogOdds : ScoreKind.Probability;

    public static (int A, int B)? SourceColumns(Row header) =>
        (ColumnNames.Find(header, "sourcedatasetl"), ColumnNames.Find(header, "sourcedatasetr")) is ( >= 0, >= 0) and var columns ? columns : null;
}
