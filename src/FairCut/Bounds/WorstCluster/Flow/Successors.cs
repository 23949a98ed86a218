using System.Runtime.CompilerServices;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Flow;

/// <summary>Finds, on all cores, the literals that a large layer reaches in one step with spare capacity.</summary>
internal sealed class Successors(Network network, byte[] gates)
{
    /// <summary>How many literals ahead their arcs start to load.</summary>
    private const int FetchLead = 8;

    private readonly int[] offsets = network.Offsets, heads = network.Heads;

    // What each worker has reached from its share of a layer.
    private readonly Bits?[] reached = new Bits?[network.Workers.Count];

    /// <summary>Those of the layer's live literals. The caller must empty the set before it asks again.</summary>
    public Bits Of(ArraySegment<int> layer, Bits live, Workers workers)
    {
        workers.ForRanges(layer.Count, (start, end, worker) => Mark(layer.AsSpan(start..end), live, MarksOf(worker)));
        foreach (var other in reached.AsSpan(1))
        {
            other?.MoveTo(MarksOf(0));
        }

        return MarksOf(0);
    }

    /// <summary>Starts loading the arcs of a literal that comes soon after the given place in a list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FetchAhead(ReadOnlySpan<int> list, int place)
    {
        int first = offsets[list[Math.Min(place + FetchLead, list.Length - 1)] >> 1];
        Cache.Fetch(offsets, list[Math.Min(place + 2 * FetchLead, list.Length - 1)] >> 1);
        Cache.Fetch(heads, first);
        Cache.Fetch(heads, first + 16);
        Cache.Fetch(gates, first);
    }

    private Bits MarksOf(int worker) => reached[worker] ??= new(2 * network.Count);

    // With no branch, the cache misses overlap.
    private void Mark(ReadOnlySpan<int> layer, Bits live, Bits marks)
    {
        for (int i = 0; i < layer.Length; i++)
        {
            FetchAhead(layer, i);
            int literal = layer[i], side = literal & 1, first = offsets[literal >> 1];
            var targets = heads.AsSpan(first, live.Contains(literal) ? offsets[(literal >> 1) + 1] - first : 0);
            var open = gates.AsSpan(first, targets.Length);
            for (int arc = 0; arc < targets.Length; arc++)
            {
                marks.AddIf(targets[arc] ^ side, (uint)(open[arc] >> side) & 1);
            }
        }
    }
}
