namespace FairCut;

/// <summary>How well one labelling agrees with another, the truth.</summary>
public sealed class PairwiseAccuracy
{
    private PairwiseAccuracy(Tally both, Tally found, Tally expected, double vertices)
    {
        Precision = found.Pairs == 0 ? 1 : both.Pairs / found.Pairs;
        Recall = expected.Pairs == 0 ? 1 : both.Pairs / expected.Pairs;
        F1 = found.Pairs + expected.Pairs == 0 ? 1 : 2 * both.Pairs / (found.Pairs + expected.Pairs);

        double byChance = found.Pairs * expected.Pairs / Math.Max(1, vertices * (vertices - 1) / 2);
        bool areSame = both.Pairs == found.Pairs && both.Pairs == expected.Pairs;
        AdjustedRandIndex = areSame ? 1 : (both.Pairs - byChance) / ((found.Pairs + expected.Pairs) / 2 - byChance);
        SplitInformation = Math.Max(0, expected.Bits - both.Bits) / Math.Max(1, vertices);
        MergeInformation = Math.Max(0, found.Bits - both.Bits) / Math.Max(1, vertices);
    }

    /// <summary>The share of joined pairs that the truth joins too; 1 if no pair is joined.</summary>
    public double Precision { get; }

    /// <summary>The share of the truth's pairs that are joined; 1 if the truth joins none.</summary>
    public double Recall { get; }

    /// <summary>The harmonic mean of precision and recall.</summary>
    public double F1 { get; }

    /// <summary>1 for the same partition, and about 0 for an unrelated one (Hubert and Arabie, 1985).</summary>
    public double AdjustedRandIndex { get; }

    /// <summary>The half of the variation of information that comes from splitting true groups: H(labels | truth), in bits.</summary>
    public double SplitInformation { get; }

    /// <summary>The half that comes from merging them: H(truth | labels), in bits.</summary>
    public double MergeInformation { get; }

    /// <summary>Compares two labellings of the same vertices. A vertex with a negative label in either is left out.</summary>
    public static PairwiseAccuracy Measure(IReadOnlyList<int> labels, IReadOnlyList<int> truth)
    {
        ArgumentNullException.ThrowIfNull(labels);
        ArgumentNullException.ThrowIfNull(truth);
        ArgumentOutOfRangeException.ThrowIfNotEqual(truth.Count, labels.Count);
        int[] known = [.. Enumerable.Range(0, labels.Count).Where(vertex => labels[vertex] >= 0 && truth[vertex] >= 0)];
        Tally By(Converter<int, long> group) => Tally.Of(Array.ConvertAll(known, group));
        return new PairwiseAccuracy(By(v => ((long)labels[v] << 32) + truth[v]), By(v => labels[v]), By(v => truth[v]), known.Length);
    }

    /// <summary>Over the sizes k of some groups, the sums of k(k − 1)/2 and of k log₂ k.</summary>
    private readonly record struct Tally(double Pairs, double Bits)
    {
        public static Tally Of(long[] groups)
        {
            Array.Sort(groups);
            double pairs = 0, bits = 0;
            for (int start = 0, end = 1; start < groups.Length; end++)
            {
                if (end == groups.Length || groups[end] != groups[start])
                {
                    double size = end - start;
                    pairs += size * (size - 1) / 2;
                    bits += size * Math.Log2(size);
                    start = end;
                }
            }

            return new Tally(pairs, bits);
        }
    }
}
