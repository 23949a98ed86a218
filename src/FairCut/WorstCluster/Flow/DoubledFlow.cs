using System.Numerics;
using FairCut.Support;

namespace FairCut.WorstCluster.Flow;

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
    /// <summary>How many literals ahead their arcs start to load.</summary>
    private const int FetchLead = 8;

    /// <summary>Pushing along a step takes about as long as reading so many arcs.</summary>
    private const int WorkPerStep = 4;

    /// <summary>One layer can hold many long paths, so the limits are checked within it too.</summary>
    private const int WorkBetweenPolls = 100_000;

    private readonly int[] offsets, heads;
    private readonly Residuals residuals;
    private readonly LevelGraph search;
    private readonly AugmentingPath path;
    private readonly FlowLog log = new(mergeAbove: 1 << 21);
    private (long Value, long Work, StopSignal Stop) limits = (0, 0, StopSignal.Never);
    private long work, nextPoll;
    private bool isHalted;

    public DoubledFlow(Network network)
    {
        (offsets, heads, residuals) = (network.Offsets, network.Heads, new Residuals(network));
        search = new LevelGraph(network, residuals);
        path = new AugmentingPath(network, residuals, search);
    }

    public long Value { get; private set; }

    /// <summary>Arcs read so far.</summary>
    public long Work => work + search.Work;

    /// <summary>After <see cref="Maximise"/> returns true, the literals that the sources still reach, themselves first.</summary>
    public ReadOnlySpan<int> Reachable => search.Visited;

    private bool HasReachedLimit => Value >= limits.Value || Work >= limits.Work || limits.Stop.IsSet;

    public (int Log, long Value) Mark() => (log.Mark(), Value);

    public ReadOnlySpan<(Step Step, long Amount)> PushedSince((int Log, long Value) mark) => log.Since(mark.Log);

    /// <summary>Hides a node whose literals no augmenting path can use, or shows it again.</summary>
    public void SetClosed(int node, bool closed)
    {
        search.SetHidden(2 * node, closed);
        search.SetHidden(2 * node + 1, closed);
    }

    /// <summary>Augments until the flow is maximal (true), or until its value or its work reaches a limit or it is told to stop (false).</summary>
    public bool Maximise(ReadOnlySpan<int> sources, long limit, long workLimit, StopSignal stop)
    {
        bool isMaximal = false;
        limits = (limit, workLimit, stop);
        for (isHalted = HasReachedLimit; !isMaximal && !isHalted; isHalted |= HasReachedLimit)
        {
            isMaximal = RunPhase(sources);
            search.Erase();
        }

        return isMaximal;
    }

    public void Undo((int Log, long Value) mark)
    {
        foreach (var (step, amount) in log.TakeSince(mark.Log))
        {
            residuals.Push(step, -amount);
        }

        Value = mark.Value;
    }

    // Adds a blocking flow on the shortest paths and maybe on longer ones. True if there was no path.
    private bool RunPhase(ReadOnlySpan<int> sources)
    {
        var (valueBefore, workBefore, workEnd) = (Value, Work, long.MaxValue);
        search.Start(sources);
        while (!isHalted && Work < workEnd && !limits.Stop.IsSet)
        {
            // Where layers are thin, going on after the halves meet is far cheaper than starting again.
            var (value, isThin) = (Value, search.FrontierArcs <= Work - workBefore);
            if (Value > valueBefore && !isThin)
            {
                break;
            }

            Expand(isThin);
            if (Value > value && !isThin)
            {
                break;
            }

            search.Advance();
            if (search.Frontier.IsEmpty)
            {
                return Value == valueBefore && !isHalted;
            }

            AugmentThroughFrontier();

            // Each layer that adds flow earns the phase half as much work again.
            workEnd = Value > value ? Work + (Work - workBefore) / 2 : workEnd;
        }

        return false;
    }

    // Unless the layer is thin, it only augments and visits no more once the halves have met.
    private void Expand(bool isThin)
    {
        var (before, live) = (Value, search.Live);
        var frontier = search.Frontier;
        for (int i = 0; i < frontier.Length && !isHalted; i++)
        {
            int upcoming = offsets[frontier[Math.Min(i + FetchLead, frontier.Length - 1)] >> 1];
            Cache.Fetch(heads, upcoming);
            Cache.Fetch(residuals.Gates, upcoming);

            int literal = frontier[i], first = offsets[literal >> 1], last = offsets[(literal >> 1) + 1];
            work += last - first + 1;
            for (int start = first; start < last && live.Contains(literal); start += LevelGraph.Batch)
            {
                bool visits = isThin || Value == before;
                ulong marks = visits ? search.ArcsToUnseen(literal, start, last) : search.Bridges(literal, start, last);
                for (; marks != 0; marks &= marks - 1)
                {
                    var step = new Step(start + BitOperations.TrailingZeroCount(marks), literal & 1);
                    int next = heads[step.Arc] ^ step.Side;
                    if ((!live.Contains(next ^ 1) || Augment(literal, step, next ^ 1)) && visits && live.Contains(literal))
                    {
                        search.Visit(next);
                    }
                }
            }
        }
    }

    // The halves also meet at each node that has both its literals in the frontier. Afterwards no node has two that are live.
    private void AugmentThroughFrontier()
    {
        var live = search.Live;
        foreach (int literal in search.Frontier)
        {
            if (live.Contains(literal ^ 1) && live.Contains(literal))
            {
                Augment(literal, bridge: null, literal ^ 1);
            }
        }
    }

    // Sends all it can from one literal to the mirror of another. Returns whether one of them died while there was still a way across.
    private bool Augment(int near, Step? bridge, int far)
    {
        while (!isHalted && (bridge is null || residuals.IsOpen(bridge.Value)))
        {
            if (!path.TryTrace(near, bridge, far))
            {
                return true;
            }

            // Only a full stem may leave a flow odd, so the limit is rounded up.
            long room = path.Room(), wanted = limits.Value - Value, amount = wanted < room ? wanted + (wanted & 1) : room;
            Push(path.Stem, 2 * amount);
            Push(path.Rest, amount);
            Value += amount;
            isHalted = Value >= limits.Value;
            if (work >= nextPoll)
            {
                (isHalted, nextPoll) = (HasReachedLimit, work + WorkBetweenPolls);
            }
        }

        return false;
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
