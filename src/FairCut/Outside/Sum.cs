namespace FairCut.Outside;

/// <summary>A constant plus multiples of an integer program's variables, built up in place.</summary>
internal sealed class Sum(long constant = 0)
{
    public long Constant { get; private set; } = constant;

    /// <summary>The coefficient of each variable.</summary>
    public Dictionary<int, long> Terms { get; } = [];

    public static Sum Of(params IEnumerable<int> variables) =>
        variables.Aggregate(new Sum(), (sum, variable) => sum.Plus(variable));

    /// <summary>1 while a flag is 0, and 0 while it is 1.</summary>
    public static Sum Not(int flag) => new Sum(1).Plus(flag, -1);

    public Sum Plus(int variable, long coefficient = 1)
    {
        if (coefficient != 0)
        {
            Terms[variable] = Terms.GetValueOrDefault(variable) + coefficient;
        }

        return this;
    }

    public Sum Plus(Sum other, long factor)
    {
        Constant += factor * other.Constant;
        foreach (var (variable, coefficient) in other.Terms)
        {
            Plus(variable, factor * coefficient);
        }

        return this;
    }
}
