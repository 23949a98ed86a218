namespace FairCut.Search;

/// <summary>A limit on each cluster's cost, and what a move is charged for passing it.</summary>
/// <param name="Limit">The most that a cluster may cost free of charge.</param>
/// <param name="Stiffness">The charge is this times the square of the excess. Infinity forbids any excess.</param>
internal readonly record struct Cap(long Limit, double Stiffness = double.PositiveInfinity)
{
    public static Cap None => new(long.MaxValue);

    public bool IsHard => double.IsPositiveInfinity(Stiffness);

    /// <summary>A cap whose charge, for an excess as large as the limit, is the given number of limits.</summary>
    public static Cap Soft(long limit, double limits) => new(limit, limits / Math.Max(1, limit));

    /// <summary>What a cluster's charge rises by when its cost changes.</summary>
    public double Charge(long cost, long change)
    {
        if (Math.Max(cost, cost + change) <= Limit)
        {
            return 0;
        }

        double before = Math.Max(0, cost - Limit), after = Math.Max(0, cost + change - Limit);
        return IsHard ? (after > before ? double.PositiveInfinity : 0) : Stiffness * (after - before) * (after + before);
    }
}
