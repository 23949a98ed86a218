namespace FairCut.Outside;

/// <summary>One constraint: the sum of each variable times its coefficient lies in a range.</summary>
/// <param name="Terms">Each variable at most once.</param>
/// <param name="Least">The low end of the range.</param>
/// <param name="Most">The high end.</param>
/// <param name="Condition">A variable of 0 or 1. If there is one, the row need only hold while it is 1.</param>
internal sealed record IntegerRow(
    IReadOnlyList<(int Variable, long Coefficient)> Terms, long Least, long Most, int? Condition);

/// <summary>Whole variables with linear constraints. No row's sum can pass <see cref="LargestSum"/> in size.</summary>
internal sealed class IntegerProgram
{
    /// <summary>CP-SAT has given false proofs with coefficients above 1e10, and none in tests up to this.</summary>
    public const long LargestSum = 1_000_000_000;

    private readonly List<(long Least, long Most)> variables = [];
    private readonly List<IntegerRow> rows = [];

    internal IntegerProgram()
    {
    }

    /// <summary>The range of each variable. None is negative.</summary>
    public IReadOnlyList<(long Least, long Most)> Variables => variables;

    /// <summary>The constraints.</summary>
    public IReadOnlyList<IntegerRow> Rows => rows;

    /// <summary>The variable to minimise. Null if any solution will do.</summary>
    public int? Objective { get; set; }

    /// <summary>Whether the linear relaxation is strong enough to be worth solving at every branch.</summary>
    public bool HasStrongRelaxation { get; init; }

    internal int NewVariable(long least, long most)
    {
        variables.Add((least, most));
        return variables.Count - 1;
    }

    internal int NewFlag() => NewVariable(0, 1);

    /// <summary>Flags of which exactly one is set.</summary>
    internal int[] NewChoice(int options)
    {
        int[] flags = [.. Enumerable.Range(0, options).Select(_ => NewFlag())];
        Require(Sum.Of(flags), least: 1, most: 1);
        return flags;
    }

    /// <summary>A limit on the size of a sum, whatever values its variables take.</summary>
    internal long SizeOf(Sum sum) =>
        Math.Abs(sum.Constant) + sum.Terms.Sum(term => checked(Math.Abs(term.Value) * variables[term.Key].Most));

    internal void Require(Sum sum, long? least = null, long? most = null, int? condition = null)
    {
        long size = SizeOf(sum);
        if (size > LargestSum)
        {
            throw new InternalErrorException($"a row of an integer program reaches {size}, which is not safe");
        }

        rows.Add(new IntegerRow(
            [.. sum.Terms.Select(term => (term.Key, term.Value))],
            (least ?? -size) - sum.Constant,
            (most ?? size) - sum.Constant,
            condition));
    }

    internal bool IsSolvedBy(IReadOnlyList<long> values)
    {
        bool Holds(IntegerRow row)
        {
            long sum = row.Terms.Sum(term => term.Coefficient * values[term.Variable]);
            bool isWaived = row.Condition is { } condition && values[condition] == 0;
            return isWaived || (sum >= row.Least && sum <= row.Most);
        }

        return values.Count == variables.Count
            && variables.Zip(values, (range, value) => value >= range.Least && value <= range.Most).All(fits => fits)
            && rows.TrueForAll(Holds);
    }
}
