using FairCut.Model;

namespace FairCut.Search.Lifted;

/// <summary>
/// Lowers the total among connected clusterings, the problem of Keuper and others (2015). Each round disturbs the best
/// one in two lanes, by heat and by a bridge between clusters that attract from afar, and keeps the patches that gain.
/// </summary>
internal sealed class LiftedSearch(Problem problem, Contacts contacts)
{
    /// <summary>How many times the usual rounds a long search takes.</summary>
    public const int LongRepeats = 100;

    /// <summary>The arcs and nodes that the usual rounds may read, and how many rounds there may be.</summary>
    private const long Work = 200_000, LeastRounds = 1, MostRounds = 10;

    /// <summary>In mean weights of a positive edge.</summary>
    private static ReadOnlySpan<double> Heats => [0.3, 1, 0.1];

    /// <summary>
    /// A connected clustering from one of low total that need not be, from greedy joining, and from one cluster of all.
    /// </summary>
    public Partition Start(Partition relaxed, Partition? initial, Context context)
    {
        var lanes = LanesFor(context);
        var best = BestOf(lanes, context, lane => lane.Polished(relaxed.Labels), lane => lane.Joined());
        var whole = lanes[0].Whole();
        best = whole.Saving > best.Saving ? Crossover.Patchwork(best, lanes[0].Polished(whole.Labels), context.Workers)
            : best;
        return initial is null ? best : With(best, initial, context);
    }

    /// <summary>The best, with the patches in which another clustering beats it once that is connected.</summary>
    public Partition With(Partition best, Partition other, Context context) =>
        Crossover.Patchwork(best, new LiftedLane(problem, contacts.Copy(), context).Polished(other.Labels),
            context.Workers);

    /// <param name="best">A connected clustering.</param>
    /// <param name="mostSaving">What the bound says that no clustering can pass.</param>
    /// <param name="repeats">What the usual number of rounds is multiplied by.</param>
    /// <param name="context">The random generator, the cores and the stop signal.</param>
    public Partition Disturb(Partition best, long mostSaving, int repeats, Context context)
    {
        var lanes = LanesFor(context);
        long rounds = repeats * Math.Clamp(Work / (problem.Graph.Volume + 1), LeastRounds, MostRounds);
        double unit = Annealing.MeanPull(problem.Graph);
        for (int round = 0; round < rounds && best.Saving < mostSaving && !context.Stop.IsSet; round++)
        {
            var start = best;
            double temperature = unit * Heats[round % Heats.Length];
            var found = BestOf(lanes, context, lane => lane.Bridged(start, unit), lane =>
                lane.Heated(start, temperature));
            best = Crossover.Patchwork(best, found, context.Workers);
        }

        return best;
    }

    private static Partition BestOf(LiftedLane[] lanes, Context context, params Func<LiftedLane, Partition>[] jobs)
    {
        var results = context.Workers.Map(jobs.Length, index => jobs[index](lanes[index]));
        return Crossover.Patchwork(results[0], results[1], context.Workers);
    }

    private LiftedLane[] LanesFor(Context context) =>
        Array.ConvertAll(context.Split(2), own => new LiftedLane(problem, contacts.Copy(), own));
}
