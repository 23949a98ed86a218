using FairCut.Bounds.Total;
using FairCut.Proofs;

namespace FairCut.Bounds.Dense;

/// <summary>Squares with whole numbers b and whole amounts, in units of 1 / Scale. Their bound is worked out exactly.</summary>
internal sealed record SquaresProof(long Bound, long Scale, List<SquaresProof.Line> Lines) : TotalProof(Bound)
{
    /// <summary>A mean weight is scaled to this, so that rounding b costs far less than a unit of weight.</summary>
    private const double Precision = 1L << 48;

    private const double LargestAmount = 1L << 62;

    public override int Version => 2;

    /// <summary>Rounds the amounts of a relaxation.</summary>
    public static TotalProof Of(DenseLp lp, bool certifies)
    {
        long scale = (long)Math.Max(1, Precision / lp.Graph.MeanWeight);
        double perLevel = scale * lp.Unit;
        int[] all = [.. Enumerable.Range(0, lp.Graph.Count)];
        Line OfRow(DenseLp.Row row) => new(
            (long)Math.Min(row.Amount * perLevel, LargestAmount),
            row.Square.Nodes,
            [.. row.Square.Nodes.Select((_, index) => (long)row.Square.SignAt(index))]);
        Line OfFactor(double[] factor) => new(1, all, Array.ConvertAll(factor, b => (long)Math.Round(b * Math.Sqrt(perLevel))));

        // The checker counts a pair only if a line names it, and these may cost something without any load.
        var named = lp.Graph.Paid.Select(pair => (pair.A, pair.B)).Concat(lp.Settled);
        var naming = named.Select(pair => new Line(0, [pair.A, pair.B], [1, 1]));
        List<Line> lines = [.. naming, .. lp.LoadedRows().Select(OfRow), .. lp.Matrix.Factors.Select(OfFactor)];
        Int128 value = Int128.Max(0, ValueOf(lines, lp, scale));
        long bound = (long)Int128.Min((value + scale - 1) / scale, Pair.Unlimited);
        return certifies ? new SquaresProof(bound, scale, lines) : new BareBound(bound);
    }

    public override void Write(ProofWriter output)
    {
        output.Line("packing", Scale);
        foreach (var (amount, nodes, numbers) in Lines.Where(line => line.Numbers.Any(number => number != 0)))
        {
            output.Start("square").Number(amount);
            foreach (var (node, number) in nodes.Zip(numbers).Where(term => term.Second != 0))
            {
                output.Number(number).Node(node);
            }

            output.End();
        }

        output.Line("done");
    }

    // The lines are added to the saving, which they can only raise. Then each pair takes its better side, on its own.
    private static Int128 ValueOf(List<Line> lines, DenseLp lp, long scale)
    {
        var savings = Array.ConvertAll(lp.Graph.Weights, weight => Math.BigMul(weight, scale));
        Int128 value = Math.BigMul(lp.Graph.CostApart, scale);
        foreach (var (amount, nodes, numbers) in lines)
        {
            for (int i = 0; i < nodes.Length; i++)
            {
                long weighted = checked(amount * numbers[i]);
                value -= Math.BigMul(weighted, numbers[i] - 1) / 2;
                for (int j = 0; j < i; j++)
                {
                    savings[PairIndex.Of(nodes[i], nodes[j])] += Math.BigMul(weighted, numbers[j]);
                }
            }
        }

        for (int pair = 0; pair < savings.Length; pair++)
        {
            value -= lp.Sides[pair] switch { 0 => Int128.Max(0, savings[pair]), > 0 => savings[pair], _ => 0 };
        }

        return value;
    }

    /// <summary>A square: its amount, its nodes and their numbers b.</summary>
    public sealed record Line(long Amount, int[] Nodes, long[] Numbers);
}

/// <summary>Two cases of a dense search: a pair of nodes together, and apart.</summary>
internal sealed record SplitProof(int A, int B, TotalProof Together, TotalProof Apart)
    : TotalProof(Math.Min(Together.Bound, Apart.Bound))
{
    public override int Version => 2;

    public override void Write(ProofWriter output)
    {
        output.Start("pair").Node(A).Node(B).End();
        Together.Write(output);
        Apart.Write(output);
    }
}
