namespace FairCut.Benchmarks;

/// <summary>
/// Grows graphs through every size at which a method changes, and names what a user would feel as a cliff.
/// </summary>
internal static class CliffBenchmark
{
    /// <summary>Twice the edges may take so many times the work, or a little more work in all.</summary>
    private const double SteepestGrowth = 6, NoticeableWork = 100e6;

    /// <summary>
    /// A step is priced wrongly if its unit of work takes so many times the usual, and it lasts long enough to tell.
    /// </summary>
    private const double WidestRatio = 5, NoticeableSeconds = 0.3;

    private static readonly string[] Kinds = ["planted-5", "grid", "linkage", "dense"];

    private static readonly string[] Requests =
    [
        "--objective min-sum", "--objective min-sum --max-size 4", "--objective min-sum --parts 4",
        "--objective min-max", "--objective min-max --max-size 1", "--objective min-max --parts 4",
            "--objective min-max-vertex",
    ];

    public static void Run(Runner runner)
    {
        var rates = new List<(string Where, double Nanoseconds)>();
        Table.Header("graph", "request", "most seconds", "at edges", "jumps in work");
        foreach (var (kind, request) in Kinds.SelectMany(kind => Requests, (kind, request) => (kind, request)))
        {
            var runs = Enumerable.Range(0, 10).Select(doublings => 250 << doublings)
                .Select(edges => (Edges: edges, Steps: StepsOf(
                    runner.Solve(Generators.FileOf(kind, edges), [.. request.Split(' '), "--threads", "1"]))))
                .ToList();
            var jumps = runs.Zip(runs.Skip(1))
                .Where(pair => pair.Second.Steps.Sum(step => step.Work) > SteepestGrowth * pair.First.Steps.Sum(step =>
                    step.Work) + NoticeableWork)
                .Select(pair => $"{pair.Second.Steps.MaxBy(step => step.Work).Name} at {pair.Second.Edges}");
            var slowest = runs.MaxBy(run => run.Steps.Sum(step => step.Seconds));
            Table.Row(kind, request, slowest.Steps.Sum(step => step.Seconds), slowest.Edges, string.Join("; ", jumps));
            rates.AddRange(runs.SelectMany(run => run.Steps.Where(step => step.Seconds > NoticeableSeconds)
                .Select(step =>
                    ($"{step.Name}: {kind} of {run.Edges}, {request}", 1e9 * step.Seconds / Math.Max(1, step.Work)))));
        }

        double usual = rates.Select(rate => rate.Nanoseconds).Order().ElementAt(rates.Count / 2);
        Console.WriteLine($"\nA unit of work usually takes {usual:F0} ns. Far from that:\n");
        Table.Header("step", "ns");
        rates.FindAll(rate => Math.Max(rate.Nanoseconds / usual, usual / rate.Nanoseconds) > WidestRatio)
            .ForEach(rate => Table.Row(rate.Where, rate.Nanoseconds));
    }

    private static List<(string Name, double Seconds, long Work)> StepsOf(Measurement run) =>
    [
        .. run.Summary.GetProperty("steps").EnumerateArray()
            .Select(step => (step.GetProperty("name").ToString(), step.GetProperty("seconds").GetDouble(),
                step.GetProperty("work").GetInt64())),
    ];
}
