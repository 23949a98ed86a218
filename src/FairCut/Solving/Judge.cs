using FairCut.Objectives;
using FairCut.Objectives.Total;
using FairCut.Outside;
using FairCut.Rules;
using static System.FormattableString;

namespace FairCut.Solving;

/// <summary>Says what is proved of a clustering. It goes by costs recounted from the input, not by a solver's books.</summary>
internal sealed class Judge(Setting setting, Findings findings)
{
    private readonly SolveOptions options = setting.Options;
    private readonly IObjective objective = setting.Objective;
    private readonly IWorstCostSolver? worst = findings.Worst;

    /// <summary>The one answer of a solve, with all that goes with it.</summary>
    public Solution Answer()
    {
        var connected = findings.Answer;
        var clustering = connected;
        if (options is { Steady: true, InitialLabels: { } labels })
        {
            var earlier = setting.Problem.Admit(labels);
            connected = Steadiness.Keep(findings.Solvers, findings.Solvers.Score(earlier), connected, findings.Cap);
            long clusterCap = objective.Capped.IsByVertex ? long.MaxValue : Math.Min(findings.Cap, ReachedBy(connected));
            clustering = Steadiness.Rejoin(setting.Problem, labels, connected, clusterCap);
            Steadiness.RefuseShattering(setting.Problem.Score(earlier.Labels), clustering);
        }

        var minSum = findings.MinSum.TotalUnits < findings.Answer.TotalUnits ? findings.MinSum : clustering;
        return Of(clustering, connected) with
        {
            MinSum = minSum,
            Fragmentation = Fragmentation.Of(clustering, minSum),
            Certificate = options.Certify ? Certify() : null,
        };
    }

    /// <exception cref="InternalErrorException">It breaks a rule, or a bound is above a known clustering.</exception>
    public Solution Of(Clustering clustering) => Of(clustering, connected: clustering);

    // Joining clusters must not raise a worst cost that is the objective.
    private long ReachedBy(Clustering clustering) => objective.IsSum || options.HasCap ? long.MaxValue : clustering.WorstUnits;

    // The second is the same clustering with no cluster across two components.
    private Solution Of(Clustering clustering, Clustering connected)
    {
        var rules = options.Constraints with { Parts = findings.Solvers.Parts };
        if (Rule.FirstBreach(rules, clustering.Graph, clustering.Labels) is { } breach)
        {
            throw new InternalErrorException($"the answer breaks a rule: {breach.Text}");
        }

        bool isLifted = clustering.Graph.Assembled.Connecting is not null;
        if (isLifted && findings.Solvers.Score(setting.Problem.Admit(clustering.Labels)).Count > clustering.Count)
        {
            throw new InternalErrorException("a cluster of the answer is not connected");
        }

        foreach (var known in findings.Clusterings.Append(clustering))
        {
            CheckBound(worst?.Bound, objective.Capped.CostOf(known));
            CheckBound(findings.Total?.Value, known.TotalUnits);
        }

        // Fast effort seeks no bound on the total, and tells of one only if it happens to be met.
        bool isMet = findings.Total?.Value == clustering.TotalUnits;
        var total = options.Effort != Effort.Fast || isMet ? findings.Total : null;
        long? bound = objective.IsSum ? total?.Value : worst?.Bound;
        bool isOutside = objective.IsSum ? total?.IsOutside == true : worst?.IsOutside == true;
        decimal? worstBound = setting.ToDecimal(worst?.Bound);
        return new Solution(clustering)
        {
            Objective = options.Objective,
            Status = objective.CostOf(clustering) == bound ? SolveStatus.Optimal : SolveStatus.Feasible,
            BoundBy = bound is null ? null : Prover.Named(options, isOutside),
            LowerBound = objective.Capped.IsByVertex ? null : worstBound,
            WorstVertexLowerBound = objective.Capped.IsByVertex ? worstBound : null,
            TotalLowerBound = setting.ToDecimal(total?.Value),
            Components = objective.IsSum && total is not null ? new(setting.Problem, total, connected, clustering) : null,
            Witness = worst?.Witness,
            MinSum = findings.MinSum,
            Parts = findings.Solvers.Parts,
            FewestBy = findings.Solvers.FewestBy,
            StopReason = WhyItEnded(total),
        };
    }

    private void CheckBound(long? bound, long cost)
    {
        if (bound > cost)
        {
            throw new InternalErrorException(
                Invariant($"a bound of {setting.ToDecimal(bound)} is above a clustering that costs {setting.ToDecimal(cost)}"));
        }
    }

    private StopReason WhyItEnded(TotalBound? total)
    {
        if (setting.Stop.WasCancelled)
        {
            return StopReason.Cancelled;
        }

        if (setting.Stop.HasCutShort || setting.Stop.IsSet)
        {
            return StopReason.TimeLimit;
        }

        return findings.LeavesGap && (total is not null || !objective.IsSum) ? StopReason.WorkLimit : StopReason.Finished;
    }

    private Certificate Certify()
    {
        setting.Report("writing down the proof");
        var (bound, evidence) = objective.IsSum
            ? (findings.Total!.Written, findings.Total.Evidence)
            : worst!.Certify(setting.Workers);
        return new Certificate(setting.Problem, options, findings.Solvers.Parts, bound, evidence);
    }
}
