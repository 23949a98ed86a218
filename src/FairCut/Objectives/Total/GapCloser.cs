using FairCut.Model;
using FairCut.Objectives.Total.Search;

namespace FairCut.Objectives.Total;

/// <summary>The order and the budgets of the searches and bounds that close the gap on one component's total.</summary>
internal sealed class GapCloser
{
    /// <summary>Exact search usually ends on a component of up to this many nodes, and seldom quickly on a larger one.</summary>
    private const int FewNodes = 600;

    /// <summary>Work of the first search for each arc, and at most. It settles nearly all small components.</summary>
    private const long FirstWorkPerArc = 3000, MostFirstWork = 30_000_000;

    /// <summary>Work that all components share by their size.</summary>
    private const long DefaultWork = 1_500_000_000, HighWork = 6_000_000_000;

    private const long DefaultWorkPerArc = 30_000, HighWorkPerArc = 2_000_000;

    private readonly TotalProver prover;
    private readonly Engine engine;
    private readonly CostGraph graph;
    private readonly double share;

    /// <param name="start">A clustering of the component.</param>
    /// <param name="share">The component's share of all the work.</param>
    /// <param name="certifies">Whether the proof is kept for writing.</param>
    /// <param name="context">The random generator, the cores and the stop signal.</param>
    public GapCloser(Partition start, double share, bool certifies, Context context)
    {
        Partition Improve(Partition best, Partition hint) => Crossover.Overlay(best, hint, Cap.None, context);
        prover = new TotalProver(start, parts: null, Improve, certifies, context);
        engine = Engine.WithoutCap(context);
        graph = start.Graph;
        this.share = share;
    }

    public bool IsOpen => prover.IsOpen;

    /// <summary>Takes the steps that an effort adds to the one below it while a gap is left, and yields after each.</summary>
    public IEnumerable<TotalProver> Steps(Effort effort)
    {
        foreach (var step in (effort == Effort.Default ? DefaultSteps() : HighSteps()).TakeWhile(_ => IsOpen))
        {
            step();
            yield return prover;
        }
    }

    // The amounts of work that depend on the rest of the graph come last.
    private IEnumerable<Action> DefaultSteps()
    {
        bool isSmall = graph.Count <= FewNodes;
        if (isSmall)
        {
            yield return prover.PackGreedily;
            yield return () => prover.BranchAndCut(Math.Min(MostFirstWork, FirstWorkPerArc * graph.Volume));
        }

        yield return () => prover.Best = engine.Run(prover.Best, null, Effort.Default);
        if (!isSmall)
        {
            yield return prover.PackGreedily;
        }

        if (graph.Volume < 500_000)
        {
            yield return prover.FollowSpareWeight;
        }

        if (isSmall)
        {
            yield return () => prover.BranchAndCut(WorkOf(DefaultWork, DefaultWorkPerArc));
        }
    }

    private IEnumerable<Action> HighSteps()
    {
        yield return () => prover.BranchAndCut(WorkOf(HighWork, HighWorkPerArc) / 20);
        yield return () => prover.Best = engine.AnnealAtLength(prover.Best);
        yield return () => prover.BranchAndCut(WorkOf(HighWork, HighWorkPerArc));
    }

    private long WorkOf(long shared, long perArc) => Math.Min(perArc * graph.Volume, (long)(shared * share));
}
