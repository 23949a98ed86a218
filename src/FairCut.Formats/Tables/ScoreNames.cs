namespace FairCut.Formats.Tables;

/// <summary>What the name of a column or an attribute tells of the scores in it.</summary>
internal static class ScoreNames
{
    private static readonly string[] Weights =
    [
        "weight", "weights", "w", "sign", "score", "similarity", "rating", "value",
        "probability", "prob", "cost", "strength", "correlation", "trust", "edgeweight", "combinedscore",
    ];

    // A name with one of these words is the weight only where no other column competes.
    private static readonly string[] Amounts =
    [
        "count", "counts", "n", "num", "freq", "frequency", "amount", "total", "volume", "flow", "capacity",
            "intensity", "wt",
        "confidence", "affinity", "sim", "jaccard", "cosine", "cor", "corr", "r", "rho", "signs", "polarity", "vote",
            "votes",
    ];

    private static readonly string[] Significances = ["p", "pval", "pvalue", "padj", "adjp", "adjpval", "q", "qval",
        "qvalue", "fdr", "evalue"];

    private static readonly string[] Distances =
        ["dist", "dissimilarity", "divergence", "levenshtein", "hamming", "euclidean", "manhattan", "mahalanobis", "rmsd"];

    private static readonly string[] Chances = ["probability", "probabilities", "proba", "prob"];

    // What a probability may be of. That of a boundary or of a difference runs the other way.
    private static readonly string[] Joinings = ["match", "same", "link", "duplicate", "merge", "pair", "edge", "pred",
        "predicted"];

    public static bool IsWeight(string name) => Weights.Contains(ColumnNames.Key(name));

    public static bool SuggestsWeight(string name) => IsDistance(name) || IsProbability(name)
        || Array.Exists(WordsOf(name), word => Weights.Contains(word) || Amounts.Contains(word));

    /// <summary>Whether it is named as a p-value or one of its kin.</summary>
    public static bool IsSignificance(string name) =>
        ColumnNames.Key(name) is var key && (Significances.Contains(key)
            || key.Contains("pval", StringComparison.Ordinal));

    public static bool IsSign(string name) => ColumnNames.Key(name) is "sign" or "signs";

    public static bool IsSplinks(string name) => ColumnNames.Key(name) is "matchweight" or "matchprobability";

    /// <summary>Whether it is named as a distance, and not as a similarity that was made from one.</summary>
    public static bool IsDistance(string name)
    {
        string key = ColumnNames.Key(name);
        string[] words = WordsOf(name);
        bool isTurned = Array.Exists(words, word => word is "similarity" or "sim" or "ratio" or "inverse" or "inv");
        return !isTurned && (key.Contains("distance", StringComparison.Ordinal)
            || Array.Exists(words, Distances.Contains));
    }

    /// <summary>Whether it is named as the probability that a pair belongs together.</summary>
    public static bool IsProbability(string name)
    {
        string key = ColumnNames.Key(name);
        bool IsChanceOf(string what) => Array.Exists(Chances, chance => key == chance + what || key == what + chance);
        return key is "psame" or "pmatch" || IsChanceOf("") || Array.Exists(Joinings, IsChanceOf);
    }

    private static string[] WordsOf(string name) => Array.ConvertAll(name.Split('_', ' ', '.', '-'), ColumnNames.Key);
}
