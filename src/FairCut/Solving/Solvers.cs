using FairCut.Model;
using FairCut.Objectives;
using FairCut.Objectives.Total;
using FairCut.Objectives.Total.Search;
using FairCut.Objectives.WorstCluster;
using FairCut.Objectives.WorstVertex;
using FairCut.Objectives.WorstVertex.Bound;
using FairCut.Outside;
using FairCut.Support;

namespace FairCut.Solving;

/// <summary>The solver for each objective, with any number of clusters. A limit on them overrides some.</summary>
internal class Solvers(Setting setting)
{
    private Partition? sketch;
    private Partition? initial;
    private Scratch? sharedScratch;

    public Setting Setting => setting;

    public Problem Problem => setting.Problem;

    public SolveOptions Options => setting.Options;

    public Workers Workers => setting.Workers;

    /// <summary>The most clusters allowed, if there is a limit.</summary>
    public virtual int? Parts => null;

    /// <summary>Who has proved that the rules need that many, if anyone has.</summary>
    public virtual string? FewestBy => null;

    /// <summary>Whether every clustering is gone through in the end, so that no outside solver is needed.</summary>
    public bool IsTiny => Options is { SettlesTiny: true, Effort: > Effort.Fast } && Tiny.AllClusterings.Suits(Problem.Input, Parts);

    /// <summary>The earlier clustering that searches start from, as far as the rules allow.</summary>
    public Partition? Initial =>
        initial ??= Options is { InitialLabels: { } labels, Steady: false } ? Problem.Admit(labels) : null;

    /// <summary>The effort for a stage that only prepares the one that is asked for.</summary>
    protected Effort SideEffort => Options.Effort == Effort.Fast ? Effort.Fast : Effort.Default;

    /// <summary>Whether the least total is only the start of another search.</summary>
    protected virtual bool IsTotalAStart => false;

    /// <summary>A quick clustering of low total. It is made once.</summary>
    public virtual Partition Sketch(StopSignal stop)
    {
        if (sketch is null)
        {
            setting.Report("sketching clusters");
            sketch = Engine.Sketch(Problem.Graph, ContextFor(stage: 0, stop));
        }

        return sketch;
    }

    public virtual IWorstCostSolver WorstCluster(StopSignal stop) => UnlimitedWorstCluster(Sketch(stop), stop);

    public virtual WorstVertexSolver WorstVertex(StopSignal stop)
    {
        sketch = Engine.WithoutCap(ContextFor(stage: 1, stop)).Run(Sketch(stop), Initial, SideEffort);
        var solver = WorstVertexFrom(sketch, Initial, setting.Share(stop, 0.7));
        if (Options.Effort > Effort.Default && !solver.IsComplete && !IsTiny)
        {
            setting.Report("closing the gap by integer programs", solver.Bound, solver.Reached);
            RootClusters.Close(Problem, solver, new OutsideSearch(Options, stop));
        }

        return solver;
    }

    public virtual (Partition Best, TotalBound Bound) LeastTotal(Effort effort, StopSignal stop)
    {
        const string Activity = "lowering and bounding the total";
        setting.Report(Activity);
        var solver = new MinSumSolver(Problem, Options.Certify, ContextFor(stage: 3, stop)) { IsBrief = IsTotalAStart };
        return solver.Run(Initial, effort, (total, bound) => setting.Report(Activity, total: total, totalBound: bound));
    }

    public virtual Clustering Score(Partition partition) => Problem.ScoreConnected(partition);

    /// <summary>
    /// Each stage has a random generator of its own, so what one does never shifts what the next draws. On a modest
    /// graph all stages share their scratch space, so no two may search for a low total at the same time.
    /// </summary>
    public Context ContextFor(uint stage, StopSignal stop)
    {
        var context = new Context(new Rng(Rng.Mix(((ulong)stage << 32) | (uint)Options.Seed)), Workers, stop);
        return Problem.Graph.IsModest ? context with { Scratch = sharedScratch ??= context.Scratch } : context;
    }

    protected WorstClusterSolver UnlimitedWorstCluster(Partition start, StopSignal stop)
    {
        var solver = new WorstClusterSolver(Problem, start, Initial, Options, ContextFor(stage: 2, stop));
        solver.Run(worst => setting.Report("proving the least worst cost", solver.Bound, worst));
        return solver;
    }

    protected WorstVertexSolver WorstVertexFrom(Partition natural, Partition? earlier, StopSignal stop)
    {
        const string Activity = "lowering and bounding the worst vertex";
        var solver = new WorstVertexSolver(Problem, natural, earlier, Parts, Options);
        solver.Run(ContextFor(stage: 2, stop), () => setting.Report(Activity, solver.Bound, solver.Reached));
        return solver;
    }
}
