using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Flow;

/// <summary>
/// A breadth-first search from the sources over the steps with spare capacity.
/// A literal says of a node that it is in the set (2 · node) or out of it (2 · node + 1).
/// It is live while a path of falling depth may still join it to a source.
/// </summary>
internal sealed class LevelGraph(Network network, byte[] gates)
{
    private const int LayerSets = 4;
    private const ulong EvenBits = 0x5555_5555_5555_5555;

    private readonly int[] offsets = network.Offsets;
    private readonly int[] heads = network.Heads;
    private readonly int[] literals = Arrays.Unset<int>(2 * network.Count);
    private readonly (int Depth, int NextArc)[] visits = Arrays.Unset<(int, int)>(2 * network.Count);
    private readonly Bits hidden = new(2 * network.Count);
    private readonly Bits seen = new(2 * network.Count);
    private readonly Bits live = new(2 * network.Count);

    // The live literals by depth, modulo the number of sets. They rule out nearly every arc before a depth has to be read.
    private readonly Bits[] liveByDepth = Array.ConvertAll(new Bits[LayerSets], _ => new Bits(2 * network.Count));

    private readonly Successors successors = new(network, gates);
    private readonly List<int> meetings = [];
    private int count, frontierStart, depth;
    private long frontierArcs;

    /// <summary>Arcs read so far.</summary>
    public long Work { get; private set; }

    public long FrontierArcs => frontierArcs;

    /// <summary>Every literal of the last search, the sources first.</summary>
    public ReadOnlySpan<int> Visited => literals.AsSpan(0, count);

    /// <summary>The deepest layer.</summary>
    public ReadOnlySpan<int> Frontier => literals.AsSpan(frontierStart..count);

    /// <summary>Between searches, makes them pass over a literal, or see it again.</summary>
    public void SetHidden(int literal, bool isHidden)
    {
        hidden.Set(literal, isHidden);
        seen.Set(literal, isHidden);
    }

    public void Start(ReadOnlySpan<int> sources)
    {
        count = 0;
        frontierStart = 0;
        frontierArcs = 0;
        depth = 0;
        foreach (int source in sources)
        {
            Visit(source);
        }
    }

    /// <summary>Makes the literals that the live ones of the frontier newly reach the next frontier.</summary>
    public void Advance()
    {
        var layer = new ArraySegment<int>(literals, frontierStart, count - frontierStart);
        long arcs = frontierArcs;
        Work += arcs + layer.Count;
        frontierStart = count;
        frontierArcs = 0;
        depth++;
        if (arcs < seen.Words.Length)
        {
            VisitOneByOne(layer);
        }
        else
        {
            VisitInBulk(layer, arcs < Tuning.SharedLayerArcs ? Workers.Single : network.Workers);
        }
    }

    /// <summary>Whether a literal and its opposite are both live. There the search meets its mirror.</summary>
    public bool IsMeeting(int literal) => live.Contains(literal ^ 1) && live.Contains(literal);

    /// <summary>The meetings in the frontier, or only some whose opposite is in an earlier layer, which make for shorter paths.</summary>
    public ReadOnlySpan<int> Meetings(bool shorterOnly)
    {
        meetings.Clear();
        var layer = liveByDepth[depth % LayerSets];
        if (Frontier.Length < live.Words.Length)
        {
            foreach (int literal in Frontier)
            {
                if (IsMeeting(literal) && !(shorterOnly && layer.Contains(literal ^ 1)))
                {
                    meetings.Add(literal);
                }
            }
        }
        else
        {
            ListMeetingsByWords(layer, shorterOnly);
        }

        return CollectionsMarshal.AsSpan(meetings);
    }

    /// <inheritdoc cref="Successors.FetchAhead"/>
    public void FetchAhead(ReadOnlySpan<int> list, int place) => successors.FetchAhead(list, place);

    /// <summary>Forgets the search but for <see cref="Visited"/>.</summary>
    public void Erase()
    {
        if (count > seen.Words.Length / 8)
        {
            hidden.Words.CopyTo(seen.Words);
            live.Words.Clear();
            Array.ForEach(liveByDepth, set => set.Words.Clear());
            return;
        }

        foreach (int literal in Visited)
        {
            seen.Remove(literal);
            Kill(literal, visits[literal].Depth);
        }
    }

    /// <summary>The step by which the latest trace through a literal enters it, given as its mirror.</summary>
    public Step StepInto(int literal) => new(visits[literal].NextArc, ~literal & 1);

