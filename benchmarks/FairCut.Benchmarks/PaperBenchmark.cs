namespace FairCut.Benchmarks;

/// <summary>All four methods on the same small instances, beside the baseline of leaving every vertex alone.</summary>
internal static class PaperBenchmark
{
    public static void Run(Runner runner, string data)
    {
        Table.Header("instance", "method", "worst", "worst / optimum", "seconds");
        Compare(runner, "tribes", ["solve", Path.Combine(data, "signed", "out.ucidata-gama")], []);
        Compare(runner, "4 teams of 8, 8 pairs",
            Multicut("teams", Teams(4, 8), [.. Enumerable.Range(0, 8).Select(i => (4 * i, (4 * i + 9) % 32))]), []);
        Compare(runner, "8 by 8 grid, 3 pairs", Multicut("plane", Plane(8), [(9, 54), (14, 49), (9, 14)]), ["--minor", "3"]);
    }

    private static void Compare(Runner runner, string name, string[] command, string[] forLp)
    {
        decimal? optimum = null;
        foreach (string method in (string[])["exact", "approx", "sdp", "lp"])
        {
            var run = runner.FairCut([.. command, "--method", method, .. method == "lp" ? forLp : []]);
            Table.Row(optimum is null ? name : "", method, run.Worst, (double)(run.Worst / (optimum ??= run.Worst)), run.Seconds);
        }

        var alone = runner.FairCut([.. command, "--max-size", "1"]);
        Table.Row("", "all alone", alone.Worst, (double)(alone.Worst / optimum!.Value), "");
    }

    private static string[] Multicut(string name, IEnumerable<(int A, int B, int Weight)> edges, (int A, int B)[] apart)
    {
        var (graph, pairs) = (Path.Combine(Runner.Scratch, $"{name}.edges"), Path.Combine(Runner.Scratch, $"{name}.pairs"));
        File.WriteAllLines(graph, edges.Select(edge => $"{edge.A} {edge.B} {edge.Weight}"));
        File.WriteAllLines(pairs, apart.Select(pair => $"{pair.A} {pair.B}"));
        return ["multicut", graph, "--pairs", pairs];
    }

    // Everyone in a team is tied to everyone else in it, and every other vertex lightly to someone anywhere.
    private static IEnumerable<(int, int, int)> Teams(int teams, int size)
    {
        var random = new Random(2);
        var vertices = Enumerable.Range(0, teams * size).ToList();
        var inside = from a in vertices from b in vertices where a < b && a / size == b / size select (a, b, random.Next(2, 6));
        return inside.Concat(vertices.Where(v => v % 2 == 0).Select(v => (v, random.Next(vertices.Count), 1)));
    }

    // A square grid whose edges are light where they join two of its quarters.
    private static IEnumerable<(int, int, int)> Plane(int side)
    {
        var random = new Random(1);
        (int, int) QuarterOf(int v) => (2 * (v / side) / side, 2 * (v % side) / side);
        return Enumerable.Range(0, side * (side - 1))
            .SelectMany(i => new[] { (A: i, B: i + side), (A: i + i / (side - 1), B: i + i / (side - 1) + 1) })
            .Select(edge => (edge.A, edge.B, QuarterOf(edge.A) == QuarterOf(edge.B) ? random.Next(4, 10) : random.Next(1, 3)));
    }
}
