using FairCut.Plans.Worst;

namespace FairCut.Plans.Parts;

/// <summary>
/// The worst cut among parts with a capacity. A hub's cheapest part bounds it, and so does the mean of the total.
/// </summary>
internal sealed class WorstBalancedPlan(Setting setting, BalancedPlan search, WorstClusterPlan unlimited,
    TotalBounds bounds) : WorstPlan(setting)
{
    /// <summary>A hub's bound comes soon or never, and in a mesh the cover has nothing to say.</summary>
    private const long UsualCoverWork = 20_000_000, HighCoverWork = 300_000_000;

    protected override IEnumerable<Step> LowerWorst(Level level) => level == Level.Fast
        ? search.UpTo(level)
        : While(() => !IsComplete && !Setting.IsStopped, InTurn(
            search.UpTo(level),
            unlimited.Covering(level.Factor * level.Pick(fast: 0, UsualCoverWork, HighCoverWork)),
            bounds.OfWorst(level),
            Setting.IsTiny ? [] : [OutsideSteps.OfWorstPart(Setting, level)]));

    protected override IEnumerable<Step> LowerTotal(long cap, Level level) =>
        level == Level.Fast ? [] : [search.UnderCap(cap, level)];
}
