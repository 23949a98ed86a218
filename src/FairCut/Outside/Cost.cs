namespace FairCut.Outside;

/// <summary>
/// What a cluster, a vertex or the whole graph pays in an integer program: counts of disagreements, each with a weight.
/// A weight may have 17 digits, so it is never written into a row as it is.
/// </summary>
/// <param name="condition">A flag without which the cost does not count. While it is set, no count is negative.</param>
internal sealed class Cost(int? condition = null)
{
    private readonly List<(Sum Count, long Weight)> parts = [];

    public void Add(Sum count, long weight) => parts.Add((count, weight));

    /// <summary>The least unit in which the cost, and a variable as large, fit one row.</summary>
    public long UnitIn(IntegerProgram program, long below)
    {
        Int128 size = below;
        foreach (var (count, weight) in parts)
        {
            size += Math.BigMul(Math.Min(weight, below), program.SizeOf(count));
        }

        return (long)(size / IntegerProgram.LargestSum) + 1;
    }

    /// <summary>Keeps a variable at or above the cost in whole units. Weights round down, so a bound stays a bound.</summary>
    public void RoundInto(IntegerProgram program, int variable, long unit, long below)
    {
        var excess = Weighted(weight => Math.Min(weight, below) / unit).Plus(variable, -1);
        program.Require(excess, most: 0, condition: condition);
    }

    /// <summary>Keeps the exact cost below a value, by long addition: a row for each digit, with a carry to the next.</summary>
    public void KeepBelow(IntegerProgram program, long below)
    {
        long mostCarry = 1 + parts.Sum(part => program.SizeOf(part.Count));
        long radix = Math.Max(2, IntegerProgram.LargestSum / (4 * mostCarry));
        long most = below - 1;
        long place = 1;
        var carried = new Sum();
        for (; most / place >= radix; place *= radix)
        {
            int carry = program.NewVariable(0, mostCarry);
            var digit = Weighted(weight => Math.Min(weight, below) / place % radix).Plus(carried, 1).Plus(carry, -radix);
            program.Require(digit, most: most / place % radix, condition: condition);
            carried = Sum.Of(carry);
        }

        var leading = Weighted(weight => Math.Min(weight, below) / place).Plus(carried, 1);
        program.Require(leading, most: most / place, condition: condition);
    }

    private Sum Weighted(Func<long, long> coefficientOf) =>
        parts.Aggregate(new Sum(), (sum, part) => sum.Plus(part.Count, coefficientOf(part.Weight)));
}
