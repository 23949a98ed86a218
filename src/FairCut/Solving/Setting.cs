using FairCut.Model;
using FairCut.Objectives;
using FairCut.Support;

namespace FairCut.Solving;

/// <summary>What all stages of one solve share: the problem, the options, the cores, the clock and the listener.</summary>
internal sealed record Setting(
    Problem Problem, SolveOptions Options, Workers Workers, StopSignal Stop, IProgress<SolveProgress>? Progress)
{
    /// <summary>After a stop, the clustering must still be completed and scored. This much of a limit is kept for that.</summary>
    private const double FinishingMicrosecondsPerEdge = 0.08;

    public IObjective Objective => IObjective.Of(Options.Objective);

    /// <exception cref="InfeasibleException">The rules contradict each other.</exception>
    public static Setting Of(
        SignedGraph graph, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        var workers = new Workers(options.Threads);
        double size = (double)graph.EdgeCount + graph.VertexCount;
        var finishing = TimeSpan.FromMicroseconds(FinishingMicrosecondsPerEdge * size);
        var stop = new StopSignal(options.TimeLimit - finishing, cancellation);
        bool isTotalAlone = IObjective.Of(options.Objective).IsSum && !options.HasCap;
        var problem = new Problem(graph, options.Constraints, workers, allowsMasses: isTotalAlone);
        return new Setting(problem, options, workers, stop, progress);
    }

    /// <summary>
    /// Above default effort a stage could use any time, so it leaves some for the stages after it.
    /// Up to default effort no stage ends early, so a limit that the whole solve meets changes nothing.
    /// </summary>
    public StopSignal Share(StopSignal stop, double share) => Options.Effort > Effort.Default ? stop.Share(share) : stop;

    public void Report(
        string activity, long? bound = null, long? worst = null, long? total = null, long? totalBound = null) =>
        Progress?.Report(new SolveProgress(activity)
        {
            LowerBound = ToDecimal(bound),
            Worst = ToDecimal(worst),
            Total = ToDecimal(total),
            TotalLowerBound = ToDecimal(totalBound),
        });

    public decimal? ToDecimal(long? units) => units is { } known ? Problem.Input.Units.ToDecimal(known) : null;
}
