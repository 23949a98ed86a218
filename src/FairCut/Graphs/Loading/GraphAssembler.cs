using FairCut.Options;
using FairCut.Support;

namespace FairCut.Graphs.Loading;

/// <summary>What becomes of a graph's weights, which decides how much rounding they can bear.</summary>
internal enum WeightUse
{
    /// <summary>Each counts in the costs, however small it is beside the largest.</summary>
    Costs,

    /// <summary>Each counts as a share of their sum, as in modularity.</summary>
    Shares,

    Signs,
}

/// <summary>
/// Turns rows into a graph: chooses the unit, groups arcs by vertex and merges repeated pairs. Only this rounds the
/// weights that were given. The unit is the coarsest power of ten that holds them, so scaling them all changes no step.
/// </summary>
internal sealed record GraphAssembler(int Vertices, Func<int, string> NameOf, Workers Workers)
{
    private const int ExtraDecimalsForMeans = 6;

    /// <summary>The decimals that a zero needs.</summary>
    private const int NoDecimals = int.MinValue;

    /// <summary>How many rows ahead their places start to load.</summary>
    private const int FetchLead = 8;

    public DuplicateRule Duplicates { get; init; }

    /// <summary>The weight of unlisted pairs.</summary>
    public ExactNumber Missing { get; init; }

    /// <summary>Given for the parts of one table, which must share it.</summary>
    public int? Scale { get; init; }

    public WeightUse Use { get; init; }

    private int FinestScale => Use == WeightUse.Costs ? FixedPoint.FinestScale : FixedPoint.FinestRatioScale;

    /// <summary>
    /// The most decimals of any weight, which are negative if all end in zeros, and the sum of their sizes.
    /// </summary>
    public static (int Decimals, double Magnitude) Measure(EdgeRows rows, Workers workers)
    {
        var measures = new (int Decimals, double Magnitude)[rows.Blocks.Count];
        workers.For(measures.Length, (index, _) =>
        {
            int decimals = NoDecimals;
            double magnitude = 0.0;
            foreach (ref readonly var row in rows.Blocks[index].AsSpan())
            {
                if (row.A != row.B)
                {
                    decimals = Math.Max(decimals, DecimalsOf(row.Weight));
                    magnitude += Math.Abs(row.Weight.ToDouble());
                }
            }

            measures[index] = (decimals, magnitude);
        });

        var all = (Decimals: NoDecimals, Magnitude: 0.0);
        foreach (var (decimals, magnitude) in measures)
        {
            all = (Math.Max(all.Decimals, decimals), all.Magnitude + magnitude);
        }

        return all;
    }

    /// <exception cref="InvalidGraphException">A limit is passed, or rounding would leave too little of the
    /// weights.</exception>
    public AssembledGraph Assemble(EdgeRows rows)
    {
        if (rows.Count > EdgeRows.MaxCount)
        {
            throw new InvalidGraphException($"there are more than {EdgeRows.MaxCount} edges");
        }

        var (decimals, magnitude) = Measure(rows, Workers);
        var units = Scale is { } shared ? FixedPoint.Fitting(shared, magnitude)
            : UnitsFor(decimals, magnitude, Vertices);
        bool areMinute = units.Scale == FinestScale;
        long fewUnits = areMinute ? Rounding.FewUnitsOfMinuteWeights : Rounding.FewUnits;
        var arcs = GroupByVertex(rows, units, fewUnits, out var rounding);
        int listed = arcs.ArcCount / 2;
        rounding.IsRounded |= RepeatedPairs.Merge(arcs, Duplicates, NameOf, Workers);
        long missing = rounding.UnitsOf(Missing, units.Scale, fewUnits);
        bool needsDigits = Use == WeightUse.Costs || (Use == WeightUse.Shares && areMinute);
        if (rounding.IsRuinous && needsDigits && Scale is null)
        {
            throw Ruined(units, areMinute);
        }

        while (units.Scale > (Scale ?? WithMissing(decimals)) && !rounding.IsRounded && TryDropDecimal(arcs))
        {
            units = new FixedPoint(units.Scale - 1);
            missing /= 10;
        }

        var input = new InputSummary(rows.Count, rows.Count - listed, listed - arcs.ArcCount / 2, Duplicates)
        {
            Rounded = rounding.IsRounded,
            RoundedToZero = rounding.Vanished,
        };
        var graph = new AssembledGraph(arcs, units, Math.Max(0, -missing), input)
        {
            Loops = input.Loops > 0 ? LoopsOf(rows, Duplicates) : [],
        };
        return missing > 0 ? graph.Attracting(missing) : graph;
    }

    public FixedPoint UnitsFor(int decimals, double magnitude, double vertices)
    {
        int wanted = WithMissing(decimals) + (Duplicates == DuplicateRule.Mean ? ExtraDecimalsForMeans : 0);
        double unlisted = Math.Abs(Missing.ToDouble()) * Math.Max(1, 0.5 * vertices * vertices);
        return FixedPoint.Fitting(wanted, magnitude + unlisted, FinestScale);
    }

    private static int DecimalsOf(ExactNumber weight) => weight.Mantissa == 0 ? NoDecimals : -weight.Exponent;

    private static InvalidGraphException Ruined(FixedPoint units, bool areMinute) => new(areMinute
        ? $"the weights are too small for {units.Scale} decimals to hold them; scale them all up"
        : "a few weights are so large that the others would keep fewer than three digits beside them; "
            + $"make those smaller, or give their pairs as {Opt.MustLink} and {Opt.CannotLink}");

    private int WithMissing(int decimals) => Math.Max(decimals, DecimalsOf(Missing)) is var most and not NoDecimals
        ? most
        : 0;

    private Adjacency GroupByVertex(EdgeRows rows, FixedPoint units, long fewUnits, out Rounding rounding)
    {
        var blocks = rows.Blocks;
        var buckets = new Buckets(Vertices, blocks.Count, rows.Count, Workers, (start, end, degrees) =>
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
        var accounts = new Rounding[blocks.Count];
        buckets.Fill((start, end, cursors) =>
        {
            for (int index = start; index < end; index++)
            {
                accounts[index] = Scatter(blocks[index], cursors, arcs, units.Scale, fewUnits);
            }
        });

        rounding = default;
        foreach (var account in accounts)
        {
            rounding.Add(account);
        }

        return arcs;
    }

    private static Rounding Scatter(ReadOnlySpan<EdgeRow> rows, int[] cursor, Adjacency arcs, int scale, long fewUnits)
    {
        var (_, targets, weights) = arcs;
        Rounding rounding = default;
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
                weights[forward] = weights[backward] = rounding.UnitsOf(row.Weight, scale, fewUnits);
            }
        }

        return rounding;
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
