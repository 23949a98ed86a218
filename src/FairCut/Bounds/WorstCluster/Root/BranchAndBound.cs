using FairCut.Bounds.WorstCluster.Flow;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>
/// Searches for the cheapest set of a network that agrees with some literals, the root's first.
/// A long search forks into two dives. They go in rounds of a fixed amount of work, and only between rounds
/// do they learn of new sets or share out branches. So the thread count changes nothing.
/// </summary>
/// <param name="network">The network.</param>
/// <param name="goal">The cost to beat.</param>
/// <param name="given">The literals.</param>
/// <param name="leastRound">A round with less work is not worth waking a core for.</param>
internal sealed class BranchAndBound(Network network, IGoal goal, int[] given, long? leastRound = null) : ISearch
{
    private const int SweepsPerRound = 2, RoundsAlone = 2;

    private readonly long round = Math.Max(leastRound ?? Tuning.DiveRound, SweepsPerRound * (long)network.ArcCount);

    // Whenever one has finished, it is the second.
    private Dive first = new(network, given, goal.KeepsCases ? new CaseTree() : null);
    private Dive? second;

    public CaseTree? Cases => first.Cases;

    public long Work => first.Work + (second?.Work ?? 0);

    public long Bound => Math.Min(goal.Cost, Math.Min(first.Bound, second?.Bound ?? long.MaxValue));

    /// <summary>Whether the first few branchings each close much of the gap, as those on hubs do.</summary>
    public bool IsClosingIn => first.IsClosingInOn(goal.Cost);

    public SearchEnd Run(long workLimit, StopSignal stop)
    {
        do
        {
            if (second is not { IsFinished: false } && Work >= RoundsAlone * round && first.HasBranchesLeft)
            {
                (second ??= new Dive(network, given, Cases)).TakeBranchesFrom(first);
            }

            if (second is { IsFinished: false })
            {
                network.Workers.Both(() => RunRound(first, stop), () => RunRound(second, stop));
            }
            else
            {
                first.Step(goal.Cost, workLimit - Work + first.Work, stop);
            }

            if (!TryOffer(first) || !TryOffer(second))
            {
                return SearchEnd.GaveUp;
            }

            (first, second) = first.IsFinished && second is not null ? (second, first) : (first, second);
        }
        while (!first.IsFinished && Work < workLimit && !stop.IsSet);

        return first.IsFinished ? SearchEnd.Proved : SearchEnd.Paused;
    }

    private void RunRound(Dive dive, StopSignal stop)
    {
        for (long end = dive.Work + round; dive.Work < end && !dive.IsFinished && dive.FoundCost >= goal.Cost && !stop.IsSet;)
        {
            dive.Step(goal.Cost, end, stop);
        }
    }

    private bool TryOffer(Dive? dive) => dive is null || dive.FoundCost >= goal.Cost || goal.Offer(dive.Literals, dive.FoundCost);
}
