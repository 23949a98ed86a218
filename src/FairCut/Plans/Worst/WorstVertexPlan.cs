using FairCut.Bounds.WorstVertex;
using FairCut.Bounds.WorstVertex.Hubs;
using FairCut.Model;
using FairCut.Plans.Parts;
using FairCut.Plans.Total;
using FairCut.Search;
using FairCut.Search.Vertex;

namespace FairCut.Plans.Worst;

/// <summary>
/// Seeks and bounds the least cost of the worst vertex, from a clustering of low total.
/// Searches and bounds take turns, with more work in each turn.
/// </summary>
internal sealed class WorstVertexPlan(Setting setting, INatural natural) : WorstPlan(setting)
{
    private readonly Problem problem = setting.Problem;
    private PenaltyLanes? lanes;
    private VertexBounds? bounds;

    private Partition Best => Incumbent.Fairest!.Partition;

    protected override IEnumerable<Step> LowerWorst(Level level) =>
        InTurn(natural.UpTo(level.AtMost(Level.Default)), Turns(level));

    /// <summary>
    /// A vertex's cost depends on its own cluster alone, so patches of clusterings can be mixed, unless parts are
    /// counted.
    /// </summary>
    protected override IEnumerable<Step> LowerTotal(long cap, Level level)
    {
        yield return new Step("lower the total", context =>
        {
            Partition[] known = [.. Setting.Earlier, natural.Best, Incumbent.Within(cap)!.Partition];
            var within = known.Where(start => VertexCosts.Worst(problem, start) <= cap).ToList();
            if (!within.Contains(natural.Best))
            {
                long work = new VertexBudget(problem.Graph, level).UnderCap;
                within.AddRange(PenaltyLanes.LowerTotal(
                    problem, [natural.Best, Best], Setting.Parts, cap, work, context));
            }

            within.ForEach(Incumbent.Offer);
            Incumbent.Offer(Setting.Parts is null
                ? within.Aggregate((best, other) => Crossover.Patchwork(best, other, context.Workers))
                : null);
        });
    }

    private IEnumerable<Step> Turns(Level level)
    {
        Array.ForEach(Setting.Earlier, Incumbent.Offer);
        foreach (var step in While(() => !IsComplete && !Setting.IsStopped, Turn(level)))
        {
            yield return step;
        }
    }

    private IEnumerable<Step> Turn(Level level)
    {
        var budget = new VertexBudget(problem.Graph, level);
        if (level == Level.Fast)
        {
            yield return new Step("bottleneck", context =>
                Offer((bounds = new VertexBounds(problem, Setting.Parts, context)).Proved));
        }

        // Default effort has a better clustering to start from, and max effort another seed.
        if (level != Level.High)
        {
            yield return new Step("penalty search", context =>
            {
                lanes = new PenaltyLanes(problem, natural.Best, Setting.Parts, context);
                Offer(lanes.Begin(Incumbent.Worst.Value, new VertexBudget(problem.Graph, Level.Fast).Search));
            });
        }

        if (level != Level.Fast && bounds is not null && HubBound.Suits(problem.Uncontracted))
        {
            yield return new Step("hubs", context => RaiseByHubs(budget.Hubs, context)) { TimeShare = 0.3 };
        }

        if (level != Level.Fast && lanes is not null)
        {
            yield return level == Level.Default
                ? new Step("longer penalty search", _ =>
                    Offer(lanes.Continue(Reached, Incumbent.Worst.Value, budget.Search)))
                : new Step("restarts", context =>
                    Offer(lanes.Restart(Reached, Incumbent.Worst.Value, budget.Search, context)))
                { TimeShare = 0.6 };
        }

        if (bounds is not null)
        {
            yield return new Step("shares and one cluster", context =>
                Offer(bounds.Raise(Best, budget.OneCluster, budget.Shares, startsAnew: level != Level.High, context)));
        }

        if (level != Level.Fast && !Setting.IsTiny && Setting.Limit is not null)
        {
            yield return OutsideSteps.OfWorstPart(Setting, level);
        }
        else if (level.Effort > Effort.Default && !Setting.IsTiny)
        {
            yield return OutsideSteps.OfRootClusters(Setting, level);
        }
    }

    // The last lane starts anew from the hubs' best case, which may be far from any clustering of low total.
    private void RaiseByHubs(long work, Context context)
    {
        var suggested = problem.Admit(bounds!.RaiseByHubs(Reached, work, context));
        Offer(bounds.Proved);
        lanes?.StartLastFrom(suggested.ClusterCount > Setting.Parts ? natural.Best : suggested);
    }

    private void Offer(Partition?[] found) => Array.ForEach(found, Incumbent.Offer);

    private void Offer(VertexBound proved)
    {
        var evidence = proved.Evidence with { Write = output => proved.Evidence.Write(output.ByVertex()) };
        Incumbent.Offer(new WorstBound(proved.Value, proved.Witness, _ => (proved.Value, evidence)));
    }
}
