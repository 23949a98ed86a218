using System.Globalization;
using FairCut.Model;
using FairCut.Support;
using FairCut.Total;

namespace FairCut.Solving;

/// <summary>
/// The stages of a solve: the least worst cost, the least total, and a low total under a cap.
/// The first two are sought at most once, however many caps are asked for.
/// </summary>
internal sealed class SolveRun(Solvers solvers)
{
    /// <summary>Of the time that is left, so that a time limit leaves some for the stages after.</summary>
    private const double SearchShare = 0.9;

    private readonly SolveOptions options = solvers.Options;
    private readonly Problem problem = solvers.Problem;
    private IWorstCostSolver? fairest;
    private (Partition Best, TotalBound Bound)? leastTotal;
    private StopReason reason;

    private bool CapsVertices => options.Objective == Objective.MinMaxVertex;

    private IWorstCostSolver Fairest => fairest ??= Stage(SearchShare, stop => CapsVertices ? solvers.WorstVertex(stop) : solvers.WorstCluster(stop));

    /// <exception cref="InfeasibleException">No clustering is known to be within the options' cap.</exception>
    public Solution Solve()
    {
        bool isCapped = options is not { Objective: Objective.MinSum, MaxCost: null, SlackPercent: null };
        var least = options.Objective == Objective.MinSum ? LeastTotal(options.Effort, isCapped ? 0.4 : 1) : null;
        long cap = isCapped ? RequestedCap() : long.MaxValue;
        bool boundsTotal = least is null && options.Effort == Effort.High;
        var partition = least?.Worst <= cap ? least : Under(cap, boundsTotal ? 0.8 : 1);
        least ??= boundsTotal ? LeastTotal(Effort.Default, timeShare: 1) : solvers.Sketch(solvers.Stop);

        Partition[] found = partition.Saving >= least.Saving ? [partition] : [partition, least];
        var scored = new Clustering[found.Length];
        solvers.Workers.For(found.Length, (index, _) => scored[index] = solvers.Score(found[index]));
        var clustering = scored[0];
        if (options is { Steady: true, InitialLabels: { } earlier })
        {
            clustering = Steadiness.Keep(solvers, solvers.Score(problem.Admit(earlier)), clustering, cap);
        }

        var minSum = scored is [_, var natural] ? natural : clustering;
        return Judge(clustering) with
        {
            MinSum = minSum,
            Fragmentation = Fragmentation.Of(clustering, minSum, solvers.Workers),
            Certificate = options.Certify ? Certify() : null,
        };
    }

    public IReadOnlyList<Solution> Frontier(int points)
    {
        long WorstOf(Clustering clustering) => CapsVertices ? clustering.WorstVertexUnits : clustering.WorstUnits;
        long lowest = Fairest.Reached;
        List<Clustering> found = [solvers.Score(Under(lowest, timeShare: 0.5)), solvers.Score(LeastTotal(options.Effort, timeShare: 0.3))];

        // The caps are spaced by ratio, since the two ends can be orders of magnitude apart.
        double low = Math.Max(1, lowest), high = WorstOf(found[1]);
        var caps = Enumerable.Range(1, points - 2).Select(step => (long)Math.Round(low * Math.Pow(high / low, step / (points - 1.0))))
            .Where(cap => cap > lowest && cap < high).Distinct().ToList();
        for (int i = 0; i < caps.Count && !solvers.Stop.IsSet; i++)
        {
            found.Add(solvers.Score(Under(caps[i], timeShare: 1.0 / (caps.Count - i))));
        }

        var minSum = found.MinBy(point => (point.TotalUnits, WorstOf(point)));
        var frontier = new List<Solution>();
        foreach (var point in found.OrderBy(point => (WorstOf(point), point.TotalUnits)))
        {
            if (frontier.Count == 0 || point.TotalUnits < frontier[^1].Clustering.TotalUnits)
            {
                frontier.Add(Judge(point) with { MinSum = minSum });
            }
        }

        return frontier;
    }

    private Partition LeastTotal(Effort effort, double timeShare) => (leastTotal ??= Stage(timeShare, stop => solvers.LeastTotal(effort, stop))).Best;

