using FairCut.Support;

namespace FairCut.Graphs.Loading;

/// <summary>Merges the arcs that join the same two vertices, in place. One instance serves one thread.</summary>
internal sealed class RepeatedPairs(Adjacency arcs, DuplicateRule rule)
{
    private readonly int[] slotOf = Arrays.Zeroed<int>(arcs.VertexCount);
    private int[] repeats = [];
    private bool rounded;

    /// <summary>Returns whether a mean had to be rounded.</summary>
    public static bool Merge(Adjacency arcs, DuplicateRule rule, Func<int, string> nameOf, Workers workers)
    {
        var (offsets, targets, weights) = arcs;
        var degrees = Arrays.Zeroed<int>(arcs.VertexCount);
        var mergers = new RepeatedPairs?[workers.Count];

        // On one thread, the pair that an error names is always the same.
        (rule == DuplicateRule.Error ? Workers.Single : workers).ForRanges(degrees.Length, (start, end, worker) =>
        {
            var merger = mergers[worker] ??= new RepeatedPairs(arcs, rule);
            for (int v = start; v < end; v++)
            {
                degrees[v] = merger.MergeAt(v, nameOf);
            }
        });

        if (degrees.Sum() < arcs.ArcCount)
        {
            workers.Both(() => CloseGaps(targets, offsets, degrees), () => CloseGaps(weights, offsets, degrees));
            for (int v = 0; v < degrees.Length; v++)
            {
                offsets[v + 1] = offsets[v] + degrees[v];
            }
        }

        return Array.Exists(mergers, merger => merger is { rounded: true });
    }

    // Moves a run of vertices at a time, up to the next one that has lost arcs.
    private static void CloseGaps(Array items, int[] offsets, int[] degrees)
    {
        for (int v = 0, from = 0, to = 0; v < degrees.Length; v++)
        {
            int end = offsets[v] + degrees[v];
            if (end < offsets[v + 1] || v == degrees.Length - 1)
            {
                Array.Copy(items, from, items, to, end - from);
                (from, to) = (offsets[v + 1], to + end - from);
            }
        }
    }

    private int MergeAt(int v, Func<int, string> nameOf)
    {
        int start = arcs.Offsets[v], degree = arcs.Offsets[v + 1] - start, kept = 0;
        var targets = arcs.Targets.AsSpan(start, degree);
        var weights = arcs.Weights.AsSpan(start, degree);
        if (repeats.Length < degree)
        {
            repeats = new int[2L * degree];
        }

        for (int i = 0; i < degree; i++)
        {
            // A slot left by another vertex fails this test, so the table is never cleared.
            int u = targets[i], slot = slotOf[u];
            if (slot >= kept || targets[slot] != u)
            {
                targets[kept] = u;
                weights[kept] = weights[i];
                repeats[kept] = 1;
                slotOf[u] = kept++;
                continue;
            }

            repeats[slot]++;
            weights[slot] = rule switch
            {
                DuplicateRule.Max => Math.Max(weights[slot], weights[i]),
                DuplicateRule.Error => throw new InvalidGraphException($"the pair '{nameOf(v)}', '{nameOf(u)}' is listed more than once"),
                _ => weights[slot] + weights[i],
            };
        }

        for (int slot = 0; rule == DuplicateRule.Mean && slot < kept; slot++)
        {
            rounded |= weights[slot] % repeats[slot] != 0;
            weights[slot] = FixedPoint.Divide(weights[slot], repeats[slot]);
        }

        return kept;
    }
}
