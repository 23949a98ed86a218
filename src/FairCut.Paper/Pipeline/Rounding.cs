using FairCut.Model;
using FairCut.Paper.Separators;

namespace FairCut.Paper.Pipeline;

/// <summary>Theorem 4, by the algorithm of Section 3.2: takes separators with f(S) &gt; 0 until their measure reaches H/4.</summary>
/// <param name="instance">The multicut instance.</param>
/// <param name="eta">The measure on vertices.</param>
/// <param name="h">The guess of the measure of the set sought.</param>
/// <param name="value">The relaxation's value.</param>
/// <param name="store">Where all samples are left for later rounds.</param>
internal sealed class Rounding(Instance instance, double[] eta, double h, double value, SampleStore store)
{
    private const int SamplesPerVertex = 40;

    /// <summary>The theorem leaves D's constant open, so D doubles while nothing passes, this many times at most.</summary>
    private const int MostDoublings = 10;

    private readonly bool[] isRemoved = new bool[instance.Count];

    public static double Measure(int[] set, double[] eta) => set.Sum(v => eta[v]);

    /// <summary>The family F and the D that it passed with, or null if too few samples pass.</summary>
    public (List<int[]> Sets, double Distortion)? Run(IEnumerable<Separator> separators, double distortion, Context context)
    {
        var pools = separators.Select(separator => new Lazy<List<int[]>>(() => Draw(separator, context))).ToList();
        var u = new List<int[]>();
        double measure = 0;
        for (int doublings = 0; measure < h / 4;)
        {
            if (pools.Select(pool => BestPassing(pool.Value, distortion)).FirstOrDefault(set => set is not null) is { } s)
            {
                u.Add(s);
                Array.ForEach(s, v => isRemoved[v] = true);
                measure += Measure(s, eta);
            }
            else if (doublings++ < MostDoublings)
            {
                distortion *= 2;
            }
            else
            {
                return null;
            }
        }

        return (measure > h ? [u[^1]] : u, distortion);
    }

    // A sample that holds a pair is rejected, so pairs are always separated and not merely with high probability.
    private List<int[]> Draw(Separator separator, Context context)
    {
        var pool = Enumerable.Range(0, SamplesPerVertex * instance.Count)
            .TakeWhile(_ => !context.Stop.IsSet)
            .Select(_ => separator.SampleAroundVertex(context.Rng))
            .DistinctBy(set => string.Join(',', set))
            .Where(set => set.Length > 0 && !instance.HoldsPair(set))
            .ToList();
        store.AddRange(pool);
        return pool;
    }

    // Zeroing the vectors of removed vertices is the same as taking them out of each sample. Any set that passes would do for
    // the proof. The one taken has the least cut for its measure, counting none beyond H, and then the most vertices.
    private int[]? BestPassing(List<int[]> pool, double distortion) => pool
        .Select(sample => Array.FindAll(sample, v => !isRemoved[v]))
        .Where(s => F(s, distortion) > 0)
        .MinBy(s => (instance.Cut(s) / Math.Min(Measure(s, eta), h), -s.Length));

    private double F(int[] s, double distortion)
    {
        double measure = Measure(s, eta), cut = instance.Cut(s, isRemoved);

        // A value of 0 would divide by zero. Then only a set that cuts nothing passes.
        return measure >= 12 * h ? 0 : cut == 0 ? measure : value <= 0 ? 0 : measure - cut * h / (4 * distortion * value);
    }
}
