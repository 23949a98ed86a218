namespace FairCut.Reports.Page;

/// <summary>
/// Counts the clusters of two clusterings in shared bins. Costs and sizes span orders of magnitude, so bins end at 1,
/// 2, 5, 10 and so on.
/// </summary>
internal static class Histogram
{
    private const int MostBins = 16;

    public static List<Bin> Of(Clustering own, Clustering? rival, Func<Cluster, double> measure, double resolution)
    {
        double[] owns = [.. own.Select(measure)], rivals = rival is null ? [] : [.. rival.Select(measure)];
        double largest = owns.Concat(rivals).DefaultIfEmpty().Max();
        double least = owns.Concat(rivals).Where(value => value > 0).DefaultIfEmpty(resolution).Min();
        var ends = new List<double>();
        for (int step = 3 * (int)Math.Floor(Math.Log10(least)); largest > ends.LastOrDefault(); step++)
        {
            int power = (int)Math.Floor(step / 3.0);
            ends.Add((double)(decimal)(Math.Pow(10, power) * (step - 3 * power) switch { 0 => 1, 1 => 2, _ => 5 }));
        }

        ends = [.. owns.Concat(rivals).Contains(0) ? [0.0] : Array.Empty<double>(), .. ends.Where(end => end >= least).TakeLast(MostBins)];
        return [.. ends.Select((end, index) =>
        {
            bool IsInside(double value) => value <= end && (index == 0 || value > ends[index - 1]);
            return new Bin(end, owns.Count(IsInside), rivals.Count(IsInside));
        })];
    }

    /// <summary>The clusters above the last bin's end and up to this one's.</summary>
    internal sealed record Bin(double UpTo, int Own, int Sketch);
}
