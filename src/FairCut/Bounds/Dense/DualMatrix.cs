using FairCut.Support;

namespace FairCut.Bounds.Dense;

/// <summary>
/// The amount on the demand that the matrix of shares be positive semidefinite. It is the sum of b·bᵀ over some vectors
/// b, and each of those is a square in a certificate.
/// </summary>
/// <param name="Factors">The vectors b.</param>
/// <param name="Loads">The entries below the diagonal, by <see cref="PairIndex"/>.</param>
/// <param name="Diagonal">The entries on it.</param>
internal sealed record DualMatrix(List<double[]> Factors, double[] Loads, double[] Diagonal)
{
    public double Trace { get; } = Diagonal.Sum();

    public static DualMatrix Zero(int size) => new([], new double[PairIndex.CountAmong(size)], new double[size]);

    public static long WorkOfStep(long size) => size * size * (size + 60) / 10;

    /// <summary>A step of projected gradient ascent: this less the shares, without its negative eigenvalues.</summary>
    /// <returns>Null if it was stopped.</returns>
    public DualMatrix? After(double[] shares, StopSignal stop)
    {
        int size = Diagonal.Length;
        var moved = new double[size * size];
        for (int a = 0, pair = 0; a < size; a++)
        {
            moved[a * size + a] = Diagonal[a] - 1;
            for (int b = 0; b < a; b++, pair++)
            {
                moved[a * size + b] = moved[b * size + a] = Loads[pair] - shares[pair];
            }
        }

        var eigen = new SymmetricEigen(moved, size, stop);
        List<double[]> factors = [];
        for (int index = 0; index < size; index++)
        {
            if (eigen.Values[index] > 0)
            {
                factors.Add([.. eigen.VectorOf(index)]);
                Vectors.Scale(factors[^1], Math.Sqrt(eigen.Values[index]));
            }
        }

        return stop.IsSet ? null : SumOf(factors, size);
    }

    private static DualMatrix SumOf(List<double[]> factors, int size)
    {
        var loads = new double[PairIndex.CountAmong(size)];
        var diagonal = new double[size];
        for (int node = 0; node < size; node++)
        {
            var row = loads.AsSpan(PairIndex.CountAmong(node), node);
            foreach (double[] factor in factors)
            {
                Vectors.Add(row, factor[node], factor);
                diagonal[node] += factor[node] * factor[node];
            }
        }

        return new DualMatrix(factors, loads, diagonal);
    }
}
