using System.Numerics;
using System.Runtime.CompilerServices;
using FairCut.Support;

namespace FairCut.Exact;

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
    private const int Closed = int.MinValue;

    private readonly int[] offsets, heads, reverse;
    private readonly long[] weights;

    // The spare capacity of each arc from its in-literal (row 0) and from its out-literal (row 1).
    private readonly long[][] residual;

    // 0 if unvisited, the distance + 1 from the sources, or minus the distance + 1 to the sinks.
    private readonly int[] level;
    private readonly int[] nextArc;
    private readonly Search forward, backward;
    private readonly FlowLog log = new(mergeAbove: 1 << 21);
    private readonly List<Step> path = [];
    private readonly List<int> trace = [];

    public DoubledFlow(Network network)
    {
        (offsets, heads, reverse, weights) = (network.Offsets, network.Heads, network.Reverse, network.Weights);
        residual = [(long[])weights.Clone(), new long[heads.Length]];
        for (int arc = 0; arc < heads.Length; arc++)
        {
            residual[1][arc] = (heads[arc] & 1) == 0 ? weights[arc] : 0;
        }

        int literals = 2 * network.Count;
        (level, nextArc) = (new int[literals], new int[literals]);
        (forward, backward) = (new Search(literals, 1), new Search(literals, -1));
    }

    public long Value { get; private set; }

    /// <summary>Arcs read so far.</summary>
    public long Work { get; private set; }

    /// <summary>After <see cref="Maximise"/> returns true, the literals that the sources still reach, themselves first.</summary>
    public ReadOnlySpan<int> Reachable => forward.Literals.AsSpan(0, forward.Count);

    public (int Log, long Value) Mark() => (log.Mark(), Value);

    /// <summary>Hides a node whose literals no augmenting path can use, or shows it again.</summary>
    public void SetClosed(int node, bool closed) => level[2 * node] = level[2 * node + 1] = closed ? Closed : 0;

    /// <summary>Augments until the flow is maximal (true), or until it reaches the limit or is told to stop (false).</summary>
    public bool Maximise(ReadOnlySpan<int> sources, long limit, StopSignal stop)
    {
        while (Value < limit && !stop.IsSet)
        {
            var exhausted = RunPhase(sources, limit, stop);
            forward.Erase(level);
            backward.Erase(level);
            if (exhausted == backward)
            {
                // By symmetry, what reaches the sinks is the mirror of what the sources reach.
                for (forward.Count = 0; forward.Count < backward.Count; forward.Count++)
                {
                    forward.Literals[forward.Count] = backward.Literals[forward.Count] ^ 1;
                }
            }

            if (exhausted is not null)
            {
                return true;
            }
        }

        return false;
    }

    public void Undo((int Log, long Value) mark)
    {
        foreach (var (step, amount) in log.TakeSince(mark.Log))
        {
            Push(step, -amount);
        }

        Value = mark.Value;
    }

    // Adds a blocking flow on the shortest paths, or names the search that ran out before the two met.
    private Search? RunPhase(ReadOnlySpan<int> sources, long limit, StopSignal stop)
    {
        foreach (var search in (ReadOnlySpan<Search>)[forward, backward])
        {
            (search.Count, search.LayerStart, search.Depth) = (0, 0, 1);
            foreach (int source in sources)
            {
                level[search.Literals[search.Count++] = search == forward ? source : source ^ 1] = search.Direction;
            }

            SealLayer(search);
        }

        for (long before = Value; Value == before && !stop.IsSet;)
        {
            var search = forward.FrontierArcs <= backward.FrontierArcs ? forward : backward;
            ExpandLayer(search, limit);
            if (Value == before && search.Count == search.LayerStart)
            {
                return search;
            }
        }

        return null;
    }

    // Once the layer has touched the other search, the phase will end with it, so it only augments and visits no more.
    private void ExpandLayer(Search search, long limit)
    {
        var (end, before, isForward) = (search.Count, Value, search == forward);
        int label = search.Direction * (search.Depth + 1);
        for (int i = search.LayerStart; i < end && Value < limit; i++)
        {
            int literal = search.Literals[i], side = literal & 1, first = offsets[literal >> 1], last = offsets[(literal >> 1) + 1];
            Work += last - first + 1;
            for (int start = first; start < last && level[literal] != Closed; start += 64)
            {
                for (ulong marks = Promising(start, Math.Min(64, last - start), side, search.Direction, Value == before); marks != 0; marks &= marks - 1)
                {
                    int arc = start + BitOperations.TrailingZeroCount(marks), next = heads[arc] ^ side;
                    if (IsFull(arc, side, isForward))
                    {
                        continue;
                    }

                    if (level[next] == 0 && Value == before)
                    {
                        level[search.Literals[search.Count++] = next] = label;
                    }
                    else if (level[next] != Closed && level[next] * search.Direction < 0 && !AugmentAcross(literal, arc, isForward, limit))
                    {
                        break;
                    }
                }
            }
        }

        (search.LayerStart, search.Depth) = (end, search.Depth + 1);
        if (Value == before)
        {
            SealLayer(search);
        }
    }

    // A bit for each arc that leads to the other search or, if wanted, to an unvisited literal. With no branch, the cache misses overlap.
    private ulong Promising(int start, int count, int side, int direction, bool wantsUnvisited)
    {
        var (levels, below, marks) = (level, wantsUnvisited ? 1 : 0, 0UL);
        var targets = heads.AsSpan(start, count);
        for (int i = 0; i < targets.Length; i++)
        {
            marks |= (ulong)((uint)(levels[targets[i] ^ side] * direction - below) >> 31) << i;
        }

        return marks;
    }

    // A large layer is put in order, so that expanding it streams through memory.
    private void SealLayer(Search search)
    {
        var layer = search.Literals.AsSpan(search.LayerStart, search.Count - search.LayerStart);
        for (int literal = 0, filled = 0; search.Depth > 1 && layer.Length > level.Length / 64 && filled < layer.Length; literal++)
        {
            layer[filled] = literal;
            filled += level[literal] == search.Direction * search.Depth ? 1 : 0;
        }

        search.FrontierArcs = 0;
        foreach (int literal in layer)
        {
            nextArc[literal] = offsets[literal >> 1];
            search.FrontierArcs += offsets[(literal >> 1) + 1] - offsets[literal >> 1];
        }
    }

    // Sends all it can through an arc between the two searches. Returns whether the literal may be of further use.
    private bool AugmentAcross(int literal, int arc, bool isForward, long limit)
    {
        var bridge = StepAlong(literal, arc, isForward);
        while (Spare(bridge) > 0 && Value < limit)
        {
            path.Clear();
            path.Add(bridge);
            if (!TraceToEnd(literal, isForward) || !TraceToEnd(heads[arc] ^ (literal & 1), !isForward))
            {
                break;
            }

            long amount = limit - Value;
            foreach (var step in path)
            {
                amount = Math.Min(amount, Spare(step));
            }

            foreach (var step in path)
            {
                Push(step, amount);
                log.Add(step, amount);
            }

            Work += path.Count;
            Value += amount;
        }

        return Value < limit && level[literal] != Closed;
    }

    // Adds to the path the steps between a literal and the start of its search. A literal with no way there is closed for this phase.
    private bool TraceToEnd(int from, bool isForward)
    {
        int direction = isForward ? 1 : -1;
        trace.Clear();
        for (trace.Add(from); level[from] != Closed && level[trace[^1]] != direction;)
        {
            int literal = trace[^1], side = literal & 1, wanted = level[literal] - direction, arc = nextArc[literal], last = offsets[(literal >> 1) + 1];
            while (arc < last && (level[heads[arc] ^ side] != wanted || IsFull(arc, side, !isForward)))
            {
                arc++;
            }

            Work += arc - nextArc[literal] + 1;
            nextArc[literal] = arc;
            if (arc < last)
            {
                trace.Add(heads[arc] ^ side);
            }
            else
            {
                level[literal] = Closed;
                trace.RemoveAt(trace.Count - 1);
            }
        }

        for (int i = 0; i < trace.Count - 1; i++)
        {
            path.Add(StepAlong(trace[i], nextArc[trace[i]], !isForward));
        }

        return level[from] != Closed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Step StepAlong(int literal, int arc, bool isOutward) => isOutward ? new Step(arc, literal & 1) : new Step(reverse[arc], (heads[arc] ^ literal) & 1);

    // An arc and its reverse share a fixed capacity, so the inward direction is told without a jump in memory.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFull(int arc, int side, bool isOutward) => residual[side][arc] == (isOutward ? 0 : weights[arc] << (~heads[arc] & 1));

    private long Spare(Step step) => residual[step.Side][step.Arc];

    private void Push(Step step, long amount)
    {
        residual[step.Side][step.Arc] -= amount;
        residual[(heads[step.Arc] ^ step.Side) & 1][reverse[step.Arc]] += amount;
    }

    /// <summary>One half of the two-ended breadth-first search.</summary>
    private sealed class Search(int capacity, int direction)
    {
        public readonly int[] Literals = new int[capacity];
        public readonly int Direction = direction;
        public int Count, LayerStart, Depth;
        public long FrontierArcs;

        public void Erase(int[] level)
        {
            foreach (int literal in Literals.AsSpan(0, Count))
            {
                level[literal] = 0;
            }
        }
    }
}
