using FairCut.Bounds.Total;
using FairCut.Model;
using FairCut.Plans.Worst;
using FairCut.Search.Parts;

namespace FairCut.Plans.Parts;

/// <summary>
/// The worst cluster under a limit on clusters. A bound without the limit still holds, a local search finds the parts,
/// and an outside solver closes the gap on small graphs.
/// </summary>
internal sealed class WorstPartPlan(Setting setting, WorstClusterPlan unlimited, NaturalPartsPlan natural) : WorstPlan(setting)
{
    /// <summary>The work of the bound on the total: no more than so much, nor so much for each arc.</summary>
    private const long UsualWork = 180_000_000, HighWork = 3_000_000_000, MostWorkPerArc = 20_000;

    private readonly Problem problem = setting.Problem;

    protected override IEnumerable<Step> LowerWorst(Level level) =>
        InTurn(natural.UpTo(level.AtMost(Level.Default)), While(() => !IsComplete && !Setting.IsStopped, Closing(level)));

    protected override IEnumerable<Step> LowerTotal(long cap, Level level)
    {
        yield return new Step("lower the total", context =>
            Incumbent.Offer(natural.SearchIn(context).LowerTotal([Incumbent.Within(cap)!.Partition], cap, PartsBudget.Brief)));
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
        if (level != Level.Fast && MeanOf(Incumbent.Cheapest!.Total) > Incumbent.Worst.Value)
        {
            long work = level.Factor * Math.Min(level == Level.Default ? UsualWork : HighWork, MostWorkPerArc * problem.Graph.Volume);
            yield return new Step("average the total", context => BoundByAverage(work, context)) { TimeShare = 0.5 };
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

    private void BoundByAverage(long work, Context context)
    {
        var prover = new TotalProver(Incumbent.Cheapest!.Partition, Setting.Parts, (best, _, _) => best, certifies: false);
        prover.BranchAndCut(work, isPatient: true, context);
        Incumbent.Offer(new WorstBound(MeanOf(problem.TotalInside + prover.Bound)));
    }

    // The parts' costs add up to the total at least, and to twice that if no weight is negative. The worst is at least their mean.
    private long MeanOf(long total)
    {
        int parts = natural.Limit.Parts;
        return (long)(((Int128)(problem.Input.HasNegativeWeight ? 1 : 2) * total + parts - 1) / parts);
    }
}
