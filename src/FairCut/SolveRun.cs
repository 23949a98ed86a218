using System.Globalization;
using FairCut.Model;
using FairCut.Support;
using FairCut.Total.Search;
using FairCut.WorstCluster.Covering;

namespace FairCut;

/// <summary>
/// The stages of a solve: a sketch of low total, the search for the least worst cost, and the lowering of the total under a cap.
/// The first two are done once, however many caps are asked for.
/// </summary>
internal sealed class SolveRun
{
    private const string Lowering = "lowering the total";

    // Of the time that is left, so that a time limit leaves some for the stages after.
    private const double SketchShare = 0.5, SearchShare = 0.8;

    /// <summary>After a stop, the clustering must still be completed and scored. About this much of a time limit is kept for that.</summary>
    private const double FinishingMicrosecondsPerEdge = 0.08;

    private readonly SolveOptions options;
    private readonly IProgress<SolveProgress>? progress;
    private readonly StopSignal stop;
    private readonly Workers workers;
    private readonly Problem problem;
    private readonly Partition sketch;
    private readonly Partition? initial;
    private readonly Cover cover;
    private CoverSearch? search;
    private StopReason reason;

    public SolveRun(SignedGraph graph, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(graph);
        options.Validate(graph);
        (this.options, this.progress) = (options, progress);
        var finishing = TimeSpan.FromMicroseconds(FinishingMicrosecondsPerEdge * (graph.EdgeCount + (double)graph.VertexCount));
        (stop, workers) = (new StopSignal(options.TimeLimit - finishing, cancellation), new Workers(options.Threads));
        problem = new Problem(graph, options.Constraints, workers);
        progress?.Report(new SolveProgress("sketching clusters"));
        sketch = Stage(SketchShare, signal => Engine.Sketch(problem.Graph, ContextFor(stage: 0, signal)));
        cover = new Cover(sketch);
        if (options.InitialLabels is { } labels)
        {
            cover.Add(initial = problem.Admit(labels));
        }
    }

    public bool IsStopped => stop.IsSet;

    /// <summary>The least worst cost that the search reaches. The first use runs it.</summary>
    public long Fairest
    {
        get
        {
            search ??= Stage(SearchShare, Search);
            reason = reason == StopReason.Finished && !search.IsComplete ? StopReason.WorkLimit : reason;
            return cover.Worst;
        }
    }

    private decimal? ProvedBound => search is null ? null : ToDecimal(search.Bound);

    private int? Witness => search?.Witness is { } node ? problem.VertexIn(node) : null;

    /// <exception cref="InfeasibleException">No clustering is known to be within the options' cap.</exception>
    public long RequestedCap()
    {
        long fairest = Fairest;
        if (options.MaxCost is not { } maxCost)
        {
            const decimal EndlessPercent = 1e9m;
            return (long)Math.Min(long.MaxValue, fairest + fairest * Math.Min(options.SlackPercent ?? 0, EndlessPercent) / 100);
        }

        long cap = problem.Input.Units.Floor(maxCost);
        if (cap >= fairest)
        {
            return cap;
        }

        var (bound, best) = (ToDecimal(search!.Bound), ToDecimal(fairest));
        throw cap < search.Bound && Witness is { } witness
            ? new InfeasibleException(
                string.Create(CultureInfo.InvariantCulture, $"no clustering keeps every cost within {maxCost}: the optimum is {(bound == best ? "" : "at least ")}{bound}, since every cluster that holds vertex '{problem.Input.NameOf(witness)}' costs at least that"),
                witness)
            : new InfeasibleException(
                string.Create(CultureInfo.InvariantCulture, $"no clustering with every cost within {maxCost} was found, though one may exist: the optimum is between {bound} and {best}"));
    }

    public Solution WithoutCap(double timeShare = 1)
    {
        var clustering = problem.ScoreConnected(Lower(long.MaxValue, timeShare));
        return Judge(clustering) with { MinSum = clustering };
    }

    /// <summary>The cap must be at least <see cref="Fairest"/>.</summary>
    public Solution Under(long cap, double timeShare = 1)
    {
        var partition = Lower(cap, timeShare);
        var clustering = problem.ScoreConnected(partition);
        return Judge(clustering) with { MinSum = partition.Saving >= sketch.Saving ? clustering : problem.ScoreConnected(sketch) };
    }

    /// <summary>The status rests on costs that were recomputed from the input, not on the solver's own books.</summary>
    public Solution Judge(Clustering clustering) => new(clustering)
    {
        Status = (options.Objective == Objective.MinSum ? clustering.TotalUnits == 0 : clustering.WorstUnits == search?.Bound) ? SolveStatus.Optimal : SolveStatus.Feasible,
        LowerBound = ProvedBound,
        Witness = Witness,
        StopReason = stop.Cancellation.IsCancellationRequested ? StopReason.Cancelled : reason,
    };

    private CoverSearch Search(StopSignal signal)
    {
        var started = new CoverSearch(problem.Graph, cover, options.Method, workers, signal);
        void Report(long worst) =>
            progress?.Report(new SolveProgress("proving the least worst cost") { LowerBound = ToDecimal(started.Bound), Worst = ToDecimal(worst) });

        started.Run(options.Effort, Report);
        return started;
    }

    private Partition Lower(long cap, double timeShare)
    {
        void Report(Partition best) => progress?.Report(new SolveProgress(Lowering)
        {
            LowerBound = ProvedBound,
            Worst = ToDecimal(best.Worst),
            Total = ToDecimal(problem.TotalApart - best.Saving),
        });

        progress?.Report(new SolveProgress(Lowering) { LowerBound = ProvedBound });
        return Stage(timeShare, signal => new Engine(cap, cover.MendingTo(cap), ContextFor(stage: 1, signal), Report).Run(sketch, initial, options.Effort));
    }

    private T Stage<T>(double timeShare, Func<StopSignal, T> work)
    {
        var signal = stop.Share(timeShare);
        var result = work(signal);
        reason = signal.IsSet ? signal.Reason : reason;
        return result;
    }

    // Each stage has chance of its own, so what one does never shifts what the next draws.
    private Context ContextFor(uint stage, StopSignal signal) => new(new Rng(Rng.Mix(((ulong)stage << 32) | (uint)options.Seed)), workers, signal);

    private decimal ToDecimal(long units) => problem.Input.Units.ToDecimal(units);
}
