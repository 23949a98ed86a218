namespace FairCut;

/// <summary>
/// One step of a solve: what it cost, and what it left. All but the seconds are the same on any number of threads.
/// </summary>
public sealed record SolveStep
{
    internal SolveStep(string name) => Name = name;

    /// <summary>The method. The names may change between releases.</summary>
    public string Name { get; }

    /// <summary>The least effort that takes this step.</summary>
    public Effort Effort { get; internal init; }

    /// <summary>The time that it took, summed over the components that took it.</summary>
    public double Seconds { get; internal init; }

    /// <summary>About how many arcs or cells it read.</summary>
    public long Work { get; internal init; }

    /// <summary>The objective's value that is reached after it. Null before there is a clustering.</summary>
    public decimal? Value { get; internal init; }

    /// <summary>The bound on the objective that is proved after it.</summary>
    public decimal? Bound { get; internal init; }

    /// <summary>The total of the answer after it, which the last steps under a worst cost lower.</summary>
    public decimal? Total { get; internal init; }
}
