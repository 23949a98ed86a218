using FairCut.Model;
using FairCut.Objectives.Total.Search;

namespace FairCut.Lifted;

/// <summary>
/// Lowers the total among connected clusterings, the problem of Keuper and others (2015). Each round disturbs the best
/// one in two lanes, by heat and by a bridge between clusters that attract from afar, and keeps the patches that gain.
/// </summary>
internal sealed class LiftedSearch(Problem problem, Contacts contacts, Context context)
{
    /// <summary>The arcs and nodes that the rounds of default effort may read, and how many rounds there may be.</summary>
    private const long Work = 200_000, LeastRounds = 1, MostRounds = 10;

    private const int HighEffort = 100;

    private readonly LiftedLane[] lanes = Array.ConvertAll(context.Split(2), own => new LiftedLane(problem, contacts.Copy(), own));

    /// <summary>In mean weights of a positive edge.</summary>
    private static ReadOnlySpan<double> Heats => [0.3, 1, 0.1];

    /// <param name="relaxed">A clustering of low total that need not be connected.</param>
    /// <param name="initial">Another start, if there is one.</param>
    /// <param name="mostSaving">What the bound says that no clustering can pass.</param>
    /// <param name="effort">How far to go.</param>
    public Partition Run(Partition relaxed, Partition? initial, long mostSaving, Effort effort)
    {
        var graph = problem.Graph;
        var best = BestOf(lane => lane.Polished(relaxed.Labels), lane => lane.Joined());
        best = initial is null ? best : Crossover.Patchwork(best, lanes[0].Polished(initial.Labels), context.Workers);

        long rounds = effort == Effort.Fast ? 0 : Math.Clamp(Work / (graph.Volume + 1), LeastRounds, MostRounds);
        rounds *= effort > Effort.Default ? HighEffort : 1;
        double unit = Annealing.MeanPull(graph);
        for (int round = 0; round < rounds && best.Saving < mostSaving && !context.Stop.IsSet; round++)
        {
            var start = best;
            double temperature = unit * Heats[round % Heats.Length];
            var found = BestOf(lane => lane.Bridged(start, unit), lane => lane.Heated(start, temperature));
            best = Crossover.Patchwork(best, found, context.Workers);
        }

        return best;
    }

    private Partition BestOf(params Func<LiftedLane, Partition>[] jobs)
    {
        var results = context.Workers.Map(jobs.Length, index => jobs[index](lanes[index]));
        return Crossover.Patchwork(results[0], results[1], context.Workers);
    }
}
