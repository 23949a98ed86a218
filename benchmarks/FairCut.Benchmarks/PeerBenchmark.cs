namespace FairCut.Benchmarks;

/// <summary>Time, memory and quality beside leidenalg on the real signed and segmentation graphs.</summary>
internal static class PeerBenchmark
{
    private const int Rounds = 3;

    public static void Run(Runner runner, string data)
    {
        Table.Header("graph", "leidenalg: worst", "total", "seconds", "min-max: worst",
            "time / leidenalg", "min-sum: total", "time / leidenalg");
        var ratios = new List<(double MinMax, double MinSum)>();
        foreach (var graph in Reference.ReadAll(data).Where(row => row is { IsEdgeList: true, IsLarge: true }))
        {
            var runs = Runner.Alternate(
                Rounds, () => runner.Leiden(graph.Path), () => runner.Solve(graph.Path),
                () => runner.Solve(graph.Path, "--objective", "min-sum"));
            var (peer, fair, least) = (runs[0], runs[1], runs[2]);
            ratios.Add((fair.Seconds / peer.Seconds, least.Seconds / peer.Seconds));
            Table.Row(graph.Name, peer.Worst, peer.Total, peer.Seconds,
                $"{fair.Worst} {fair.Status}", ratios[^1].MinMax, least.Total, ratios[^1].MinSum);
        }

        var (minMax, minSum) = (Runner.GeometricMean(ratios.Select(ratio => ratio.MinMax)),
            Runner.GeometricMean(ratios.Select(ratio => ratio.MinSum)));
        Table.Row("geometric mean", "", "", "", "", minMax, "", minSum);
    }

    /// <summary>Min-max and min-sum, as ratios to another build's.</summary>
    public static void Compare(Runner runner, Runner earlier, string data)
    {
        const int ShortRounds = 9;
        Table.Header("graph", "min-max time", "total", "memory", "min-sum time", "total");
        var real = Reference.ReadAll(data).Where(row => row.IsEdgeList).Select(row => (row.Name, row.Path, ShortRounds));
        var generated = Generators.AtScale.Select(kind => ($"{kind}, 10M edges", Generators.FileOf(kind, 10_000_000), 1));
        foreach (var (name, path, rounds) in real.Concat(generated))
        {
            (double Time, string Total, double Memory) Ratios(params string[] options)
            {
                var runs = Runner.Alternate(rounds, () => runner.Solve(path, options), () => earlier.Solve(path, options));
                return (runs[0].Seconds / runs[1].Seconds, $"{runs[0].Total / runs[1].Total:F4}", runs[0].Megabytes / runs[1].Megabytes);
            }

            var (fair, least) = (Ratios(), Ratios("--objective", "min-sum"));
            Table.Row(name, fair.Time, fair.Total, fair.Memory, least.Time, least.Total);
        }
    }
}