    /// <summary>Lists the literals from a live one back to a source. A literal with no way there dies, and then it returns false.</summary>
    public bool TraceToStart(int from, List<int> trace)
    {
        trace.Clear();
        int steps = visits[from].Depth;
        trace.Add(from);
        while (trace.Count > 0 && trace.Count <= steps)
        {
            int literal = trace[^1];
            int level = steps + 1 - trace.Count;
            int previous = Predecessor(literal, level - 1);
            if (previous >= 0)
            {
                trace.Add(previous);
            }
            else
            {
                Kill(literal, level);
                trace.RemoveAt(trace.Count - 1);
            }
        }

        return trace.Count > 0;
    }

    private static ulong Opposites(ulong word) => ((word & EvenBits) << 1) | ((word >> 1) & EvenBits);

    // A frontier this long was made in bulk, so they come in its order here too.
    private void ListMeetingsByWords(Bits layer, bool shorterOnly)
    {
        for (int word = 0; word < live.Words.Length; word++)
        {
            ulong partners = live.Words[word] & ~(shorterOnly ? layer.Words[word] : 0);
            for (ulong met = layer.Words[word] & Opposites(partners); met != 0; met &= met - 1)
            {
                int literal = 64 * word + BitOperations.TrailingZeroCount(met);
                if (IsAtDepth(literal, depth))
                {
                    meetings.Add(literal);
                }
            }
        }
    }

    private void Kill(int literal, int level)
    {
        liveByDepth[level % LayerSets].Remove(literal);
        live.Remove(literal);
    }

    private void Visit(int literal)
    {
        if (!seen.Contains(literal))
        {
            seen.Add(literal);
            live.Add(literal);
            liveByDepth[depth % LayerSets].Add(literal);
            frontierArcs += Enter(literal, count++);
        }
    }

    private void VisitOneByOne(ReadOnlySpan<int> layer)
    {
        foreach (int literal in layer)
        {
            if (!live.Contains(literal))
            {
                continue;
            }

            int side = literal & 1;
            int end = EndOfArcs(literal);
            for (int arc = offsets[literal >> 1]; arc < end; arc++)
            {
                if ((gates[arc] & (1 << side)) != 0)
                {
                    Visit(heads[arc] ^ side);
                }
            }
        }
    }

    // The new layer comes out in order, whichever worker reached a literal, and expanding it then streams through memory.
    private void VisitInBulk(ArraySegment<int> layer, Workers workers)
    {
        var marks = successors.Of(layer, live, workers);
        int[] sums = workers.RunningSums(marks.Words.Length, (start, end) =>
        {
            int fresh = 0;
            for (int word = start; word < end; word++)
            {
                marks.Words[word] &= ~seen.Words[word];
                fresh += BitOperations.PopCount(marks.Words[word]);
            }

            return fresh;
        });
        workers.Pass(marks.Words.Length, sums, (start, end, slots) => VisitMarked(marks, start, end, count + slots.First));
        count += sums[^1];
    }

    // Takes the marks out of some words, and lists their literals from the given place on.
    private void VisitMarked(Bits marks, int firstWord, int endWord, int place)
    {
        var layer = liveByDepth[depth % LayerSets];
        long arcs = 0;
        for (int word = firstWord; word < endWord; word++)
        {
            ulong fresh = marks.Words[word];
            marks.Words[word] = 0;
            seen.Words[word] |= fresh;
            live.Words[word] |= fresh;
            layer.Words[word] |= fresh;
            for (; fresh != 0; fresh &= fresh - 1)
            {
                arcs += Enter(64 * word + BitOperations.TrailingZeroCount(fresh), place++);
            }
        }

        Interlocked.Add(ref frontierArcs, arcs);
    }

    // Returns the number of its arcs.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Enter(int literal, int place)
    {
        int first = offsets[literal >> 1];
        literals[place] = literal;
        visits[literal] = (depth, first);
        return EndOfArcs(literal) - first;
    }

    private int EndOfArcs(int literal) => offsets[(literal >> 1) + 1];

    // The sets by depth repeat, so in a deep search they do not tell a literal's depth by themselves.
    private bool IsAtDepth(int literal, int wanted) => depth < LayerSets || visits[literal].Depth == wanted;

    // A live literal at the wanted depth that still has a step to the given one, or -1. An arc that has failed is not tried again.
    private int Predecessor(int literal, int wantedDepth)
    {
        var candidates = liveByDepth[wantedDepth % LayerSets];
        int side = literal & 1;
        int first = visits[literal].NextArc;
        int end = EndOfArcs(literal);
        int arc = first;
        for (; arc < end; arc++)
        {
            int previous = heads[arc] ^ side;
            uint isOpen = (uint)(gates[arc] >> (side ^ 1));
            if ((candidates[previous] & isOpen) != 0 && IsAtDepth(previous, wantedDepth))
            {
                break;
            }
        }

        Work += arc - first + 1;
        visits[literal].NextArc = arc;
        return arc < end ? heads[arc] ^ side : -1;
    }
}
