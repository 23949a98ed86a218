using FairCut.Model;
using FairCut.Plans.Total;
using FairCut.Search.Parts;

namespace FairCut.Plans.Parts;

/// <summary>A clustering of low total within a limit on clusters, from one with any number.</summary>
internal sealed class NaturalPartsPlan(Setting setting, NaturalPlan unlimited, PartsLimit limit) : Plan, INatural
{
    private Partition? best;

    public Partition Best => best!;

    public PartsLimit Limit => limit;

    public PartsSearch SearchIn(Context context) => new(setting.Problem.Graph, limit.Parts, context);

    /// <summary>The best, or something better near a clustering that may have too many parts.</summary>
    public Partition Improve(Partition best, Partition hint, Context context)
    {
        var search = SearchIn(context);
        return search.LowerTotal([best, .. search.Fitted(hint)], long.MaxValue, PartsBudget.Brief);
    }

    protected override IEnumerable<Step> StepsAt(Level level) => InTurn(unlimited.UpTo(level), [level.Pick(
        fast: Step.Required("fit into parts", context => Lower(PartsBudget.First, startsAnew: true, context)),
        usual: new Step("anneal the parts", context => Lower(PartsBudget.Usual, startsAnew: true, context)),
        high: new Step("anneal the parts", context =>
            Lower(PartsBudget.Long, startsAnew: false, context)) { TimeShare = 0.5 })]);

    private void Lower(PartsBudget budget, bool startsAnew, Context context)
    {
        var search = SearchIn(context);
        Partition[] known = best is null ? setting.Earlier : [setting.Incumbent.Cheapest!.Partition];
        best = search.LowerTotal([.. known, .. startsAnew ? search.StartsFrom(unlimited.Best, limit.Colours) : []],
            long.MaxValue, budget);
        setting.Incumbent.Offer(best);
    }
}
