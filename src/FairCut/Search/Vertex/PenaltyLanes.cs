using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search.Vertex;

/// <summary>
/// Two runs of <see cref="PenaltySearch"/> side by side. Each call returns what each lane found, if anything.
/// </summary>
internal sealed class PenaltyLanes
{
    private const int Lanes = 2;

    private readonly Problem problem;
    private readonly int? parts;
    private readonly Workers workers;
    private readonly Context[] contexts;
    private readonly Partition[] starts;
    private readonly PenaltySearch[] searches;

    public PenaltyLanes(Problem problem, Partition start, int? parts, Context context)
    {
        this.problem = problem;
        this.parts = parts;
        workers = context.Workers;
        contexts = context.Split(Lanes);
        starts = Array.ConvertAll(contexts, _ => start);
        searches = Array.ConvertAll(contexts, lane =>
            new PenaltySearch(problem, start, parts, PenaltySearch.UsualPatience, lane));
    }

    /// <summary>Clusterings of low total within a cap, one lane for each start.</summary>
    public static IEnumerable<Partition> LowerTotal(
        Problem problem, Partition[] starts, int? parts, long cap, long work, Context context)
    {
        var lanes = context.Split(starts.Length);
        PenaltySearch SearchIn(int lane) => new(problem, starts[lane], parts, PenaltySearch.UsualPatience, lanes[lane]);
        return context.Workers.Map(starts.Length, lane => SearchIn(lane).LowerTotal(cap, work)).OfType<Partition>();
    }

    public Partition?[] Begin(long bound, long work) => Continue(VertexCosts.Worst(problem, starts[0]), bound, work);

    public Partition?[] Continue(long worst, long bound, long work) =>
        workers.Map(Lanes, lane => searches[lane].LowerWorst(worst, bound, work));

    public void StartLastFrom(Partition start)
    {
        starts[^1] = start;
        searches[^1] = new PenaltySearch(problem, start, parts, PenaltySearch.UsualPatience, contexts[^1]);
    }

    /// <summary>
    /// The searches so far go on for one turn. The other turns go back to the start, each with its own patience.
    /// </summary>
    public Partition?[] Restart(long worst, long bound, long work, Context context)
    {
        const int MostTurns = 8, LeastWorkPerArc = 300;
        long turns = Math.Clamp(work / (LeastWorkPerArc * problem.Graph.Volume), 2, MostTurns);
        long WorstOf(Partition? found) => found is null ? long.MaxValue : VertexCosts.Worst(problem, found);
        var lanes = context.Split(Lanes);
        return workers.Map(Lanes, lane =>
        {
            var best = searches[lane].LowerWorst(worst, bound, work / turns);
            for (int turn = 1; turn < turns && WorstOf(best) > bound && !context.Stop.IsSet; turn++)
            {
                int doublings = 1 + (2 * turn + lane + 2) % 4;
                var search = new PenaltySearch(
                    problem, starts[lane], parts, PenaltySearch.UsualPatience << doublings, lanes[lane]);
                var found = search.LowerWorst(WorstOf(starts[lane]), bound, work / turns);
                best = WorstOf(found) < WorstOf(best) ? found : best;
            }

            return best;
        });
    }
}
