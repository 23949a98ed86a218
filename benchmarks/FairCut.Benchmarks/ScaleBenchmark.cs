namespace FairCut.Benchmarks;

/// <summary>Generated graphs: growth with size, threads, time limits, scoring, the largest size, and the hard kinds.</summary>
internal static class ScaleBenchmark
{
    private const int Million = 1_000_000;
    private const int Rounds = 5, ThreadRounds = 15;

    public static void Growth(Runner runner)
    {
        Table.Header("graph", "status", "seconds at 1M edges", "at 10M", "growth", "MB at 1M", "at 10M", "growth");
        foreach (string kind in Generators.AtScale)
        {
            var (small, large) = (runner.Solve(Generators.FileOf(kind, Million)), runner.Solve(Generators.FileOf(kind, 10 * Million)));
            Table.Row(kind, large.Status, small.Seconds, large.Seconds, large.Seconds / small.Seconds,
                (int)small.Megabytes, (int)large.Megabytes, large.Megabytes / small.Megabytes);
        }
    }

    /// <summary>Two processes of one thread each, side by side, show the most that the machine's second core can add.</summary>
    public static void Threads(Runner runner)
    {
        Table.Header("graph", "seconds on 1 thread", "on 2", "speed-up", "least", "most", "of two processes", "same labels");
        var twin = runner.Twin();
        foreach (string kind in Generators.AtScale)
        {
            var (file, digests) = (Generators.FileOf(kind, 10 * Million), new HashSet<string>());
            double On(int threads)
            {
                double seconds = runner.Solve(file, "--threads", $"{threads}").Seconds;
                digests.Add(runner.DigestOfLabels());
                return seconds;
            }

            double SideBySide()
            {
                var other = Task.Run(() => twin.Solve(file, "--threads", "1"));
                return (On(1) + other.Result.Seconds) / 2;
            }

            // The machine's speed drifts, so each ratio is taken within a round, and neither count of threads always goes first.
            var rounds = Enumerable.Range(0, ThreadRounds)
                .Select(round => round % 2 == 0
                    ? new Round(One: On(1), Two: On(2), Pair: SideBySide())
                    : new Round(Two: On(2), One: On(1), Pair: SideBySide()))
                .ToList();
            double Median(Func<Round, double> figure) => rounds.Select(figure).Order().ElementAt(ThreadRounds / 2);
            Table.Row(
                kind, Median(round => round.One), Median(round => round.Two), Median(round => round.SpeedUp),
                rounds.Min(round => round.SpeedUp), rounds.Max(round => round.SpeedUp),
                Median(round => 2 * round.One / round.Pair), digests.Count == 1 ? "yes" : "no");
        }
    }

    /// <summary>The run with no time at all shows what reading and writing take.</summary>
    public static void Limits(Runner runner)
    {
        Table.Header("graph", "limit", "seconds", "lower bound", "worst");
        foreach (string kind in (string[])["power-law", "linkage"])
        {
            string file = Generators.FileOf(kind, 10 * Million);
            foreach (int limit in (int[])[0, 2, 10])
            {
                var run = runner.Solve(file, "--time-limit", $"{limit}");
                Table.Row(kind, limit, run.Seconds, run.Summary.GetProperty("lowerBound"), run.Worst);
            }
        }
    }

    /// <summary>Each form of a label file, beside a solve that has no time for more than reading and writing.</summary>
    public static void Score(Runner runner)
    {
        Table.Header("labels", "vertices", "seconds to score", "over a solve with no time");
        var (file, twin) = (Generators.FileOf("grid", 10 * Million), runner.Twin());
        foreach (string form in (string[])["csv", "metis", "parquet", "json"])
        {
            runner.Solve(file, "--label-format", form);
            var runs = Runner.Alternate(Rounds, () => runner.OnLabels("score", file), () => twin.Solve(file, "--time-limit", "0"));
            Table.Row(form, runs[1].Summary.GetProperty("vertices"), runs[0].Seconds, runs[0].Seconds / runs[1].Seconds);
        }
    }

    public static void Huge(Runner runner) =>
        Once(runner, ("unsigned", 5 * Million, ["--missing", "-1"]), ("planted-0.5", 100 * Million, []));

    public static void Hard(Runner runner) => Once(
        runner,
        ("dense", 5_000, []), ("dense", 125_000, []), ("near-ties", 30_000, []), ("near-ties", Million, []), ("strip", Million, []),
        ("unsigned", Million, ["--missing", "-0.01"]), ("unsigned-hubs", Million, ["--missing", "-1"]),
        ("unsigned-hubs", Million, ["--missing", "-0.01"]),
        ("grid", Million, ["--missing", "-0.0001"]), ("power-law", Million, ["--max-size", "1000"]),
        ("near-ties", Million, ["--max-size", "1000"]));

    private static void Once(Runner runner, params (string Kind, int Edges, string[] Options)[] cases)
    {
        Table.Header("graph", "vertices", "edges", "lower bound", "worst", "status", "seconds", "MB");
        foreach (var (kind, edges, options) in cases)
        {
            var run = runner.Solve(Generators.FileOf(kind, edges), options);
            Table.Row(
                string.Join(' ', [kind, .. options]), run.Summary.GetProperty("vertices"),
                run.Summary.GetProperty("edges"), run.Summary.GetProperty("lowerBound"),
                run.Worst, run.Status, run.Seconds, (int)run.Megabytes);
        }
    }

    /// <summary>Seconds on one thread, on two, and for each of two processes side by side.</summary>
    private sealed record Round(double One, double Two, double Pair)
    {
        public double SpeedUp => One / Two;
    }
}
