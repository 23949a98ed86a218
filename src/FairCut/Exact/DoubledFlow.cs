using System.Runtime.InteropServices;
using FairCut.Support;

namespace FairCut.Exact;

/// <summary>
/// Maximum flow from true literals to false ones in the doubled graph, which stays implicit. Half its value bounds the
/// cost of every set that agrees with those literals. Fixing more literals keeps the flow feasible, so a child in the
/// search adds to its parent's flow, and a log takes the addition back.
/// </summary>
/// <remarks>Dinic's algorithm, with each level graph grown from both ends so that it stays small on graphs with hubs.</remarks>
internal sealed class DoubledFlow
{
    private const int Closed = int.MinValue;

    private readonly int[] offsets, heads, reverse;

    // The spare capacity of each arc from its in-literal (row 0) and from its out-literal (row 1).
    private readonly long[][] residual;

    // 0 if unvisited, the distance + 1 from the sources, or minus the distance + 1 to the sinks.
    private readonly int[] level;
    private readonly int[] nextArc, path;
    private readonly Search forward, backward;
    private readonly List<(int Arc, int Side, long Amount)> log = [];

    public DoubledFlow(Network network)
    {
        (offsets, heads, reverse) = (network.Offsets, network.Heads, network.Reverse);
        residual = [(long[])network.Weights.Clone(), new long[heads.Length]];
        for (int arc = 0; arc < heads.Length; arc++)
        {
            residual[1][arc] = (heads[arc] & 1) == 0 ? network.Weights[arc] : 0;
        }

        int literals = 2 * network.Count;
        (level, nextArc, path) = (new int[literals], new int[literals], new int[literals]);
        (forward, backward) = (new Search(literals, 1), new Search(literals, -1));
    }

    public long Value { get; private set; }

    /// <summary>Arcs read so far.</summary>
    public long Work { get; private set; }

    /// <summary>After <see cref="Maximise"/> returns true, the literals that the sources still reach, themselves first.</summary>
    public ReadOnlySpan<int> Reachable => forward.Literals.AsSpan(0, forward.Count);

    public (int Log, long Value) Mark => (log.Count, Value);

    /// <summary>Hides a node whose literals no augmenting path can use, or shows it again.</summary>
    public void SetClosed(int node, bool closed) => level[2 * node] = level[2 * node + 1] = closed ? Closed : 0;

    /// <summary>Augments until the flow is maximal (true), or until it reaches the limit or is told to stop (false).</summary>
    public bool Maximise(ReadOnlySpan<int> sources, long limit, StopSignal stop)
    {
        while (Value < limit && !stop.IsSet)
        {
            int sinkLevel = BuildLevels(sources, out var exhausted);
            foreach (int source in exhausted is null ? sources : [])
            {
                Saturate(source, sinkLevel, limit);
            }

            forward.Erase(level, 0);
            backward.Erase(level, 0);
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
        foreach (var (arc, side, amount) in CollectionsMarshal.AsSpan(log)[mark.Log..])
        {
            Push(arc, side, -amount);
        }

        CollectionsMarshal.SetCount(log, mark.Log);
        Value = mark.Value;
    }

    // Returns the sinks' level, or names the search that ran out before the two met.
    private int BuildLevels(ReadOnlySpan<int> sources, out Search? exhausted)
    {
        forward.Restart();
        backward.Restart();
        foreach (int source in sources)
        {
            Visit(forward, source, 1);
            Visit(backward, source ^ 1, -1);
        }

        while (true)
        {
            var search = forward.FrontierArcs <= backward.FrontierArcs ? forward : backward;
            int layerEnd = search.Count;
            if (ExpandLayer(search))
            {
                search.Erase(level, layerEnd);
                search.Count = layerEnd;
                break;
            }

            if (search.Count == layerEnd)
            {
                exhausted = search;
                return 0;
            }
        }

        int sinkLevel = forward.Depth + backward.Depth;
        foreach (int literal in backward.Literals.AsSpan(0, backward.Count))
        {
            level[literal] += sinkLevel + 1;
        }

        exhausted = null;
        return sinkLevel;
    }

    // Returns true, with the layer unfinished, as soon as it touches the other search.
    private bool ExpandLayer(Search search)
    {
        int end = search.Count, label = search.Direction * (search.Depth + 1);
        bool isForward = search.Direction > 0;
        search.FrontierArcs = 0;
        for (int i = search.LayerStart; i < end; i++)
        {
            int literal = search.Literals[i], side = literal & 1, first = offsets[literal >> 1], last = offsets[(literal >> 1) + 1];
            var spare = residual[side];
            Work += last - first + 1;
            for (int arc = first; arc < last; arc++)
            {
                int next = heads[arc] ^ side, seen = level[next];
                if (seen == Closed || (isForward ? seen > 0 || spare[arc] == 0 : seen < 0 || residual[next & 1][reverse[arc]] == 0))
                {
                    continue;
                }

                if (seen != 0)
                {
                    return true;
                }

                Visit(search, next, label);
            }
        }

        (search.LayerStart, search.Depth) = (end, search.Depth + 1);
        return false;
    }

    private void Visit(Search search, int literal, int label)
    {
        level[literal] = label;
        nextArc[literal] = offsets[literal >> 1];
        search.Literals[search.Count++] = literal;
        search.FrontierArcs += offsets[(literal >> 1) + 1] - offsets[literal >> 1];
    }

    // A blocking flow from one source. The arc that leaves path[i] is nextArc[path[i]].
    private void Saturate(int source, int sinkLevel, long limit)
    {
        path[0] = source;
        for (int depth = 0; depth >= 0 && Value < limit;)
        {
            int literal = path[depth];
            if (level[literal] == sinkLevel)
            {
                depth = Augment(depth, limit - Value);
                continue;
            }

            int side = literal & 1, wanted = level[literal] + 1, arc = nextArc[literal], last = offsets[(literal >> 1) + 1];
            var spare = residual[side];
            while (arc < last && (level[heads[arc] ^ side] != wanted || spare[arc] == 0))
            {
                arc++;
            }

            Work += arc - nextArc[literal] + 1;
            nextArc[literal] = arc;
            if (arc < last)
            {
                path[++depth] = heads[arc] ^ side;
            }
            else
            {
                level[literal] = 0;
                depth--;
            }
        }
    }

    // Returns the depth of the first arc that it filled, where the search resumes.
    private int Augment(int length, long amount)
    {
        int bottleneck = 0;
        for (int i = 0; i < length; i++)
        {
            long spare = residual[path[i] & 1][nextArc[path[i]]];
            (amount, bottleneck) = spare < amount ? (spare, i) : (amount, bottleneck);
        }

        foreach (int literal in path.AsSpan(0, length))
        {
            Push(nextArc[literal], literal & 1, amount);
            log.Add((nextArc[literal], literal & 1, amount));
        }

        Work += length;
        Value += amount;
        return bottleneck;
    }

    private void Push(int arc, int side, long amount)
    {
        residual[side][arc] -= amount;
        residual[(heads[arc] ^ side) & 1][reverse[arc]] += amount;
    }

    /// <summary>One half of the two-ended breadth-first search.</summary>
    private sealed class Search(int capacity, int direction)
    {
        public readonly int[] Literals = new int[capacity];
        public readonly int Direction = direction;
        public int Count, LayerStart, Depth;
        public long FrontierArcs;

        public void Restart() => (Count, LayerStart, Depth, FrontierArcs) = (0, 0, 1, 0);

        public void Erase(int[] level, int start)
        {
            foreach (int literal in Literals.AsSpan(start..Count))
            {
                level[literal] = 0;
            }
        }
    }
}
