using FairCut.Objectives;
using FairCut.Objectives.Total;

namespace FairCut.Solving;

/// <summary>What the stages of a solve found, before it is judged.</summary>
/// <param name="Solvers">Those that found it.</param>
/// <param name="Clusterings">Scored from the input. At least one is within the cap.</param>
/// <param name="Cap">The limit on the worst cost that the answer keeps.</param>
/// <param name="Worst">The bound on the worst cost, if one was sought.</param>
/// <param name="Total">The bound on the total, if one was sought.</param>
internal sealed record Findings(
    Solvers Solvers, List<Clustering> Clusterings, long Cap, IWorstCostSolver? Worst, TotalBound? Total)
{
    private IWorstCost Capped => Solvers.Setting.Objective.Capped;

    /// <summary>The clustering of least total within the cap.</summary>
    public Clustering Answer =>
        Clusterings.Where(found => Capped.CostOf(found) <= Cap).MinBy(found => found.TotalUnits)!;

    /// <summary>The clustering of least total.</summary>
    public Clustering MinSum => Clusterings.MinBy(found => (found.TotalUnits, Capped.CostOf(found)))!;

    /// <summary>Whether the objective's bound is below every clustering that was found, by more than the method allows.</summary>
    public bool LeavesGap => Solvers.Setting.Objective.IsSum
        ? Total?.Value < MinSum.TotalUnits
        : Worst is { IsComplete: false } && Worst.Bound < Clusterings.Min(Capped.CostOf);

    /// <summary>The clusterings that no other beats in both worst cost and total, the fairest first.</summary>
    public List<Clustering> Frontier()
    {
        List<Clustering> frontier = [];
        foreach (var point in Clusterings.OrderBy(found => (Capped.CostOf(found), found.TotalUnits)))
        {
            if (frontier.Count == 0 || point.TotalUnits < frontier[^1].TotalUnits)
            {
                frontier.Add(point);
            }
        }

        return frontier;
    }

    /// <summary>The best of both.</summary>
    public Findings Joined(Findings other)
    {
        if (Solvers.Parts != other.Solvers.Parts)
        {
            return Solvers.Parts < other.Solvers.Parts ? this : other;
        }

        return new Findings(
            other.Solvers.FewestBy is not null ? other.Solvers : Solvers,
            (this with { Clusterings = [.. Clusterings, .. other.Clusterings] }).Frontier(),
            Math.Min(Cap, other.Cap),
            other.Worst?.Bound > Worst?.Bound ? other.Worst : Worst,
            other.Total?.Value > Total?.Value ? other.Total : Total);
    }
}