    private long RequestedCap()
    {
        long reached = Fairest.Reached;
        if (options.MaxCost is not { } maxCost)
        {
            const decimal EndlessPercent = 1e9m;
            return (long)Math.Min(long.MaxValue / 4, reached + reached * Math.Min(options.SlackPercent ?? 0, EndlessPercent) / 100);
        }

        long cap = problem.Input.Units.Floor(maxCost);
        return cap >= reached ? cap : throw BeyondReach(cap, maxCost);
    }

    private InfeasibleException BeyondReach(long cap, decimal maxCost)
    {
        static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);
        var (bound, best) = (solvers.ToDecimal(Fairest.Bound), solvers.ToDecimal(Fairest.Reached));
        string what = Text($"every {(CapsVertices ? "vertex's " : "")}cost within {maxCost}");
        if (cap >= Fairest.Bound)
        {
            return new InfeasibleException(Text($"no clustering with {what} was found, though one may exist: the optimum is between {bound} and {best}"));
        }

        string verdict = Text($"no clustering keeps {what}: the optimum is {(bound == best ? "" : "at least ")}{bound}");
        string consequence = CapsVertices ? "makes some vertex cost" : "costs";
        return Fairest.Witness is { } witness
            ? new InfeasibleException($"{verdict}, since every cluster that holds vertex '{problem.Input.NameOf(witness)}' {consequence} at least that", witness)
            : new InfeasibleException(verdict);
    }

    private Partition Under(long cap, double timeShare)
    {
        const string Activity = "lowering the total";
        void Report(Partition best) => solvers.Report(Activity, Fairest.Bound, best.Worst, problem.TotalApart - best.Saving);
        solvers.Report(Activity, Fairest.Bound);
        return Stage(timeShare, stop => Fairest.LowerTotal(cap, solvers.ContextFor(stage: 1, stop), Report));
    }

    // The status rests on costs that were recomputed from the input, not on the solver's own books.
    private Solution Judge(Clustering clustering)
    {
        var total = leastTotal?.Bound is { } found && (options.Effort != Effort.Fast || found.Value == clustering.TotalUnits) ? found : null;
        bool isOptimal = options.Objective switch
        {
            Objective.MinSum => clustering.TotalUnits == total?.Value,
            Objective.MinMaxVertex => clustering.WorstVertexUnits == fairest?.Bound,
            _ => clustering.WorstUnits == fairest?.Bound,
        };
        bool leavesGap = options.Objective == Objective.MinSum
            ? total is not null && total.Value < problem.TotalApart - leastTotal?.Best.Saving
            : fairest is { IsComplete: false };
        return new Solution(clustering)
        {
            Status = isOptimal ? SolveStatus.Optimal : SolveStatus.Feasible,
            LowerBound = CapsVertices ? null : solvers.ToDecimal(fairest?.Bound),
            WorstVertexLowerBound = CapsVertices ? solvers.ToDecimal(fairest?.Bound) : null,
            TotalLowerBound = solvers.ToDecimal(total?.Value),
            Components = total is null || options.Objective != Objective.MinSum ? null : new ComponentProofs(problem, total, clustering),
            Witness = fairest?.Witness,
            StopReason = solvers.Stop.Cancellation.IsCancellationRequested ? StopReason.Cancelled
                : reason == StopReason.Finished && leavesGap ? StopReason.WorkLimit
                : reason,
        };
    }

    private Certificate Certify()
    {
        solvers.Report("writing down the proof");
        var (bound, evidence) = options.Objective == Objective.MinSum && leastTotal?.Bound is { } total
            ? (total.Written, total.Evidence)
            : Fairest.Certify(solvers.Workers);
        return new Certificate(problem, options, solvers.Parts, bound, evidence);
    }

    private T Stage<T>(double timeShare, Func<StopSignal, T> work)
    {
        var signal = solvers.Stop.Share(timeShare);
        var result = work(signal);
        reason = signal.HasCutShort ? signal.Cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.TimeLimit : reason;
        return result;
    }
}
