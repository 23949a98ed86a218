using FairCut.Model;
using FairCut.Search;

namespace FairCut.Plans.Total;

/// <summary>Lowers the total of a sketch while no cluster passes a cap.</summary>
/// <param name="sketch">A clustering of low total, which may pass the cap.</param>
/// <param name="initial">A clustering to keep wherever nothing beats it.</param>
/// <param name="engine">It knows the cap, and how to get under it.</param>
/// <param name="onBest">Told of the best after each step.</param>
internal sealed class Descent(Partition sketch, Partition? initial, Engine engine, Action<Partition> onBest) : Plan
{
    private readonly bool isTight = sketch.Worst > engine.Limit;

    public long Cap => engine.Limit;

    public Partition Best { get => field ?? sketch; private set; }

    protected override IEnumerable<Step> StepsAt(Level level) =>
        level == Level.Fast ? Entry() : While(() => Best.Worst > 0, Search(level));

    private IEnumerable<Step> Entry()
    {
        if (isTight)
        {
            yield return Step.Required("mend", Kept(context => engine.Mended(sketch, context)));
        }

        if (initial is not null)
        {
            yield return Step.Required("resume",
                Kept(context => Crossover.Patchwork(engine.Mended(initial, context), Best, context.Workers)));
        }
    }

    private IEnumerable<Step> Search(Level level)
    {
        // Squeezing cannot crack a cluster that is far above the cap.
        if (level == Level.Default && isTight && sketch.Worst / 2 <= Cap)
        {
            yield return new Step("squeeze", Kept(context => engine.WithSqueezed(Best, sketch, context)));
        }

        if (level == Level.Default)
        {
            yield return new Step("polish", Kept(context => engine.PolishWhileItPays(Best, context)));
        }

        var budget = level == Level.Default ? AnnealingBudget.Usual : AnnealingBudget.Long;
        yield return new Step("anneal", Kept(context => engine.Anneal(Best, isTight, budget, context)));
    }

    private Action<Context> Kept(Func<Context, Partition> search) => context => onBest(Best = search(context));
}
