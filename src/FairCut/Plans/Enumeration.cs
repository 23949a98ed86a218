using FairCut.Bounds;
using FairCut.Bounds.Total;
using FairCut.Model;

namespace FairCut.Plans;

/// <summary>The steps that go through every clustering of a tiny graph. One that is stopped proves nothing.</summary>
internal static class Enumeration
{
    public static Step OfWorst(Setting setting, long reached) => new("enumerate", context =>
    {
        var all = AllOf(setting, context);
        long least = all.LeastWorst(reached);
        setting.Incumbent.Offer(all.Best);
        if (!context.Stop.IsSet)
        {
            setting.Incumbent.Offer(new WorstBound(least, Write: _ => (least, AllClusterings.Evidence)));
        }
    });

    public static Step OfTotal(Setting setting) => new("enumerate", context =>
    {
        var incumbent = setting.Incumbent;
        incumbent.Offer(AllOf(setting, context).LeastTotal(cap: long.MaxValue, below: incumbent.Cheapest!.Total));
        if (!context.Stop.IsSet)
        {
            long least = incumbent.Cheapest.Total;
            incumbent.Offer(TotalBound.OfWhole(setting.Problem, least, written: least, AllClusterings.Evidence));
        }
    });

    public static Step OfTotalUnder(long cap, Setting setting) => new("enumerate under the cap", context =>
        setting.Incumbent.Offer(AllOf(setting, context).LeastTotal(cap, below: setting.Incumbent.Within(cap)!.Total)));

    private static AllClusterings AllOf(Setting setting, Context context) =>
        new(setting.Problem, setting.Parts, setting.Options.Objective.IsByVertex, context);
}
