namespace FairCut;

/// <summary>How well one labelling finds the pairs that another, the truth, puts together.</summary>
public sealed class PairwiseAccuracy
{
    private PairwiseAccuracy(double shared, double found, double expected)
    {
        Precision = found == 0 ? 1 : shared / found;
        Recall = expected == 0 ? 1 : shared / expected;
        F1 = found + expected == 0 ? 1 : 2 * shared / (found + expected);
    }

    /// <summary>The share of joined pairs that the truth joins too; 1 if no pair is joined.</summary>
    public double Precision { get; }

    /// <summary>The share of the truth's pairs that are joined; 1 if the truth joins none.</summary>
    public double Recall { get; }

    /// <summary>The harmonic mean of precision and recall.</summary>
    public double F1 { get; }

    /// <summary>Compares two labellings of the same vertices. A vertex with a negative label in either is left out.</summary>
    public static PairwiseAccuracy Measure(IReadOnlyList<int> labels, IReadOnlyList<int> truth)
    {
        ArgumentNullException.ThrowIfNull(labels);
        ArgumentNullException.ThrowIfNull(truth);
        ArgumentOutOfRangeException.ThrowIfNotEqual(truth.Count, labels.Count);
        var known = labels.Zip(truth).Where(vertex => vertex is { First: >= 0, Second: >= 0 }).ToList();
        return new PairwiseAccuracy(Pairs(known), Pairs(known.Select(vertex => vertex.First)), Pairs(known.Select(vertex => vertex.Second)));
    }

    private static double Pairs<TLabel>(IEnumerable<TLabel> labels)
        where TLabel : notnull => labels.CountBy(label => label).Sum(group => group.Value * (group.Value - 1.0) / 2);
}
