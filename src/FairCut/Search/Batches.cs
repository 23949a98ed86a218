using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search;

/// <summary>
/// Splits a sweep into batches whose nodes choose at the same time, from what the batches before them left.
/// The split depends on the graph alone, so the thread count changes nothing.
/// </summary>
internal static class Batches
{
    /// <summary>With so many batches, few neighbours choose at the same time.</summary>
    public const int Many = 32;

    private const int RunLength = 16;

    /// <summary>A small graph is quicker to sweep one node at a time.</summary>
    public static bool Suit(CostGraph graph) => graph.Arcs.ArcCount + (long)graph.Count >= Tuning.BatchedVolume;

    /// <summary>The most nodes in a batch of a sweep over this many.</summary>
    public static int Longest(int nodes, int count) => nodes / count + RunLength;

    /// <summary>
    /// Neighbours are often close in an order, so a batch takes runs of it that are only just long enough to stream through memory.
    /// Each batch is written over the last.
    /// </summary>
    public static IEnumerable<ArraySegment<int>> Of(int[] order, int count, StopSignal stop)
    {
        var batch = new int[Longest(order.Length, count)];
        for (int first = 0; first < count && !stop.IsSet; first++)
        {
            int length = 0;
            for (int start = first * RunLength; start < order.Length; start += count * RunLength)
            {
                var run = order.AsSpan(start, Math.Min(RunLength, order.Length - start));
                run.CopyTo(batch.AsSpan(length));
                length += run.Length;
            }

            yield return new ArraySegment<int>(batch, 0, length);
        }
    }
}
