using FairCut.Bounds.Total;
using FairCut.Plans.Total;
using FairCut.Proofs;

namespace FairCut.Plans.Parts;

/// <summary>The least total under a limit on clusters. The components are no longer separate problems.</summary>
internal sealed class TotalInPartsPlan(Setting setting, INatural search, TotalBounds bounds) : Plan
{
    private bool IsOpen => setting.Incumbent.Total!.Value < setting.Incumbent.Cheapest!.Total && !setting.IsStopped;

    protected override IEnumerable<Step> StepsAt(Level level)
    {
        long inside = setting.Problem.TotalInside;
        setting.Incumbent.Offer(TotalBound.OfWhole(setting.Problem, inside, inside, Evidence.None));
        Step[] outside = setting.IsTiny ? [] : [OutsideSteps.OfTotalInParts(setting, level)];
        return level == Level.Fast ? search.UpTo(level)
            : While(() => IsOpen, InTurn(search.UpTo(level), bounds.StepsAt(level), outside));
    }
}
