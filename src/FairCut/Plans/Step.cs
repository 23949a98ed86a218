using FairCut.Model;

namespace FairCut.Plans;

/// <summary>
/// One search or one bound. It knows its method and its budget, and nothing of effort or time limits.
/// </summary>
/// <param name="Name">What the record calls it. It also seeds the step, so adding one leaves the others alone.</param>
/// <param name="Run">Does the work, and offers what it finds.</param>
internal sealed record Step(string Name, Action<Context> Run)
{
    /// <summary>
    /// Whether there is no answer without it. It then runs even after a stop, and ends as soon as it can.
    /// </summary>
    public bool IsRequired { get; private init; }

    /// <summary>
    /// Above default effort, the share of the time left that it may take, so that later steps get some.
    /// </summary>
    public double TimeShare { get; init; } = 1;

    /// <summary>The rung that it is on. The plan sets it.</summary>
    public Level? Level { get; init; }

    /// <summary>Plans that run side by side before the step, which then gathers their results.</summary>
    public Fork? Fork { get; init; }

    public static Step Required(string name, Action<Context> run) => new(name, run) { IsRequired = true };
}

/// <summary>Separate problems, whose totals add up.</summary>
/// <param name="Branches">The largest first, so that the others fill the time beside it.</param>
/// <param name="Total">The sum of all totals before they run.</param>
/// <param name="Bound">The sum of all bounds before they run.</param>
/// <param name="IsAnswer">Whether those sums are the request's own figures.</param>
internal sealed record Fork(IReadOnlyList<IBranch> Branches, long Total, long Bound, bool IsAnswer);

internal interface IBranch
{
    long Total { get; }

    long Bound { get; }

    IEnumerable<Step> UpTo(Level level);
}
