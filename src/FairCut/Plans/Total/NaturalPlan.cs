using FairCut.Model;
using FairCut.Search;

namespace FairCut.Plans.Total;

/// <summary>A clustering of low total with no cap, from which the search for a worst cost starts.</summary>
internal interface INatural
{
    Partition Best { get; }

    IEnumerable<Step> UpTo(Level level);
}

/// <summary>One with any number of clusters.</summary>
internal sealed class NaturalPlan(Setting setting) : Plan, INatural
{
    private Partition? sketch;
    private Descent? descent;

    /// <summary>The first and quickest or, in a plan that takes no sketch, the best that it has.</summary>
    public Partition Sketch => sketch ?? setting.Incumbent.Cheapest!.Partition;

    public Partition Best => descent!.Best;

    /// <summary>The step that makes the sketch, unless there is one.</summary>
    public IEnumerable<Step> Sketching()
    {
        if (sketch is null)
        {
            yield return Step.Required("sketch", context =>
                setting.Incumbent.Offer(sketch = Engine.Sketch(setting.Problem.Graph, context)));
        }
    }

    // It only prepares another search, so it ends at default effort.
    protected override IEnumerable<Step> StepsAt(Level level) =>
        InTurn(Sketching(), Lowering(level.AtMost(Level.Default)));

    private IEnumerable<Step> Lowering(Level level)
    {
        descent ??= new Descent(Sketch, setting.Initial, Engine.WithoutCap(), setting.Incumbent.Offer);
        foreach (var step in descent.UpTo(level))
        {
            yield return step;
        }
    }
}
