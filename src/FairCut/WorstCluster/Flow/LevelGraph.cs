using System.Runtime.CompilerServices;
using FairCut.Support;

namespace FairCut.WorstCluster.Flow;

/// <summary>
/// A breadth-first search from the sources over the steps with spare capacity.
/// A literal is live while a path of falling depth may still join it to the start.
/// </summary>
internal sealed class LevelGraph(Network network, Residuals residuals)
{
    /// <summary>Arcs are tested in batches of this many, one for each bit of a word.</summary>
    public const int Batch = 64;

    private const int LayerSets = 4;

    private readonly int[] offsets = network.Offsets, heads = network.Heads;
    private readonly byte[] gates = residuals.Gates;
    private readonly int[] literals = Arrays.Unset<int>(2 * network.Count);
    private readonly (int Depth, int NextArc)[] visits = Arrays.Unset<(int, int)>(2 * network.Count);
    private readonly Bits seen = new(2 * network.Count), sorter = new(2 * network.Count);

    // The live literals by depth, modulo the number of sets. They rule out nearly every arc before a depth has to be read.
    private readonly Bits[] live = [new(2 * network.Count), new(2 * network.Count), new(2 * network.Count), new(2 * network.Count)];
    private int count, frontierStart, frontierEnd, depth;

    /// <summary>Arcs read in tracing paths to the start.</summary>
    public long Work { get; private set; }

    public long FrontierArcs { get; private set; }

    /// <summary>The deepest whole layer.</summary>
    public ReadOnlySpan<int> Frontier => literals.AsSpan(frontierStart..frontierEnd);

    /// <summary>Of every whole layer.</summary>
    public Bits Live { get; } = new(2 * network.Count);

    /// <summary>Every literal of the last search, its start first.</summary>
    public ReadOnlySpan<int> Visited => literals.AsSpan(0, count);

    /// <summary>Between searches, makes them pass over a literal, or see it again.</summary>
    public void SetHidden(int literal, bool isHidden)
    {
        if (isHidden)
        {
            seen.Add(literal);
        }
        else
        {
            seen.Remove(literal);
        }
    }

    public void Start(ReadOnlySpan<int> sources)
    {
        (count, frontierEnd, depth) = (0, 0, -1);
        foreach (int source in sources)
        {
            Visit(source);
        }

        Advance();
    }

    /// <summary>Adds a literal to the next layer, unless it has been seen.</summary>
    public void Visit(int literal)
    {
        if (!seen.Contains(literal))
        {
            seen.Add(literal);
            literals[count++] = literal;
        }
    }

    /// <summary>Makes the next layer the frontier. A large one is put in order, so that expanding it streams through memory.</summary>
    public void Advance()
    {
        (frontierStart, frontierEnd, depth) = (frontierEnd, count, depth + 1);
        var layer = literals.AsSpan(frontierStart..frontierEnd);
        if (depth > 0 && layer.Length > sorter.WordCount / 16)
        {
            sorter.Sort(layer);
        }

        var (layerSet, arcs) = (live[depth % LayerSets], 0L);
        foreach (int literal in layer)
        {
            layerSet.Add(literal);
            Live.Add(literal);
            visits[literal] = (depth, offsets[literal >> 1]);
            arcs += offsets[(literal >> 1) + 1] - offsets[literal >> 1];
        }

        FrontierArcs = arcs;
    }

    /// <summary>Forgets the search but for <see cref="Visited"/>.</summary>
    public void Erase()
    {
        var (a, b, c, d) = (live[0], live[1], live[2], live[3]);
        foreach (int literal in Visited)
        {
            seen.Remove(literal);
            Live.Remove(literal);
            a.Remove(literal);
            b.Remove(literal);
            c.Remove(literal);
            d.Remove(literal);
        }
    }

    /// <summary>Of a batch of a literal's arcs, a bit for each that is open to a literal that has not been seen.</summary>
    public ulong ArcsToUnseen(int literal, int start, int end) => Test(literal, start, end, seen, mirror: 0, unless: 1);

    /// <summary>Of a batch of a literal's arcs, a bit for each that is open to the mirror of a live literal.</summary>
    public ulong Bridges(int literal, int start, int end) => Test(literal, start, end, Live, mirror: 1, unless: 0);

    /// <summary>The step by which the latest trace through a literal enters it, given as its mirror.</summary>
    public Step StepInto(int literal) => new(visits[literal].NextArc, ~literal & 1);

    /// <summary>Lists the literals from a live one back to the start. A literal with no way there dies, and then it returns false.</summary>
    public bool TraceToStart(int from, List<int> trace)
    {
        trace.Clear();
        int steps = visits[from].Depth;
        for (trace.Add(from); trace.Count > 0 && trace.Count <= steps;)
        {
            int literal = trace[^1], level = steps + 1 - trace.Count, previous = Predecessor(literal, level - 1);
            if (previous >= 0)
            {
                trace.Add(previous);
            }
            else
            {
                live[level % LayerSets].Remove(literal);
                Live.Remove(literal);
                trace.RemoveAt(trace.Count - 1);
            }
        }

        return trace.Count > 0;
    }

    // A live literal at the given depth from which this search can still step to the given one, or -1. An arc that has failed is not tried again.
    private int Predecessor(int literal, int wantedDepth)
    {
        var (candidates, side, last) = (live[wantedDepth % LayerSets], literal & 1, offsets[(literal >> 1) + 1]);
        int first = visits[literal].NextArc, arc = first, gate = side ^ 1;
        var (heads, gates) = (this.heads, this.gates);
        while (arc < last && ((candidates[heads[arc] ^ side] & (uint)(gates[arc] >> gate)) == 0 || (depth >= LayerSets && visits[heads[arc] ^ side].Depth != wantedDepth)))
        {
            arc++;
        }

        Work += arc - first + 1;
        visits[literal].NextArc = arc;
        return arc < last ? heads[arc] ^ side : -1;
    }

    // With no branch, the cache misses overlap.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Test(int literal, int start, int end, Bits set, int mirror, ulong unless)
    {
        var targets = heads.AsSpan(start, Math.Min(Batch, end - start));
        var open = gates.AsSpan(start, targets.Length);
        var (side, gate, marks) = ((literal & 1) ^ mirror, literal & 1, 0UL);
        for (int i = targets.Length - 1; i >= 0; i--)
        {
            marks = 2 * marks + ((set[targets[i] ^ side] ^ unless) & (uint)(open[i] >> gate));
        }

        return marks;
    }
}
