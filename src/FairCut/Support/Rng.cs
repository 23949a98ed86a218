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
    public int[] SweepOrder(int count)
    {
        int run = Math.Clamp(count / 2048, 1, 256);
        var order = new int[count];
        int filled = 0;
        foreach (int block in Permutation((count + run - 1) / run))
        {
            for (int v = block * run; v < Math.Min(count, (block + 1) * run); v++)
            {
                order[filled++] = v;
            }
        }

        return order;
    }
}
