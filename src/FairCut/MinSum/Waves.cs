using FairCut.Support;

namespace FairCut.MinSum;

/// <summary>
/// Splits a sweep into waves whose nodes choose at the same time, from what the waves before them left.
/// The split depends on the graph alone, so the thread count changes nothing.
/// </summary>
internal static class Waves
{
    /// <summary>A sweep over fewer arcs is quicker one node at a time.</summary>
    public const int LeastArcs = 500_000;

    private const int Count = 32, RunLength = 16;

    /// <summary>The most nodes in a wave of a sweep over this many.</summary>
    public static int Longest(int nodes) => nodes / Count + RunLength;

    /// <summary>
    /// Neighbours are often close in an order, so a wave takes runs of it that are only just long enough to stream through memory.
    /// Each wave is written over the last.
    /// </summary>
    public static IEnumerable<ArraySegment<int>> Of(int[] order, StopSignal stop)
    {
        var wave = new int[Longest(order.Length)];
        for (int first = 0; first < Count && !stop.IsSet; first++)
        {
            int length = 0;
            for (int start = first * RunLength; start < order.Length; start += Count * RunLength)
            {
                var run = order.AsSpan(start, Math.Min(RunLength, order.Length - start));
                run.CopyTo(wave.AsSpan(length));
                length += run.Length;
            }

            yield return new ArraySegment<int>(wave, 0, length);
        }
    }
}
