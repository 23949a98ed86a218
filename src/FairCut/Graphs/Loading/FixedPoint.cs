namespace FairCut.Graphs.Loading;

/// <summary>Weights are whole multiples of 10^-Scale, so sums and comparisons are exact.</summary>
internal readonly record struct FixedPoint(int Scale)
{
    /// <summary>All weights together stay below this, which leaves room to double and add costs without overflow.</summary>
    public const long Capacity = 1L << 58;

    /// <summary>The most decimals of a cost, which is given as a <see cref="decimal"/>.</summary>
    public const int FinestScale = 27;

    /// <summary>The most decimals of weights that give no cost, since only their ratios or their signs count.</summary>
    public const int FinestRatioScale = 80;

    private const double LargestSum = 1e28;

    /// <summary>The weight that 1 stands for.</summary>
    public double Unit => Math.Pow(10, -Scale);

    public decimal Resolution
    {
        get
        {
            decimal unit = new(1, 0, 0, false, (byte)Math.Max(Scale, 0));
            for (int power = Scale; power < 0; power++)
            {
                unit *= 10;
            }

            return unit;
        }
    }

    /// <summary>The scale with the wanted decimals, or the finest at which the given sum of weights fits.</summary>
    public static FixedPoint Fitting(int decimals, double magnitude, int finest = FinestScale)
    {
        int scale = Math.Min(decimals, finest);
        while (magnitude * Math.Pow(10, scale) > 0.99 * Capacity)
        {
            scale--;
        }

        return magnitude <= LargestSum
            ? new FixedPoint(scale)
            : throw new InvalidGraphException("the weights add up to more than 1e28; scale them down");
    }

    /// <summary>Integer division, rounded half away from zero.</summary>
    public static long Divide(long value, long divisor) => (value + Math.Sign(value) * (divisor / 2)) / divisor;

    public decimal ToDecimal(long units)
    {
        int scale = Scale;
        for (; scale > 0 && units % 10 == 0; scale--)
        {
            units /= 10;
        }

        return units * new FixedPoint(scale).Resolution;
    }

    /// <summary>The most units that do not pass a non-negative value, up to <see cref="Capacity"/>.</summary>
    public long Floor(decimal value) => (double)value >= Capacity * Unit
        ? Capacity
        : (long)decimal.Floor(value / Resolution);
}
