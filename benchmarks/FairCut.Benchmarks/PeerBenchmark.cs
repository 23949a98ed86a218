namespace FairCut.Benchmarks;

/// <summary>Time, memory and quality beside leidenalg on the real signed and segmentation graphs.</summary>
internal static class PeerBenchmark
{
    private const int Rounds = 5;

    /// <summary>On smaller files, both programs spend their time starting up, so they are left out of the means.</summary>
    private const int LargeFileBytes = 400_000;

    public static void Run(Runner runner, string data)
    {
        Table.Header("graph", "program", "worst", "total", "seconds", "MB", "time / leidenalg");
        var ratios = new List<(double MinMax, double MinSum)>();
        foreach (var graph in Reference.ReadAll(data).Where(row => row.TotalAtOptimalWorst is not null))
        {
            var runs = Runner.Alternate(Rounds, () => runner.Leiden(graph.Path), () => runner.Solve(graph.Path), () => runner.Solve(graph.Path, "--objective", "min-sum"));
            foreach (var (program, run) in ((string[])["leidenalg", $"min-max, {runs[1].Status}", "min-sum"]).Zip(runs))
            {
                Table.Row(run == runs[0] ? graph.Name : "", program, run.Worst, run.Total, run.Seconds, (int)run.Megabytes, run.Seconds / runs[0].Seconds);
            }

            if (new FileInfo(graph.Path).Length > LargeFileBytes)
            {
                ratios.Add((runs[1].Seconds / runs[0].Seconds, runs[2].Seconds / runs[0].Seconds));
            }
        }

        Console.WriteLine($"\nGeometric mean of time / leidenalg over the {ratios.Count} large graphs: "
            + $"min-max {Runner.GeometricMean(ratios.Select(ratio => ratio.MinMax)):F2}, min-sum {Runner.GeometricMean(ratios.Select(ratio => ratio.MinSum)):F2}");
    }
}
