namespace FairCut.Paper.Pipeline;

/// <summary>
/// Every set without a pair that a separator has produced, with its cut. One relaxation yields far more cheap sets than
/// its round uses.
/// </summary>
internal sealed class SampleStore(Instance instance)
{
    private readonly HashSet<string> seen = [];
    private readonly List<(int[] Set, long Cut)> samples = [];

    public void AddRange(IEnumerable<int[]> sets) =>
        samples.AddRange(sets.Where(set => seen.Add(string.Join(',', set))).Select(set => (set, instance.Cut(set))));

    /// <summary>
    /// Disjoint sets that each cut at most so much and together reach a measure, the heaviest first. Null if they fall
    /// short.
    /// </summary>
    public List<int[]>? Gather(double[] eta, double measure, long mostCut)
    {
        var family = new List<int[]>();
        var taken = new HashSet<int>();
        foreach (int[] set in samples.Where(sample => sample.Cut <= mostCut)
            .Select(sample => sample.Set).OrderByDescending(set => Rounding.Measure(set, eta)))
        {
            if (!set.Any(taken.Contains))
            {
                family.Add(set);
                taken.UnionWith(set);
                if ((measure -= Rounding.Measure(set, eta)) <= 0)
                {
                    return family;
                }
            }
        }

        return null;
    }
}
