using System.Runtime.CompilerServices;
using FairCut.Support;

namespace FairCut.Model;

/// <summary>
/// On a large graph, reading a node waits on memory three times in a row: for its offset, its arcs, and the labels at their ends.
/// A loop that knows its next nodes starts each of those loads a few turns early, so the waits overlap.
/// </summary>
internal static class Lookahead
{
    private const int OffsetLead = 12, ArcLead = 7, LabelLead = 3;

    /// <summary>A long row is streamed by the processor itself.</summary>
    private const int MostLabels = 48;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void FetchAhead(this CostGraph graph, ReadOnlySpan<int> upcoming, int[] labels)
    {
        if (labels.Length >= Tuning.FetchedNodes && upcoming.Length > OffsetLead)
        {
            Fetch(graph, upcoming, labels);
        }
    }

    private static void Fetch(CostGraph graph, ReadOnlySpan<int> upcoming, int[] labels)
    {
        int[] offsets = graph.Arcs.Offsets;
        int[] targets = graph.Arcs.Targets;
        long[] gains = graph.Arcs.Weights;
        Cache.Fetch(offsets, upcoming[OffsetLead]);
        Cache.Fetch(graph.Alone, upcoming[OffsetLead]);
        Cache.Fetch(graph.Sizes, upcoming[OffsetLead]);
        Cache.Fetch(labels, upcoming[OffsetLead]);

        int start = offsets[upcoming[ArcLead]];
        long[] pulls = graph.Pulls ?? gains;
        Cache.Fetch(targets, start);
        Cache.Fetch(targets, start + 16);
        for (int arc = start; arc < start + 24; arc += 8)
        {
            Cache.Fetch(gains, arc);
            Cache.Fetch(pulls, arc);
        }

        if (labels.Length < Tuning.FetchedLabels)
        {
            return;
        }

        int node = upcoming[LabelLead];
        foreach (int target in targets.AsSpan(offsets[node], Math.Min(MostLabels, offsets[node + 1] - offsets[node])))
        {
            Cache.Fetch(labels, target);
        }
    }
}
