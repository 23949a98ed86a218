using FairCut.Support;

namespace FairCut.Loading;

/// <summary>Turns rows into a graph: chooses the fixed-point scale, groups arcs by vertex and merges repeated pairs.</summary>
internal static class GraphAssembler
{
    private const int ExtraDecimalsForMeans = 6;

    /// <summary>How many rows ahead their places start to load.</summary>
    private const int FetchLead = 8;

    /// <summary>A scale may be given, for the parts of one table to share.</summary>
    public static AssembledGraph Assemble(
        EdgeRows rows, int vertices, Func<int, string> nameOf, DuplicateRule rule, ExactNumber missing, Workers workers, int? scale = null)
    {
        if (rows.Count > EdgeRows.MaxCount)
        {
            throw new InvalidGraphException($"there are more than {EdgeRows.MaxCount} edges");
        }

        var (decimals, magnitude) = Measure(rows, workers);
        var units = UnitsFor(
            scale ?? decimals, magnitude, vertices, scale is null ? rule : DuplicateRule.Sum, scale is null ? missing : default);
        decimals = scale ?? Math.Max(decimals, -missing.Exponent);

        var arcs = GroupByVertex(rows, vertices, units, workers, out bool rounded);
        int listed = arcs.ArcCount / 2;
        rounded |= RepeatedPairs.Merge(arcs, rule, nameOf, workers);
        long missingUnits = missing.ToUnits(units.Scale, ref rounded);
        while (units.Scale > decimals && !rounded && TryDropDecimal(arcs))
        {
            units = new FixedPoint(units.Scale - 1);
            missingUnits = missingUnits / 10;
        }

        var input = new InputSummary(rows.Count, rows.Count - listed, listed - arcs.ArcCount / 2, rule, rounded);
        if (missingUnits > 0)
        {
            arcs = CompleteGraph.Of(arcs, "a positive weight for unlisted pairs", (_, _, weight) => weight ?? missingUnits);
        }

        return new AssembledGraph(arcs, units, Math.Max(0, -missingUnits), input)
        {
            Loops = input.Loops > 0 ? LoopsOf(rows, rule) : [],
        };
    }

    public static FixedPoint UnitsFor(int decimals, double magnitude, double vertices, DuplicateRule rule, ExactNumber missing)
    {
        decimals = (missing.Mantissa == 0 ? decimals : Math.Max(decimals, -missing.Exponent))
            + (rule == DuplicateRule.Mean ? ExtraDecimalsForMeans : 0);
        return FixedPoint.Fitting(decimals, magnitude + Math.Abs(missing.ToDouble()) * Math.Max(1, 0.5 * vertices * vertices));
    }

    /// <summary>The most decimals of any weight, and the sum of their sizes.</summary>
    public static (int Decimals, double Magnitude) Measure(EdgeRows rows, Workers workers)
    {
        var measures = new (int Decimals, double Magnitude)[rows.Blocks.Count];
        workers.For(measures.Length, (index, _) =>
        {
            int decimals = 0;
            double magnitude = 0.0;
            foreach (ref readonly var row in rows.Blocks[index].AsSpan())
            {
                if (row.A != row.B)
                {
                    decimals = Math.Max(decimals, -row.Weight.Exponent);
                    magnitude += Math.Abs(row.Weight.ToDouble());
                }
            }

            measures[index] = (decimals, magnitude);
        });

        var all = (Decimals: 0, Magnitude: 0.0);
        foreach (var (decimals, magnitude) in measures)
        {
            all = (Math.Max(all.Decimals, decimals), all.Magnitude + magnitude);
        }

        return all;
    }

    private static Adjacency GroupByVertex(EdgeRows rows, int vertices, FixedPoint units, Workers workers, out bool rounded)
    {
        var blocks = rows.Blocks;
        var buckets = new Buckets(vertices, blocks.Count, rows.Count, workers, (start, end, degrees) =>
        {
            for (int index = start; index < end; index++)
            {
                foreach (ref readonly var row in blocks[index].AsSpan())
                {
                    if (row.A != row.B)
                    {
                        degrees[row.A]++;
                        degrees[row.B]++;
                    }
                }
            }
        });

        var arcs = new Adjacency(buckets.Offsets, Arrays.Unset<int>(buckets.Offsets[^1]), Arrays.Unset<long>(buckets.Offsets[^1]));
        var isRounded = new bool[blocks.Count];
        buckets.Fill((start, end, cursors) =>
        {
            for (int index = start; index < end; index++)
            {
                isRounded[index] = Scatter(blocks[index], cursors, arcs, units.Scale);
            }
        });

        rounded = isRounded.AsSpan().Contains(true);
        return arcs;
    }

    private static bool Scatter(ReadOnlySpan<EdgeRow> rows, int[] cursor, Adjacency arcs, int scale)
    {
        var (_, targets, weights) = arcs;
        bool rounded = false;
        for (int index = 0; index < rows.Length; index++)
        {
            ref readonly var far = ref rows[Math.Min(index + 2 * FetchLead, rows.Length - 1)];
            ref readonly var near = ref rows[Math.Min(index + FetchLead, rows.Length - 1)];
            Cache.Fetch(cursor, far.A);
            Cache.Fetch(cursor, far.B);
            Cache.Fetch(targets, cursor[near.A]);
            Cache.Fetch(weights, cursor[near.A]);
            Cache.Fetch(targets, cursor[near.B]);
            Cache.Fetch(weights, cursor[near.B]);

            ref readonly var row = ref rows[index];
            if (row.A != row.B)
            {
                int forward = cursor[row.A]++, backward = cursor[row.B]++;
                targets[forward] = row.B;
                targets[backward] = row.A;
                weights[forward] = weights[backward] = row.Weight.ToUnits(scale, ref rounded);
            }
        }

        return rounded;
    }

    private static bool TryDropDecimal(Adjacency arcs)
    {
        var weights = arcs.Weights.AsSpan(0, arcs.ArcCount);
        foreach (long weight in weights)
        {
            if (weight % 10 != 0)
            {
                return false;
            }
        }

        foreach (ref long weight in weights)
        {
            weight /= 10;
        }

        return true;
    }

    private static Dictionary<int, double> LoopsOf(EdgeRows rows, DuplicateRule rule) => rows.Blocks
        .SelectMany(block => block)
        .Where(row => row.A == row.B)
        .GroupBy(row => row.A, row => row.Weight.ToDouble())
        .ToDictionary(loop => loop.Key, loop => rule switch
        {
            DuplicateRule.Max => loop.Max(),
            DuplicateRule.Mean => loop.Average(),
            _ => loop.Sum(),
        });
}
