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

    /// <summary>Neighbours are often close in an order, so a wave takes runs of it that are only just long enough to stream through memory.</summary>
    public static IEnumerable<int[]> Of(int[] order, StopSignal stop)
    {
        var wave = new List<int>();
        for (int first = 0; first < Count && !stop.IsSet; first++)
        {
            wave.Clear();
            for (int start = first * RunLength; start < order.Length; start += Count * RunLength)
            {
                wave.AddRange(order.AsSpan(start, Math.Min(RunLength, order.Length - start)));
            }

            yield return [.. wave];
        }
    }
}
