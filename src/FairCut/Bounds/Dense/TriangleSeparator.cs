using System.Runtime.Intrinsics;
using FairCut.Support;

namespace FairCut.Bounds.Dense;

/// <summary>For each pair, adds the triangle that most breaks transitivity: a centre near both ends, which are far apart.</summary>
internal static class TriangleSeparator
{
    private const float Tolerance = 0.01f;

    /// <summary>Returns the work.</summary>
    public static long Separate(DenseLp lp, ShareTable table, Rng rng, StopSignal stop)
    {
        var nearness = new float[table.Width];
        List<int> centres = [];
        long work = 0;
        for (int a = 0; a < lp.Graph.Count && !stop.IsSet; a++)
        {
            centres.Clear();
            centres.AddRange(Enumerable.Range(0, lp.Graph.Count).Where(centre => table[a, centre] > Tolerance));
            FindNearness(table, a, centres, nearness);
            work += lp.Graph.Count + (long)centres.Count * a / 50;
            for (int b = 0; b < a; b++)
            {
                double limit = 1 + Tolerance + lp[PairIndex.Of(a, b)];
                if (nearness[b] > limit)
                {
                    AddWorst(lp, table, (a, b), centres, limit, rng.Next(centres.Count));
                    work += centres.Count / 4;
                }
            }
        }

        return work;
    }

    // For each node b before a, the most that a centre's shares to both add up to.
    private static void FindNearness(ShareTable table, int a, List<int> centres, float[] nearness)
    {
        var most = ShareTable.InVectors(nearness)[..(a / Vector256<float>.Count + 1)];
        most.Clear();
        foreach (int centre in centres)
        {
            var toA = Vector256.Create(table[a, centre]);
            var toOthers = table.RowOf(centre)[..most.Length];
            for (int i = 0; i < most.Length; i++)
            {
                most[i] = Vector256.MaxNative(most[i], toA + toOthers[i]);
            }
        }
    }

    // Each row that is added lowers some shares, so the table only narrows the choice. Ties go to the first from the start.
    private static void AddWorst(DenseLp lp, ShareTable table, (int A, int B) ends, List<int> centres, double limit, int start)
    {
        var (a, b) = ends;
        int worst = Labelling.None;
        for (int step = start; step < start + centres.Count; step++)
        {
            int centre = centres[step < centres.Count ? step : step - centres.Count];
            if (table[a, centre] + table[b, centre] > limit)
            {
                double nearness = lp[PairIndex.Of(a, centre)] + lp[PairIndex.Of(b, centre)];
                worst = nearness > limit ? centre : worst;
                limit = Math.Max(limit, nearness);
            }
        }

        if (worst != Labelling.None)
        {
            lp.TryAdd(new Square([a, b], [worst]), Tolerance);
        }
    }
}
