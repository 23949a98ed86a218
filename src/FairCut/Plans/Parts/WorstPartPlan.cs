using FairCut.Model;
using FairCut.Plans.Worst;
using FairCut.Search.Parts;

namespace FairCut.Plans.Parts;

/// <summary>
/// The worst cluster under a limit on clusters. A bound without the limit still holds, a local search finds the parts,
/// and an outside solver closes the gap on small graphs.
/// </summary>
internal sealed class WorstPartPlan(Setting setting, WorstClusterPlan unlimited, NaturalPartsPlan natural,
    TotalBounds bounds) : WorstPlan(setting)
{
    protected override IEnumerable<Step> LowerWorst(Level level) =>
        InTurn(natural.UpTo(level.AtMost(Level.Default)),
            While(() => !IsComplete && !Setting.IsStopped, Closing(level)));

    protected override IEnumerable<Step> LowerTotal(long cap, Level level)
    {
        yield return new Step("lower the total", context =>
            Incumbent.Offer(natural.SearchIn(context)
                .LowerTotal([Incumbent.Within(cap)!.Partition], cap, PartsBudget.Brief)));
    }

    private IEnumerable<Step> Closing(Level level)
    {
        foreach (var step in unlimited.Covering(level))
        {
            yield return step;
        }

        foreach (var step in unlimited.Descending(unlimited.Covered, level.AtMost(Level.Default)))
        {
            yield return step;
        }

        var budget = level.Pick(PartsBudget.Brief, PartsBudget.Usual, PartsBudget.Long);
        yield return new Step("balance the parts", context => Balance(budget, context)) { TimeShare = 0.6 };
        if (level != Level.Fast && Setting is { Parts: > 1, Problem.Input.HasNegativeWeight: false })
        {
            yield return new BalancedPlan(Setting, natural.Limit, isByWorst: true).Refining(level);
        }

        foreach (var step in level == Level.Fast ? [] : bounds.OfWorst(level))
        {
            yield return step;
        }

        if (level != Level.Fast && !Setting.IsTiny)
        {
            yield return OutsideSteps.OfWorstPart(Setting, level);
        }
    }

    private void Balance(PartsBudget budget, Context context)
    {
        var search = natural.SearchIn(context);
        Partition[] known = [.. Setting.Earlier, natural.Best, Incumbent.Fairest!.Partition];
        Partition[] starts = [.. search.StartsFrom(unlimited.Capped, natural.Limit.Colours), .. known.Distinct()];
        Incumbent.Offer(search.LowerWorst(starts, Incumbent.Worst.Value, budget));
    }
}
