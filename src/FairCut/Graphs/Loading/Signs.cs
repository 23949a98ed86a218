using System.Numerics;

namespace FairCut.Graphs.Loading;

/// <summary>
/// Gives each pair the sign of its merged rows as its weight. The signs are those of the rows as they were written.
/// </summary>
internal static class Signs
{
    /// <summary>A pair whose rows cancel is dropped, unless unlisted pairs weigh something.</summary>
    public static AssembledGraph Of(EdgeRows rows, GraphAssembler assembler)
    {
        var merged = (assembler with { Missing = default, Use = WeightUse.Signs }).Assemble(rows);
        var exact = merged.Input.Rounded ? ExactSigns(rows, merged) : [];
        int missing = Math.Sign(assembler.Missing.Mantissa);
        var arcs = merged.Arcs;
        var signs = new Adjacency(new int[arcs.VertexCount + 1], new int[arcs.ArcCount], new long[arcs.ArcCount]);
        for (int v = 0, next = 0; v < arcs.VertexCount; v++)
        {
            for (int arc = arcs.Offsets[v]; arc < arcs.Offsets[v + 1]; arc++)
            {
                signs.Targets[next] = arcs.Targets[arc];
                signs.Weights[next] = exact.GetValueOrDefault(
                    PairOf(v, arcs.Targets[arc]), Math.Sign(arcs.Weights[arc]));
                next += signs.Weights[next] != 0 || missing != 0 ? 1 : 0;
            }

            signs.Offsets[v + 1] = next;
        }

        var input = merged.Input with { Rounded = false, RoundedToZero = 0 };
        var graph = new AssembledGraph(signs, new FixedPoint(0), Math.Max(0, -missing), input)
        {
            Loops = merged.Loops.ToDictionary(loop => loop.Key, loop => (double)Math.Sign(loop.Value)),
        };
        return missing > 0 ? graph.Attracting(missing) : graph;
    }

    private static (int, int) PairOf(int a, int b) => (Math.Min(a, b), Math.Max(a, b));

    // Rounding moves a row by less than a unit, so it can only change the sign of a pair that is this near to zero.
    private static Dictionary<(int, int), int> ExactSigns(EdgeRows rows, AssembledGraph merged)
    {
        var doubtful = new SignedGraph(merged).UnitEdges()
            .Where(edge => Math.Abs(edge.Weight) <= 1 + merged.Input.Repeats)
            .Select(edge => (edge.A, edge.B))
            .ToHashSet();
        return rows.Blocks.SelectMany(block => block)
            .Where(row => doubtful.Contains(PairOf(row.A, row.B)))
            .GroupBy(row => PairOf(row.A, row.B), row => row.Weight)
            .ToDictionary(pair => pair.Key, pair => SignOf([.. pair], merged.Input.Duplicates));
    }

    private static int SignOf(ExactNumber[] weights, DuplicateRule rule)
    {
        int finest = weights.Min(weight => weight.Exponent);
        var units = weights.Select(weight => weight.Mantissa * BigInteger.Pow(10, weight.Exponent - finest));
        return (rule == DuplicateRule.Max ? units.Max() : units.Aggregate(BigInteger.Add)).Sign;
    }
}
