namespace FairCut.Benchmarks;

/// <summary>All four methods on the same small instances.</summary>
internal static class PaperBenchmark
{
    private const int PairCount = 20;

    public static void Run(Runner runner, string data)
    {
        Table.Header("instance", "method", "worst", "worst / optimum", "seconds");
        Compare(runner, "tribes", ["solve", Path.Combine(data, "signed", "out.ucidata-gama")], []);
        Compare(runner, "cloister", ["solve", Path.Combine(data, "signed", "cloister.txt")], []);
        Compare(runner, "100 vertices, 20 pairs", Multicut("groups", 100, Groups(100)), []);
        Compare(runner, "12 by 12 grid, 20 pairs", Multicut("plane", 144, Plane(12)), ["--minor", "3"]);
    }

    private static void Compare(Runner runner, string name, string[] command, string[] forLp)
    {
        decimal? optimum = null;
        foreach (string method in (string[])["exact", "approx", "sdp", "lp"])
        {
            var run = runner.FairCut([.. command, "--method", method, .. method == "lp" ? forLp : []]);
            Table.Row(optimum is null ? name : "", method, run.Worst, (double)(run.Worst / (optimum ??= run.Worst)), run.Seconds);
        }
    }

    private static string[] Multicut(string name, int vertices, IEnumerable<(int A, int B)> edges)
    {
        var random = new Random(1);
        var (graph, pairs) = (Path.Combine(Runner.Scratch, $"{name}.edges"), Path.Combine(Runner.Scratch, $"{name}.pairs"));
        File.WriteAllLines(graph, edges.Select(edge => $"{edge.A} {edge.B} {random.Next(1, 6)}"));
        File.WriteAllLines(pairs, Enumerable.Range(0, PairCount).Select(_ => random.Next(vertices)).Select(a => $"{a} {(a + random.Next(1, vertices)) % vertices}"));
        return ["multicut", graph, "--pairs", pairs];
    }

    // Groups of ten, with two edges a vertex inside its group and, for every other vertex, one to anywhere.
    private static IEnumerable<(int, int)> Groups(int vertices)
    {
        var random = new Random(2);
        return Enumerable.Range(0, vertices).SelectMany(v => new[]
        {
            (v, v / 10 * 10 + (v + 1) % 10), (v, v / 10 * 10 + random.Next(10)), (v, v % 2 == 0 ? random.Next(vertices) : v),
        });
    }

    private static IEnumerable<(int, int)> Plane(int side) =>
        Enumerable.Range(0, side * (side - 1)).SelectMany(i => new[] { (i, i + side), (i + i / (side - 1), i + i / (side - 1) + 1) });
}
