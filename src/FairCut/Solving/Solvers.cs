using FairCut.Model;
using FairCut.Support;
using FairCut.Total;
using FairCut.Total.Search;
using FairCut.WorstCluster;
using FairCut.WorstVertex;

namespace FairCut.Solving;

/// <summary>The solver for each objective. FairCut.Relaxations overrides some, for stronger bounds or a limit on clusters.</summary>
internal class Solvers
{
    private readonly IProgress<SolveProgress>? progress;
    private Partition? sketch, initial;
    private Room? sharedRoom;

    /// <exception cref="InfeasibleException">The rules contradict each other.</exception>
    public Solvers(SignedGraph graph, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        // After a stop, the clustering must still be completed and scored. About this much of a time limit is kept for that.
        const double FinishingMicrosecondsPerEdge = 0.08;
        ArgumentNullException.ThrowIfNull(graph);
        options.Validate(graph);
        (Options, this.progress, Workers) = (options, progress, new Workers(options.Threads));
        var finishing = TimeSpan.FromMicroseconds(FinishingMicrosecondsPerEdge * (graph.EdgeCount + (double)graph.VertexCount));
        Stop = new StopSignal(options.TimeLimit - finishing, cancellation);
        Problem = new Problem(graph, options.Constraints, Workers);
    }

    public Problem Problem { get; }

    public SolveOptions Options { get; }

    public Workers Workers { get; }

    public StopSignal Stop { get; }

    /// <summary>The most clusters allowed, if there is a limit.</summary>
    public virtual int? Parts => null;

    /// <summary>The earlier clustering that searches start from, as far as the rules allow.</summary>
    public Partition? Initial => initial ??= Options is { InitialLabels: { } labels, Steady: false } ? Problem.Admit(labels) : null;

    /// <summary>A quick clustering of low total. It is made once, with half of the time that the first caller has.</summary>
    public virtual Partition Sketch(StopSignal stop)
    {
        if (sketch is null)
        {
            Report("sketching clusters");
            sketch = Engine.Sketch(Problem.Graph, ContextFor(stage: 0, stop.Share(0.5)));
        }

        return sketch;
    }

    public virtual IWorstCostSolver WorstCluster(StopSignal stop)
    {
        var solver = new WorstClusterSolver(Problem, () => Sketch(stop), Initial, Options, ContextFor(stage: 2, stop));
        solver.Run(worst => Report("proving the least worst cost", solver.Bound, worst));
        return solver;
    }

    public virtual WorstVertexSolver WorstVertex(StopSignal stop)
    {
        var effort = Options.Effort == Effort.Fast ? Effort.Fast : Effort.Default;
        return WorstVertexFrom(sketch = Engine.WithoutCap(ContextFor(stage: 1, stop.Share(0.4)), _ => { }).Run(Sketch(stop), Initial, effort), Initial, stop);
    }

    public virtual (Partition Best, TotalBound Bound) LeastTotal(Effort effort, StopSignal stop)
    {
        const string Activity = "lowering and bounding the total";
        Report(Activity);
        var solver = new MinSumSolver(Problem, effort, ContextFor(stage: 3, stop).Rng.NextBits(), Options.Certify, Workers, stop);
        return solver.Run(Initial, (total, bound) => Report(Activity, total: total, totalBound: bound));
    }

    public virtual Clustering Score(Partition partition) => Problem.ScoreConnected(partition);

    /// <summary>
    /// Each stage has chance of its own, so what one does never shifts what the next draws.
    /// On a modest graph all stages share their room, so no two may search for a low total at the same time.
    /// </summary>
    public Context ContextFor(uint stage, StopSignal stop)
    {
        var context = new Context(new Rng(Rng.Mix(((ulong)stage << 32) | (uint)Options.Seed)), Workers, stop);
        return Problem.Graph.IsModest ? context with { Room = sharedRoom ??= context.Room } : context;
    }

    public void Report(string activity, long? bound = null, long? worst = null, long? total = null, long? totalBound = null) =>
        progress?.Report(new SolveProgress(activity)
        {
            LowerBound = ToDecimal(bound),
            Worst = ToDecimal(worst),
            Total = ToDecimal(total),
            TotalLowerBound = ToDecimal(totalBound),
        });

    public decimal? ToDecimal(long? units) => units is { } known ? Problem.Input.Units.ToDecimal(known) : null;

    protected WorstVertexSolver WorstVertexFrom(Partition natural, Partition? earlier, StopSignal stop)
    {
        var solver = new WorstVertexSolver(Problem, natural, earlier, Parts, Options.Effort);
        solver.Run(ContextFor(stage: 2, stop), () => Report("lowering and bounding the worst vertex", solver.Bound, solver.Reached));
        return solver;
    }
}
