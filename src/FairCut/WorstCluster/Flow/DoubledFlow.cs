using System.Numerics;
using FairCut.Support;

namespace FairCut.WorstCluster.Flow;

/// <summary>
/// Maximum flow from true literals to false ones in the doubled graph, which stays implicit. Half its value bounds the
/// cost of every set that agrees with those literals. Fixing more literals keeps the flow feasible, so a child in the
/// search adds to its parent's flow, and a log takes the addition back.
/// </summary>
/// <remarks>
/// Dinic's algorithm, with each level graph grown from both ends so that it stays small on graphs with hubs.
/// Paths are traced from where the two ends meet, so no time goes into branches that lead nowhere.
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
    private readonly LevelGraph forward, backward;
    private readonly FlowLog log = new(mergeAbove: 1 << 21);
    private readonly List<Step> path = [];
    private LevelGraph? exhausted;
    private (long Value, long Work, StopSignal Stop) limits = (0, 0, StopSignal.Never);
    private long work, nextPoll;
    private bool isHalted;

    public DoubledFlow(Network network)
    {
        (offsets, heads, residuals) = (network.Offsets, network.Heads, new Residuals(network));
        (forward, backward) = (new LevelGraph(network, residuals, isOutward: true), new LevelGraph(network, residuals, isOutward: false));
    }

    public long Value { get; private set; }

    /// <summary>Arcs read so far.</summary>
    public long Work => work + forward.Work + backward.Work;

    /// <summary>After <see cref="Maximise"/> returns true, the literals that the sources still reach, themselves first.</summary>
    public ReadOnlySpan<int> Reachable => exhausted!.Visited;

    private bool HasReachedLimit => Value >= limits.Value || Work >= limits.Work || limits.Stop.IsSet;

    public (int Log, long Value) Mark() => (log.Mark(), Value);

    public ReadOnlySpan<(Step Step, long Amount)> PushedSince((int Log, long Value) mark) => log.Since(mark.Log);

    /// <summary>Hides a node whose literals no augmenting path can use, or shows it again.</summary>
    public void SetClosed(int node, bool closed)
    {
        for (int literal = 2 * node; literal < 2 * node + 2; literal++)
        {
            forward.SetHidden(literal, closed);
            backward.SetHidden(literal, closed);
        }
    }

    /// <summary>Augments until the flow is maximal (true), or until its value or its work reaches a limit or it is told to stop (false).</summary>
    public bool Maximise(ReadOnlySpan<int> sources, long limit, long workLimit, StopSignal stop)
    {
        (limits, exhausted) = ((limit, workLimit, stop), null);
        for (isHalted = HasReachedLimit; exhausted is null && !isHalted; isHalted |= HasReachedLimit)
        {
            exhausted = RunPhase(sources);
            forward.Erase();
            backward.Erase();
        }

        // By symmetry, what reaches the sinks is the mirror of what the sources reach.
        foreach (ref int literal in exhausted == backward ? backward.Visited : [])
        {
            literal ^= 1;
        }

        return exhausted is not null;
    }

    public void Undo((int Log, long Value) mark)
    {
        foreach (var (step, amount) in log.TakeSince(mark.Log))
        {
            residuals.Push(step, -amount);
        }

        Value = mark.Value;
    }

    // Adds a blocking flow on the shortest paths and maybe on longer ones, or names the search that ran out before the two met.
    private LevelGraph? RunPhase(ReadOnlySpan<int> sources)
    {
        var (valueBefore, workBefore, workEnd) = (Value, Work, long.MaxValue);
        forward.Start(sources);
        backward.Start(sources);
        while (!isHalted && Work < workEnd && !limits.Stop.IsSet)
        {
            // Where layers are thin, going on after the searches meet is far cheaper than starting again.
            var (near, far) = forward.FrontierArcs <= backward.FrontierArcs ? (forward, backward) : (backward, forward);
            var (value, isThin) = (Value, 2 * near.FrontierArcs <= Work - workBefore);
            if (Value > valueBefore && !isThin)
            {
                break;
            }

            Expand(near, far, isThin);
            if (Value > value && !isThin)
            {
                break;
            }

            // Each layer that adds flow earns the phase half as much work again.
            workEnd = Value > value ? Work + (Work - workBefore) / 2 : workEnd;
            near.Advance();
            if (near.Frontier.IsEmpty)
            {
                return Value == valueBefore ? near : null;
            }
        }

        return null;
    }

    // Unless the layer is thin, it only augments and visits no more once the two searches have met.
    private void Expand(LevelGraph near, LevelGraph far, bool isThin)
    {
        var (before, nearLive, farLive) = (Value, near.Live, far.Live);
        var frontier = near.Frontier;
        for (int i = 0; i < frontier.Length && !isHalted; i++)
        {
            int upcoming = offsets[frontier[Math.Min(i + FetchLead, frontier.Length - 1)] >> 1];
            Cache.Fetch(heads, upcoming);
            Cache.Fetch(residuals.Gates, upcoming);

            int literal = frontier[i], first = offsets[literal >> 1], last = offsets[(literal >> 1) + 1];
            work += last - first + 1;
            for (int start = first; start < last && nearLive.Contains(literal); start += LevelGraph.Batch)
            {
                bool visits = isThin || Value == before;
                for (ulong marks = visits ? near.ArcsToUnseen(literal, start, last) : near.ArcsInto(farLive, literal, start, last); marks != 0; marks &= marks - 1)
                {
                    int arc = start + BitOperations.TrailingZeroCount(marks), next = heads[arc] ^ (literal & 1);
                    if (farLive.Contains(next) && !AugmentAcross(near.StepAlong(literal, arc), (near, literal), (far, next)))
                    {
                        continue;
                    }

                    if (visits && nearLive.Contains(literal))
                    {
                        near.Visit(next);
                    }
                }
            }
        }
    }

    // Sends all it can through a step between the two searches. Returns whether the far end died and left the step with capacity to spare.
    private bool AugmentAcross(Step bridge, (LevelGraph Search, int Literal) near, (LevelGraph Search, int Literal) far)
    {
        for (bool hasSpare = true; hasSpare && !isHalted;)
        {
            path.Clear();
            if (!near.Search.TraceToStart(near.Literal, path) || !far.Search.TraceToStart(far.Literal, path))
            {
                return near.Search.Live.Contains(near.Literal);
            }

            long amount = limits.Value - Value, bridgeSpare = residuals.Spare(bridge);
            path.Add(bridge);
            foreach (var step in path)
            {
                amount = Math.Min(amount, residuals.Spare(step));
            }

            foreach (var step in path)
            {
                residuals.Push(step, amount);
                log.Add(step, amount);
            }

            (work, Value, hasSpare) = (work + WorkPerStep * path.Count, Value + amount, amount < bridgeSpare);
            isHalted = Value == limits.Value;
            if (work >= nextPoll)
            {
                (isHalted, nextPoll) = (HasReachedLimit, work + WorkBetweenPolls);
            }
        }

        return false;
    }
}
