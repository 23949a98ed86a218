using System.Runtime.InteropServices;
using FairCut.Support;

namespace FairCut.Bounds.Total;

/// <summary>
/// The linear program: give each edge a share x from 0 to 1 by which it disagrees, meet every inequality's demand, and pay the least.
/// Its dual is the best packing. Floating point only suggests amounts; <see cref="Packing"/> says what they prove.
/// </summary>
/// <remarks>
/// A proximal point method whose steps are solved by coordinate ascent on the amounts (Hildreth, 1957). Each edge has
/// x = clamp(centre + step · (load − cost)), and the centre follows x. Rows come and go between sweeps.
/// </remarks>
internal sealed class CoveringLp(int edges, Rng rng)
{
    private readonly (double Level, double Step)[] state = new (double, double)[edges];
    private readonly double[] centres = new double[edges];
    private readonly HashSet<ulong> known = [];
    private Inequalities rows = new();
    private List<double> amounts = [];

    /// <summary>Edges read so far.</summary>
    public long Work { get; private set; }

    public int Volume => rows.Volume;

    public double this[int edge] => Clamp(state[edge].Level);

    /// <summary>Below zero while an edge has weight to spare; the lower, the more.</summary>
    public double LevelOf(int edge) => state[edge].Level;

    public double StepOf(int edge) => state[edge].Step;

    /// <summary>Sets an edge that no row loads yet. A step of 0 keeps its share where it starts.</summary>
    public void SetEdge(int edge, double cost, double step, double start)
    {
        centres[edge] = start;
        state[edge] = (start - step * cost, step);
    }

    public void AddCost(int edge, double change) => state[edge].Level -= state[edge].Step * change;

    /// <summary>Adds a row unless it is there, with the amount that meets its demand.</summary>
    public bool TryAdd(Shape shape, List<int> members, int demand = 1)
    {
        var span = CollectionsMarshal.AsSpan(members);
        if (!known.Add(HashOf(span)))
        {
            return false;
        }

        rows.Add(shape, span, demand);
        amounts.Add(0);
        Ascend(rows.Count - 1);
        return true;
    }

    public void Add(Packing packing, double unit)
    {
        for (int row = 0; row < packing.Rows.Count; row++)
        {
            known.Add(HashOf(packing.Rows[row]));
            rows.AddFrom(packing.Rows, row);
            amounts.Add(0);
            Shift(rows.Count - 1, packing.Amounts[row] * unit);
        }
    }

    /// <summary>One step of ascent for each row.</summary>
    public void Sweep()
    {
        foreach (int row in rng.SweepOrder(rows.Count))
        {
            Ascend(row);
        }

        Work += 3L * rows.Volume;
    }

    public void Recentre()
    {
        for (int edge = 0; edge < centres.Length; edge++)
        {
            double share = Clamp(state[edge].Level);
            state[edge].Level += share - centres[edge];
            centres[edge] = share;
        }

        Work += centres.Length / 2;
    }

    /// <summary>Drops the rows that have no amount and are well met, and those that hold the given edge.</summary>
    public void Forget(int edge = -1)
    {
        const double WellMet = 0.05;
        var kept = new Inequalities();
        var keptAmounts = new List<double>(amounts.Count);
        for (int row = 0; row < rows.Count; row++)
        {
            if (rows[row].Contains(edge) || (amounts[row] == 0 && Shortfall(row) < -WellMet))
            {
                known.Remove(HashOf(rows[row]));
                Shift(row, -amounts[row]);
            }
            else
            {
                kept.AddFrom(rows, row);
                keptAmounts.Add(amounts[row]);
            }
        }

        Work += 2L * rows.Volume;
        rows = kept;
        amounts = keptAmounts;
    }

    /// <summary>A packing near the amounts times a scale.</summary>
    public Packing Round(double scale, long[] capacities, long enough)
    {
        var copy = new Inequalities();
        var whole = new long[rows.Count];
        for (int row = 0; row < rows.Count; row++)
        {
            copy.AddFrom(rows, row);
            whole[row] = (long)Math.Clamp(Math.Round(amounts[row] * scale), 0, enough);
        }

        Work += 6L * rows.Volume + capacities.Length;
        return Packing.Near(copy, whole, capacities, enough);
    }

    private static double Clamp(double level) => double.MinNative(1, double.MaxNative(0, level));

    private static ulong HashOf(ReadOnlySpan<int> members)
    {
        ulong hash = 0;
        foreach (int edge in members)
        {
            hash += Rng.Mix((ulong)edge + 1);
        }

        return hash;
    }

    private double Shortfall(int row)
    {
        double shortfall = rows.DemandOf(row);
        foreach (int edge in rows[row])
        {
            shortfall -= Clamp(state[edge].Level);
        }

        return shortfall;
    }

    // A Newton step that never overshoots: it counts every edge that is between its limits anywhere along a trial step.
    private void Ascend(int row)
    {
        var members = rows[row];
        double shortfall = rows.DemandOf(row), slope = 0;
        foreach (int edge in members)
        {
            var (level, step) = state[edge];
            shortfall -= Clamp(level);
            slope += level > 0 & level < 1 ? step : 0;
        }

        if (shortfall == 0 || (shortfall < 0 && amounts[row] == 0))
        {
            return;
        }

        double trial = slope > 0 ? shortfall / slope : Math.CopySign(1e100, shortfall);
        slope = 0;
        foreach (int edge in members)
        {
            var (level, step) = state[edge];
            double after = level + step * trial;
            slope += double.MaxNative(level, after) > 0 & double.MinNative(level, after) < 1 ? step : 0;
        }

        if (slope > 0)
        {
            Shift(row, Math.Max(-amounts[row], shortfall / slope));
        }
    }

    private void Shift(int row, double change)
    {
        amounts[row] += change;
        foreach (int edge in rows[row])
        {
            state[edge].Level += state[edge].Step * change;
        }
    }
}
