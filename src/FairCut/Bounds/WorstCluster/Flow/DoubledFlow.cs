using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Flow;

/// <summary>
/// Maximum flow from true literals to false ones in the doubled graph, which stays implicit. Half its value bounds the
/// cost of every set that agrees with those literals. Fixing more literals keeps the flow feasible, so a child in the
/// search adds to its parent's flow, and a log takes the addition back.
/// </summary>
/// <remarks>
/// Dinic's algorithm, with a level graph that stops halfway, since its mirror is the other half. So it stays small on graphs with hubs.
/// Paths are traced from where the two halves meet, so no time goes into branches that lead nowhere.
/// </remarks>
internal sealed class DoubledFlow
{
    /// <summary>Pushing along a step takes about as long as reading so many arcs.</summary>
    private const int WorkPerStep = 4;

    /// <summary>One layer can hold many long paths, so the limits are checked within it too.</summary>
    private const int WorkBetweenPolls = 100_000;

    private readonly Residuals residuals;
    private readonly LevelGraph search;
    private readonly AugmentingPath path;
    private readonly FlowLog log = new(mergeAbove: Tuning.LongestFlowLog);

    // A phase that is cut short has to start again, so it may pass the limit on work by a few sweeps, in which most phases end.
    private readonly long graceWork;
    private (long Value, long Work, StopSignal Stop) limits = (0, 0, StopSignal.Never);
    private long work, nextPoll;
    private bool isHalted;

    public DoubledFlow(Network network)
    {
        residuals = new Residuals(network);
        graceWork = 3L * network.ArcCount;
        search = new LevelGraph(network, residuals.Gates);
        path = new AugmentingPath(network, residuals, search);
    }

    public long Value { get; private set; }

    /// <summary>Arcs read so far.</summary>
    public long Work => work + search.Work;

    /// <summary>After <see cref="Maximise"/> returns true, the literals that the sources still reach, themselves first.</summary>
    public ReadOnlySpan<int> Reachable => search.Visited;

    public (int Log, long Value) Mark() => (log.Mark(), Value);

    public ReadOnlySpan<(Step Step, long Amount)> PushedSince((int Log, long Value) mark) => log.Since(mark.Log);

    /// <summary>Hides a node whose literals no augmenting path can use, or shows it again.</summary>
    public void SetClosed(int node, bool closed)
    {
        search.SetHidden(2 * node, closed);
        search.SetHidden(2 * node + 1, closed);
    }

    /// <summary>
    /// Augments until the flow is maximal (true), or until its value or its work reaches a limit or it is told to stop
    /// (false).
    /// </summary>
    public bool Maximise(ReadOnlySpan<int> sources, long limit, long workLimit, StopSignal stop)
    {
        bool isMaximal = false;
        limits = (limit, workLimit, stop);
        for (isHalted = HasReachedLimit(grace: 0); !isMaximal && !isHalted; isHalted |= HasReachedLimit(grace: 0))
        {
            isMaximal = RunPhase(sources);
            search.Erase();
        }

        if (Invariant.IsChecked)
        {
            residuals.CheckInvariants();
        }

        return isMaximal;
    }

    /// <summary>Becomes another flow in the same network, whose marks then hold here too. No node is closed or opened.</summary>
    public void CopyFrom(DoubledFlow other)
    {
        residuals.CopyFrom(other.residuals);
        log.CopyFrom(other.log);
        Value = other.Value;
    }

    public void Undo((int Log, long Value) mark)
    {
        foreach (var (step, amount) in log.TakeSince(mark.Log))
        {
            residuals.Push(step, -amount);
        }

        Value = mark.Value;
    }

    private bool HasReachedLimit(long grace) => Value >= limits.Value || Work - grace >= limits.Work || limits.Stop.IsSet;

    // Adds a blocking flow on the shortest paths and maybe on longer ones. True if there was no path.
    private bool RunPhase(ReadOnlySpan<int> sources)
    {
        long valueBefore = Value;
        long workBefore = Work;
        long workEnd = long.MaxValue;
        search.Start(sources);
        while (!isHalted && Work < workEnd && !limits.Stop.IsSet)
        {
            long value = Value;
            bool isThin = search.FrontierArcs <= Work - workBefore;

            // Once a phase has added flow, only a thin layer is cheaper to go on through than to start again.
            bool GoesOn() => isThin || Value == valueBefore;
            if (!GoesOn())
            {
                return false;
            }

            search.Advance();
            if (search.Frontier.IsEmpty)
            {
                return Value == valueBefore;
            }

            foreach (bool shorterOnly in (ReadOnlySpan<bool>)[true, false])
            {
                AugmentThrough(search.Meetings(shorterOnly));
                if (!GoesOn())
                {
                    return false;
                }
            }

            // Each layer that adds flow earns the phase half as much work again.
            workEnd = Value > value ? Work + (Work - workBefore) / 2 : workEnd;
        }

        return false;
    }

    private void AugmentThrough(ReadOnlySpan<int> meetings)
    {
        for (int i = 0; i < meetings.Length && !isHalted; i++)
        {
            search.FetchAhead(meetings, i);
            while (!isHalted && search.IsMeeting(meetings[i]) && path.TryTrace(meetings[i]))
            {
                Augment();
            }
        }
    }

    private void Augment()
    {
        // Only a full stem may leave a flow odd, so the limit is rounded up.
        long capacity = path.Capacity();
        long wanted = limits.Value - Value;
        long amount = wanted < capacity ? wanted + (wanted & 1) : capacity;
        Push(path.Stem, 2 * amount);
        Push(path.Rest, amount);
        Value += amount;
        isHalted = Value >= limits.Value;
        if (Work >= nextPoll)
        {
            isHalted = HasReachedLimit(graceWork);
            nextPoll = Work + WorkBetweenPolls;
        }
    }

    private void Push(ReadOnlySpan<Step> steps, long amount)
    {
        foreach (var step in steps)
        {
            residuals.Push(step, amount);
            log.Add(step, amount);
        }

        work += WorkPerStep * steps.Length;
    }
}
