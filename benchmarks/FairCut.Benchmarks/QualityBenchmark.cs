namespace FairCut.Benchmarks;

/// <summary>Totals at default and high effort, as ratios to the best values known.</summary>
internal static class QualityBenchmark
{
    public static void Run(Runner runner, string data)
    {
        Table.Header("graph", "worst", "min-max total", "at high", "seconds", "min-sum total", "at high", "seconds");
        var costly = new List<double>();
        foreach (var graph in Reference.ReadAll(data))
        {
            (Measurement Default, Measurement? High) Both(decimal? reference, params string[] objective) => (
                runner.Solve(graph.Path, [.. graph.Options, .. objective]),
                reference is null ? null : runner.Solve(graph.Path, [.. graph.Options, .. objective, "--effort", "high"]));
            static string Ratio(Measurement? run, decimal? reference) => $"{run?.Total / reference:F4}";

            var (fair, least) = (Both(graph.TotalAtOptimalWorst), Both(graph.LeastTotal, "--objective", "min-sum"));
            Table.Row(
                graph.Name,
                $"{fair.Default.Worst} {(fair.Default.Worst == graph.OptimalWorst ? fair.Default.Status : $"but the reference is {graph.OptimalWorst}")}",
                Ratio(fair.Default, graph.TotalAtOptimalWorst), Ratio(fair.High, graph.TotalAtOptimalWorst), fair.High?.Seconds,
                Ratio(least.Default, graph.LeastTotal), Ratio(least.High, graph.LeastTotal), least.High?.Seconds);
            if (graph.TotalAtOptimalWorst is { } total && total > 1.5m * graph.LeastTotal)
            {
                costly.Add((double)(fair.High!.Total / total));
            }
        }

        Console.WriteLine($"\nGeometric mean of the min-max total at high effort, over the {costly.Count} graphs where fairness costs over 1.5 times: {Runner.GeometricMean(costly):F4}");
    }
}
