using FairCut.Support;

namespace FairCut.Bounds.Total;

/// <summary>
/// Whole amounts on inequalities. Every clustering pays at least each amount times its demand, less whatever the amounts
/// load on an edge beyond its capacity. That sum, worked out exactly here, is the only source of bounds on the total.
/// </summary>
internal sealed class Packing
{
    /// <param name="rows">Valid inequalities.</param>
    /// <param name="amounts">One for each row, none negative.</param>
    /// <param name="capacities">What each edge costs if it disagrees, or <see cref="Pair.Unlimited"/>.</param>
    public Packing(Inequalities rows, long[] amounts, long[] capacities)
    {
        Rows = rows;
        Amounts = amounts;
        var spare = Arrays.CopyOf(capacities);
        for (int row = 0; row < rows.Count; row++)
        {
            long amount = amounts[row];
            ArgumentOutOfRangeException.ThrowIfNegative(amount);
            Value += Math.BigMul(amount, (long)rows.DemandOf(row));
            foreach (int edge in rows[row])
            {
                if (capacities[edge] != Pair.Unlimited)
                {
                    Value -= Math.Max(0, amount - spare[edge]);
                    spare[edge] = Math.Max(0, spare[edge] - amount);
                }
            }
        }
    }

    public Inequalities Rows { get; }

    public long[] Amounts { get; }

    public Int128 Value { get; }

    /// <summary>The best packing near some suggested amounts: each in turn takes its best value, given all the others.</summary>
    /// <param name="rows">Valid inequalities.</param>
    /// <param name="amounts">The suggestions, which are overwritten.</param>
    /// <param name="capacities">What each edge costs if it disagrees.</param>
    /// <param name="enough">An amount that settles the question alone.</param>
    public static Packing Near(Inequalities rows, long[] amounts, long[] capacities, long enough)
    {
        const int Sweeps = 2;
        var spare = Arrays.CopyOf(capacities);
        for (int row = 0; row < rows.Count; row++)
        {
            Load(rows[row], amounts[row], spare);
        }

        var room = new List<long>();
        for (int step = 0; step < Sweeps * rows.Count; step++)
        {
            // Raising an amount pays as long as fewer edges than its demand are full.
            int row = step % rows.Count;
            long change = Math.Clamp(
                Smallest(rows[row], rows.DemandOf(row), spare, room), -amounts[row], Math.Max(0, enough - amounts[row]));
            amounts[row] += change;
            Load(rows[row], change, spare);
        }

        return new Packing(rows, amounts, capacities);
    }

    private static void Load(ReadOnlySpan<int> edges, long amount, long[] spare)
    {
        foreach (int edge in amount == 0 ? [] : edges)
        {
            spare[edge] -= amount;
        }
    }

    private static long Smallest(ReadOnlySpan<int> edges, int rank, long[] spare, List<long> room)
    {
        long least = long.MaxValue;
        room.Clear();
        foreach (int edge in edges)
        {
            least = Math.Min(least, spare[edge]);
            if (rank > 1)
            {
                room.Add(spare[edge]);
            }
        }

        room.Sort();
        return rank > 1 ? room[rank - 1] : least;
    }
}
