using FairCut.Model;

namespace FairCut.Objectives.Total.Search;

/// <summary>
/// Lowers the total while no cluster passes a limit. Each effort does all that the one below it does and then more,
/// and a candidate only replaces the parts of the best that it improves. So more effort is never worse.
/// </summary>
/// <param name="limit">The most that a cluster may cost.</param>
/// <param name="mend">Turns any partition into one within the limit.</param>
/// <param name="context">The random generator, the cores and the stop signal.</param>
/// <param name="onProgress">Told of each new best.</param>
internal sealed class Engine(long limit, Func<Partition, Partition> mend, Context context, Action<Partition> onProgress)
{
    private const int Lanes = 2;
    private const int MostGreedyCycles = 3, GreedyWork = 30_000_000;

    /// <summary>A cycle is worth doing again if it gained one part in so many of all costs.</summary>
    private const int WorthACycle = 300;

    /// <summary>Work is counted in the arcs and nodes of every level of a cycle.</summary>
    private static readonly Budget Uncapped = new(Work: 600_000, MostCycles: 40, LongestRun: 8);
    private static readonly Budget Capped = new(Work: 1_100_000, MostCycles: 80, LongestRun: 8);
    private static readonly Budget UncappedHigh = new(Work: 200_000_000, MostCycles: 2000, LongestRun: 16);
    private static readonly Budget CappedHigh = new(Work: 130_000_000, MostCycles: 2000, LongestRun: 100);

    private static readonly Budget Brief = new(Work: 150_000, MostCycles: 6, LongestRun: 3);

    private readonly Cap cap = new(limit);

    // What the latest polish read. It turns budgets of work into numbers of cycles.
    private long? cycleWork;

    /// <summary>The first round of each lane takes the first heat, and later rounds go through the rest.</summary>
    private static ReadOnlySpan<double> Heats => [1, 0.5, 2, 0.25];

    public static Engine WithoutCap(Context context) => new(long.MaxValue, partition => partition, context, _ => { });

    /// <summary>A first clustering of low total, with no cap.</summary>
    public static Partition Sketch(CostGraph graph, Context context) =>
        Multilevel.Cycle(Agglomeration.Run(graph, context), Cap.None, context);

    /// <param name="sketch">A partition of low total, which may pass the limit.</param>
    /// <param name="initial">A partition to keep wherever nothing beats it.</param>
    /// <param name="effort">How far to go.</param>
    public Partition Run(Partition sketch, Partition? initial, Effort effort)
    {
        // One way in: dissolve the clusters that cost too much and mend what is left.
        bool isTight = sketch.Worst > limit;
        var best = isTight ? Polish(mend(sketch)) : sketch;
        best = initial is null ? best : Crossover.Patchwork(Polish(mend(initial)), best, context.Workers);
        onProgress(best);
        if (effort == Effort.Fast || best.Worst == 0 || context.Stop.IsSet)
        {
            return best;
        }

        // The other: squeeze them. It cannot crack a cluster that is far above the limit.
        if (isTight && sketch.Worst / 2 <= limit)
        {
            best = Keep(best, Polish(Squeeze(sketch, context)));
        }

        best = PolishWhileItPays(best);
        best = Anneal(best, isTight, Effort.Default);
        return effort > Effort.Default ? Anneal(best, isTight, effort) : best;
    }

    /// <summary>The annealing that one effort adds to a <see cref="Run"/> with no cap.</summary>
    public Partition Anneal(Partition best, Effort effort) => Anneal(best, isTight: false, effort);

    /// <summary>For modularity, whose last gains are a tiny share of the costs: a few more cycles, however little they gain.</summary>
    public Partition PolishBriefly(Partition best)
    {
        long before = long.MinValue;
        for (int cycle = 0; cycle < MostGreedyCycles && best.Saving > before; cycle++)
        {
            before = best.Saving;
            best = Polish(best);
        }

        return AnnealInCycles(best, isTight: false, Brief);
    }

    private long CycleWork(Partition best) => cycleWork ?? best.Graph.Volume + 1;

    private Partition Keep(Partition best, Partition candidate)
    {
        bool isPassedOver = context.Stop.IsSet && candidate.Saving <= best.Saving;
        best = isPassedOver ? best : Crossover.Patchwork(best, candidate, context.Workers);
        onProgress(best);
        return best;
    }

    public Partition PolishWhileItPays(Partition best)
    {
        for (int cycle = 0; cycle < Math.Min(MostGreedyCycles, GreedyWork / CycleWork(best)) && !context.Stop.IsSet; cycle++)
        {
            long before = best.Saving;
            onProgress(best = Polish(best));
            if (best.Saving - before <= best.SumOfCosts / WorthACycle)
            {
                break;
            }
        }

        return best;
    }

    private Partition Polish(Partition partition)
    {
        cycleWork = 1;
        return Multilevel.Cycle(partition, level =>
        {
            cycleWork += level.Graph.Volume;
            LocalMoves.Run(level, cap, context);
        }, context);
    }

    // Raises the charge on any excess until moves remove it, and mends what they cannot.
    private Partition Squeeze(Partition partition, Context lane)
    {
        for (double charge = 1; charge <= 10_000 && partition.Worst > limit; charge *= 100)
        {
            partition = Multilevel.Cycle(partition, Cap.Soft(limit, charge), lane);
        }

        return mend(partition);
    }

    private Partition Anneal(Partition best, bool isTight, Effort effort)
    {
        if (!isTight && TableSearch.Suits(best, parts: null))
        {
            return Keep(best, Squeeze(TableSearch.Improve(best, parts: null, effort, context), context));
        }

        return effort > Effort.Default
            ? AnnealInCycles(best, isTight, isTight ? CappedHigh : UncappedHigh)
            : AnnealInCycles(best, isTight, isTight ? Capped : Uncapped);
    }

    // Rounds of two runs side by side. Under a tight cap one is soft and one hard; otherwise the second starts afresh.
    private Partition AnnealInCycles(Partition best, bool isTight, Budget budget)
    {
        int cycles = (int)Math.Min(budget.MostCycles, budget.Work / CycleWork(best));
        if (cycles < 2 || context.Stop.IsSet)
        {
            return best;
        }

        var annealing = new Annealing(best.Graph);
        var lanes = context.Split(Lanes);
        int length = Math.Min(cycles, budget.LongestRun);
        for (int round = 0; round < cycles / length && best.Worst > 0 && !context.Stop.IsSet; round++)
        {
            var start = best;
            double heat = Heats[round % Heats.Length];
            var results = new Partition[Lanes];
            context.Workers.For(Lanes, (index, _) =>
            {
                var lane = lanes[index];
                var from = index == 1 && !isTight ? mend(Sketch(start.Graph, lane)) : start;
                var cooled = annealing.Run(from, limit, isSoft: isTight && index == 0, heat, length, lane);
                results[index] = Multilevel.Cycle(Squeeze(cooled, lane), cap, lane);
            });

            foreach (var result in results)
            {
                best = Keep(best, isTight || context.Stop.IsSet ? result : Crossover.Overlay(best, result, cap, context));
            }
        }

        return best;
    }

    private sealed record Budget(long Work, int MostCycles, int LongestRun);
}
