using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search.Balanced;

/// <summary>What a search for balanced parts may spend.</summary>
/// <param name="Work">The arcs that all its runs may read.</param>
/// <param name="Sweeps">The turns of each border node on a level, if the work allows.</param>
/// <param name="MostRuns">A small graph has no use for more.</param>
internal sealed record BalancedBudget(long Work, int Sweeps, int MostRuns);

/// <summary>Runs of <see cref="Partitioner"/>, two at a time, of which the best is kept.</summary>
/// <param name="graph">It has no negative weight.</param>
/// <param name="count">The number of parts.</param>
/// <param name="isByWorst">Whether the worst cut comes before the total.</param>
internal sealed class BalancedSearch(CostGraph graph, int count, bool isByWorst)
{
    private const int Lanes = 2, FirstSweeps = 8;

    /// <summary>
    /// The outline of the parts is settled on a level of this many nodes for each, so only that is tried again and
    /// again.
    /// </summary>
    private const int OutlineNodes = 600;

    /// <summary>A cool cycle keeps the outline, and a warm one may find a better.</summary>
    private static ReadOnlySpan<double> Heats => [1, 0.6, 1.3];

    /// <summary>The nodes for each part at which the runs stop coarsening, in turn.</summary>
    private static ReadOnlySpan<int> Depths => [25, 6, 14, 3];

    private readonly long[] capacities = [.. Enumerable.Repeat(
        Math.Min(graph.MaxSize, (long)graph.Sizes.Sum()), count)];

    // What the first run read, for each sweep. It prices the others.
    private long workPerSweep = graph.Volume;

    /// <summary>The most that a part may cut, when parts that keep to it are improved.</summary>
    public long MostCut { get; init; } = long.MaxValue;

    /// <summary>Null if it found no way to keep the rules.</summary>
    public int[]? First(Context context)
    {
        long before = context.Meter.Work;
        var found = Lawful(new Partitioner(capacities, isByWorst, FirstSweeps, context).Split(graph), context);
        workPerSweep = 1 + (context.Meter.Work - before) / (2 * FirstSweeps);
        return found?.Labels;
    }

    /// <summary>The best of several new partitions.</summary>
    public int[]? Afresh(BalancedBudget budget, Context context) =>
        Afresh(graph with { Tags = null }, budget, context) is var found && Lawful(found, context) is { } lawful
            ? lawful.Labels
            : null;

    /// <summary>More cycles from the best so far.</summary>
    public int[] Improve(int[] labels, BalancedBudget budget, Context context)
    {
        var best = new BalancedParts(graph, labels, count);
        var (sweeps, rounds) = Schedule(budget, workPerSweep);
        for (int round = 0; round < rounds && !context.Stop.IsSet; round++)
        {
            double heat = Heats[round % Heats.Length];
            int[] start = best.Labels;
            int first = Lanes * round;
            best = InLanes(context, (lane, index) => RunOf(first + index, sweeps, lane).Improve(graph, start, heat))
                .Prepend(best).MinBy(Rank)!;
        }

        return best.Labels;
    }

    /// <summary>
    /// Earlier parts with as few moves as an inertia allows. Nodes without a part join a neighbour's. Null if the rules
    /// stay broken.
    /// </summary>
    public int[]? Resume(int[] homes, double inertia, int sweeps, Context context)
    {
        int[] labels = [.. homes];
        var queue = new Queue<int>(Enumerable.Range(0, graph.Count).Where(node => labels[node] >= 0));
        while (queue.TryDequeue(out int node))
        {
            foreach (int next in graph.ArcsOf(node).Targets)
            {
                if (labels[next] < 0)
                {
                    labels[next] = labels[node];
                    queue.Enqueue(next);
                }
            }
        }

        if (Separated(Array.ConvertAll(labels, label => Math.Max(0, label))) is not { } parts)
        {
            return null;
        }

        var annealing = new BorderAnnealing(parts, capacities, isByWorst, context) { Homes = homes, Inertia = inertia };
        annealing.Anneal(sweeps, heat: 0.5);
        annealing.Settle(sweeps / 5);
        return annealing.IsWithinCapacity ? parts.Labels : null;
    }

    private static (int Sweeps, int Rounds) Schedule(BalancedBudget budget, long workPerSweep)
    {
        long affordable = budget.Work / Lanes / workPerSweep;
        int sweeps = (int)Math.Clamp(affordable, 2 * FirstSweeps, budget.Sweeps);
        return (sweeps, (int)Math.Clamp(affordable / sweeps, 1, budget.MostRuns / Lanes));
    }

    private static BalancedParts[] InLanes(Context context, Func<Context, int, BalancedParts> run)
    {
        var lanes = context.Split(Lanes);
        return context.Workers.Map(Lanes, lane => run(lanes[lane], lane));
    }

    private Partitioner RunOf(int run, int sweeps, Context context) =>
        new(capacities, isByWorst, sweeps, context) { NodesPerPart = Depths[run % Depths.Length], MostCut = MostCut };

    private BalancedParts Afresh(CostGraph level, BalancedBudget budget, Context context)
    {
        var (sweeps, rounds) = Schedule(budget, (long)(workPerSweep * ((double)level.Volume / graph.Volume)) + 1);
        var whole = new Partitioner(capacities, isByWorst, sweeps, context);
        if (level.Count > OutlineNodes * count && rounds < budget.MostRuns / Lanes
            && whole.Coarsened(level, labels: null) is var (coarse, nodeOf))
        {
            return whole.Refined(level, Labelling.Project(
                nodeOf, Afresh(coarse, budget, context).Labels, context.Workers), heat: 1);
        }

        return Enumerable.Range(0, rounds).TakeWhile(round => round == 0 || !context.Stop.IsSet)
            .SelectMany(round => InLanes(context, (lane, index) =>
                RunOf(Lanes * round + index, sweeps, lane).Split(level))).MinBy(Rank)!;
    }

    private (bool IsOver, long Worst, long Total) Rank(BalancedParts parts) =>
        (parts.Loads.Max() > capacities[0] || parts.Cuts.Max() > MostCut, isByWorst
            ? parts.Cuts.Max()
            : 0, parts.Cuts.Sum());

    private BalancedParts? Lawful(BalancedParts parts, Context context)
    {
        var separated = graph.Tags is null ? parts : Separated(parts.Labels);
        var partitioner = new Partitioner(capacities, isByWorst, FirstSweeps, context);
        separated = separated is null ? null : partitioner.Settled(
            graph.Tags is null ? separated : partitioner.Refined(graph, separated.Labels, heat: 1));
        return separated is null || Rank(separated).IsOver ? null : separated;
    }

    // A node that shares its part with a rival takes the next that has none.
    private BalancedParts? Separated(int[] labels)
    {
        var placed = new Occupancy(graph with { MaxSize = int.MaxValue });
        foreach (int node in Enumerable.Range(0, graph.Tags is null ? 0 : graph.Count).Where(node =>
            !graph.TagsOf(node).IsEmpty))
        {
            var choices = Enumerable.Range(labels[node], count).Select(part => part % count);
            labels[node] = choices.FirstOrDefault(part => placed.Allows(node, part), Labelling.None);
            if (labels[node] == Labelling.None)
            {
                return null;
            }

            placed.Enter(node, labels[node]);
        }

        return new BalancedParts(graph, labels, count);
    }
}
