using FairCut.Support;

namespace FairCut.Total.Search;

/// <summary>
/// Splits a sweep into batches whose nodes choose at the same time, from what the batches before them left.
/// The split depends on the graph alone, so the thread count changes nothing.
/// </summary>
internal static class Batches
{
    /// <summary>A sweep over fewer arcs is quicker one node at a time.</summary>
    public const int LeastArcs = 500_000;

    private const int Count = 32, RunLength = 16;

    /// <summary>The most nodes in a batch of a sweep over this many.</summary>
    public static int Longest(int nodes) => nodes / Count + RunLength;

    /// <summary>
    /// Neighbours are often close in an order, so a batch takes runs of it that are only just long enough to stream through memory.
    /// Each batch is written over the last.
    /// </summary>
    public static IEnumerable<ArraySegment<int>> Of(int[] order, StopSignal stop)
    {
        var batch = new int[Longest(order.Length)];
        for (int first = 0; first < Count && !stop.IsSet; first++)
        {
            int length = 0;
            for (int start = first * RunLength; start < order.Length; start += Count * RunLength)
            {
                var run = order.AsSpan(start, Math.Min(RunLength, order.Length - start));
                run.CopyTo(batch.AsSpan(length));
                length += run.Length;
            }

            yield return new ArraySegment<int>(batch, 0, length);
        }
    }
}
