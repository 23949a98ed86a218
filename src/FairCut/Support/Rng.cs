namespace FairCut.Support;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, its sequence cannot change with the runtime's version.</summary>
internal sealed class Rng(ulong state)
{
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>A well-spread key for two numbers in either order. No other pair has it.</summary>
    public static ulong MixPair(int a, int b) => Mix(((ulong)(uint)Math.Min(a, b) << 32) | (uint)Math.Max(a, b));

    /// <summary>A generator whose sequence is its own for each name and seed.</summary>
    public static Rng Named(string name, ulong seed)
    {
        foreach (char letter in name)
        {
            seed = Mix(seed + letter);
        }

        return new Rng(seed);
    }

    public ulong NextBits() => Mix(state += 0x9E3779B97F4A7C15);

    public int Next(int bound) => (int)(((NextBits() >> 32) * (ulong)bound) >> 32);

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public double NextDouble() => ((long)(NextBits() >> 12) + 0.5) / (1L << 52);

    public Rng Fork() => new(NextBits());

    public int[] Permutation(int count)
    {
        var order = new int[count];
        for (int i = 0; i < count; i++)
        {
            int j = Next(i + 1);
            order[i] = order[j];
            order[j] = i;
        }

        return order;
    }

    /// <summary>A random order that keeps short runs of a large graph together, so a sweep still streams through memory.</summary>
    public int[] SweepOrder(int count, Workers? workers = null)
    {
        int run = Math.Clamp(count / 2048, 1, 256);
        int[] runs = Permutation((count + run - 1) / run);
        if (run == 1)
        {
            return runs;
        }

        // The graph's last run may be short, which moves up all that come after it in the order.
        int missing = runs.Length * run - count, gap = (Array.IndexOf(runs, runs.Length - 1) + 1) * run - missing;
        var order = Arrays.Unset<int>(count);
        (workers ?? Workers.Single).Pass(count, (start, end) =>
        {
            for (int turn = start; turn < end;)
            {
                var (index, step) = Math.DivRem(turn < gap ? turn : turn + missing, run);
                for (int v = runs[index] * run + step, last = Math.Min(count, (runs[index] + 1) * run); v < last && turn < end; v++)
                {
                    order[turn++] = v;
                }
            }
        });
        return order;
    }
}
