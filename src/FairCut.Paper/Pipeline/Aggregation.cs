using FairCut.Support;

namespace FairCut.Paper.Pipeline;

/// <summary>Algorithm 2: turns a cover of sets that each cut at most B into a partition whose parts cut at most 2B (Theorem 7).</summary>
internal static class Aggregation
{
    /// <summary>Each vertex's label is the position in the cover of the set that its part lies in.</summary>
    public static (int[] Labels, int Repairs) Run(Instance instance, IReadOnlyList<int[]> cover, long b, Rng rng)
    {
        // Step 1: in a random order, each set takes the vertices that no earlier set took.
        var labels = Labelling.Filled(instance.Count, Labelling.None);
        foreach (int i in rng.Permutation(cover.Count))
        {
            Array.ForEach(cover[i], v => labels[v] = labels[v] == Labelling.None ? i : labels[v]);
        }

        // Step 2: a part that cuts more than 2B takes back its whole set. Each time, the sum of all cuts falls by 2B or more.
        int repairs = 0;
        for (int i; (i = Array.FindIndex(Cuts(instance, labels, cover.Count), cut => cut > 2 * b)) >= 0; repairs++)
        {
            Array.ForEach(cover[i], v => labels[v] = i);
        }

        return (labels, repairs);
    }

    private static long[] Cuts(Instance instance, int[] labels, int parts)
    {
        var cuts = new long[parts];
        foreach (var (a, b, weight) in instance.Edges.Where(edge => labels[edge.A] != labels[edge.B]))
        {
            cuts[labels[a]] += weight;
            cuts[labels[b]] += weight;
        }

        return cuts;
    }
}
