using FairCut.Model;
using FairCut.Plans.Total;
using FairCut.Search.Balanced;
using FairCut.Support;

namespace FairCut.Plans.Parts;

/// <summary>The search for parts with a capacity, in a graph without negative weights.</summary>
internal sealed class BalancedPlan(Setting setting, PartsLimit limit, bool isByWorst) : Plan, INatural
{
    private static readonly BalancedBudget Usual = new(Work: 120_000_000, Sweeps: 100, MostRuns: 16);
    private static readonly BalancedBudget Long = new(Work: 2_500_000_000, Sweeps: 1000, MostRuns: 64);

    private readonly CostGraph graph = setting.Problem.Graph;
    private readonly int count = Math.Min(limit.Parts, setting.Problem.Graph.Count);
    private readonly BalancedSearch search = new(
        setting.Problem.Graph, Math.Min(limit.Parts, setting.Problem.Graph.Count), isByWorst);

    public Partition Best => (isByWorst ? setting.Incumbent.Fairest : setting.Incumbent.Cheapest)!.Partition;

    public static bool Suits(Setting setting) =>
        setting is { Parts: > 1, Problem: { Input.HasNegativeWeight: false, Graph: { Count: > 1 } graph } }
            && graph.MaxSize < graph.Sizes.Sum();

    /// <summary>One more search from the best, for a plan that has found that in another way.</summary>
    public Step Refining(Level level) => new("refine the borders", context =>
    {
        int[] labels = [.. Best.Labels];
        Labelling.Renumber(labels);
        Offer(search.Improve(labels, level == Level.Default ? Usual : Long, context), context);
    })
    { TimeShare = 0.4 };

    /// <summary>Lowers the total with no part's cut above a cap.</summary>
    public Step UnderCap(long cap, Level level) => new("lower the total", context =>
    {
        int[] labels = [.. setting.Incumbent.Within(cap)!.Partition.Labels];
        Labelling.Renumber(labels);
        var capped = new BalancedSearch(graph, count, isByWorst: false) { MostCut = cap };
        var budget = level == Level.Default ? Usual : Long;
        Offer(capped.Improve(labels, budget with { Work = budget.Work / 3 }, context), context);
    });

    protected override IEnumerable<Step> StepsAt(Level level)
    {
        if (level == Level.Fast)
        {
            yield return Step.Required("partition", First);
            yield break;
        }

        yield return new Step("partition afresh", context =>
            Offer(search.Afresh(level == Level.Default ? Usual : Long, context), context))
        { TimeShare = 0.3 };
        yield return Refining(level);
    }

    // The colours keep the rules whatever they cut, so they stand in if the search finds no way to.
    private void First(Context context)
    {
        Offer(search.First(context) ?? [.. limit.Colours], context);
        Array.ForEach(setting.Earlier, setting.Incumbent.Offer);
    }

    private void Offer(int[]? labels, Context context) =>
        setting.Incumbent.Offer(labels is null ? null : new Partition(graph, labels, context.Workers));
}
