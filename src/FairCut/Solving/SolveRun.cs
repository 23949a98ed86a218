using FairCut.Lifted;
using FairCut.Model;
using FairCut.Objectives;
using FairCut.Objectives.Total;
using FairCut.Outside;
using FairCut.Parts;
using FairCut.Tiny;
using static System.FormattableString;

namespace FairCut.Solving;

/// <summary>
/// The stages of a solve at one effort: the least worst cost, the least total, and a low total under a cap.
/// The first two are sought at most once, however many caps are asked for.
/// </summary>
internal sealed class SolveRun(Setting setting)
{
    private readonly SolveOptions options = setting.Options;
    private readonly IObjective objective = setting.Objective;
    private readonly Solvers solvers = setting switch
    {
        { Problem.Input.Assembled.Connecting: not null } => new LiftedSolvers(setting),
        { Options.Constraints: { Parts: null, FewestParts: false } } => new Solvers(setting),
        _ => new PartsSolvers(setting),
    };

    private IWorstCostSolver? fairest;
    private (Partition Best, TotalBound Bound)? leastTotal;

    private IWorstCostSolver Fairest =>
        fairest ??= Settled.Worst(objective.Capped.Solve(solvers, setting.Share(setting.Stop, 0.9)), solvers);

    /// <summary>The effort for a stage that others wait for.</summary>
    private Effort Finite => options.Effort == Effort.Max ? Effort.High : options.Effort;

    /// <exception cref="InfeasibleException">No clustering is known to be within the options' cap.</exception>
    public Findings Solve()
    {
        bool isCapped = !objective.IsSum || options.HasCap;
        bool boundsTotalAfter = !objective.IsSum && options.Effort > Effort.Default;
        var least = objective.IsSum ? LeastTotal(isCapped ? Finite : options.Effort, timeShare: isCapped ? 0.4 : 1) : null;
        long cap = isCapped ? RequestedCap() : long.MaxValue;
        var answer = least?.Worst <= cap ? least : Under(cap, timeShare: boundsTotalAfter ? 0.8 : 1);
        least ??= boundsTotalAfter ? LeastTotal(Effort.Default, timeShare: 1) : solvers.Sketch(setting.Stop);
        return Found(answer.Saving >= least.Saving ? [answer] : [answer, least], cap);
    }

    /// <summary>The two ends of the frontier, and clusterings under caps between them.</summary>
    public Findings Frontier(int points)
    {
        long lowest = Fairest.Reached;
        List<Partition> found = [Under(lowest, timeShare: 0.5), LeastTotal(Finite, timeShare: 0.3)];
        long[] caps = CapsBetween(lowest, objective.Capped.CostOf(solvers.Score(found[1])), points);
        for (int i = 0; i < caps.Length && !setting.Stop.IsSet; i++)
        {
            found.Add(Under(caps[i], timeShare: 1.0 / (caps.Length - i)));
        }

        return Found(found, lowest);
    }

    // They are spaced by ratio, since the two ends can be orders of magnitude apart.
    private static long[] CapsBetween(long lowest, long highest, int points)
    {
        double low = Math.Max(1, lowest);
        long CapAt(int step) => (long)Math.Round(low * Math.Pow(highest / low, step / (points - 1.0)));
        return [.. Enumerable.Range(1, points - 2).Select(CapAt).Where(cap => cap > lowest && cap < highest).Distinct()];
    }

    private Findings Found(List<Partition> partitions, long cap) =>
        new(solvers, partitions.ConvertAll(solvers.Score), cap, fairest, leastTotal?.Bound);

    private Partition LeastTotal(Effort effort, double timeShare)
    {
        leastTotal ??= Settled.Total(solvers.LeastTotal(effort, setting.Share(setting.Stop, timeShare)), solvers);
        return leastTotal.Value.Best;
    }

    private Partition Under(long cap, double timeShare)
    {
        const string Activity = "lowering the total";
        long bound = Fairest.Bound;
        setting.Report(Activity, bound);
        var context = solvers.ContextFor(stage: 1, setting.Share(setting.Stop, timeShare));
        return Fairest.LowerTotal(
            cap, context, best => setting.Report(Activity, bound, best.Worst, setting.Problem.TotalApart - best.Saving));
    }

    private long RequestedCap()
    {
        const decimal EndlessPercent = 1e9m;
        long reached = Fairest.Reached;
        if (options.MaxCost is not { } maxCost)
        {
            decimal slack = reached * Math.Min(options.SlackPercent ?? 0, EndlessPercent) / 100;
            return (long)Math.Min(long.MaxValue / 4, reached + slack);
        }

        long cap = setting.Problem.Input.Units.Floor(maxCost);
        return cap >= reached ? cap : throw BeyondReach(cap, maxCost);
    }

    private InfeasibleException BeyondReach(long cap, decimal maxCost)
    {
        decimal? bound = setting.ToDecimal(Fairest.Bound);
        decimal? best = setting.ToDecimal(Fairest.Reached);
        bool isByVertex = objective.Capped.IsByVertex;
        string goal = Invariant($"every {(isByVertex ? "vertex's " : "")}cost within {maxCost}");
        if (cap >= Fairest.Bound)
        {
            string range = Invariant($"the optimum is between {bound} and {best}");
            return new InfeasibleException($"no clustering with {goal} was found, though one may exist: {range}");
        }

        string verdict = Invariant($"no clustering keeps {goal}: the optimum is {(bound == best ? "" : "at least ")}{bound}");
        if (Fairest.IsOutside || Fairest.Witness is not { } witness)
        {
            return new InfeasibleException(verdict + Prover.Caveat(Prover.Named(options, Fairest.IsOutside)));
        }

        string cluster = $"every cluster that holds vertex '{setting.Problem.Input.NameOf(witness)}'";
        string consequence = isByVertex ? "makes some vertex cost" : "costs";
        return new InfeasibleException($"{verdict}, since {cluster} {consequence} at least that", witness);
    }
}
