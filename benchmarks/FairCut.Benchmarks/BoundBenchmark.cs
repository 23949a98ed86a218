namespace FairCut.Benchmarks;

/// <summary>What each objective reaches and proves on the real graphs, beside the best values known.</summary>
internal static class BoundBenchmark
{
    public static void Total(Runner runner, string data)
    {
        Table.Header("graph", "known bound", "known total", "default", "seconds", "high", "seconds");
        foreach (var graph in Reference.ReadAll(data, "total-bounds.tsv"))
        {
            Table.Row(
                [graph.Name, graph["packing_bound"], graph["least_total"],
                    .. Efforts(runner, graph, "min-sum", "totalLowerBound", "total")]);
        }
    }

    public static void Vertex(Runner runner, string data)
    {
        Table.Header("graph", "peer", "default", "seconds", "high", "seconds");
        foreach (var graph in Reference.ReadAll(data, "vertex-bounds.tsv"))
        {
            string peer = graph["peer_low"] is { } low ? $"{low} to {graph["peer_high"]}" : "";
            Table.Row([graph.Name, peer, .. Efforts(runner, graph, "min-max-vertex", "worstVertexLowerBound", "worstVertex")]);
        }
    }

    public static void Certificates(Runner runner, string data)
    {
        string file = Path.Combine(Runner.Scratch, "proof.gz");
        Table.Header("graph", "objective", "verified", "time / plain solve", "checking / plain solve", "MB");
        foreach (var graph in Reference.ReadAll(data).Where(row => row is { IsEdgeList: true, IsLarge: true }))
        {
            foreach (var (objective, bound, value) in new[] { ("min-max", "lowerBound", "worst"), ("min-sum", "totalLowerBound", "total") })
            {
                var plain = runner.Solve(graph.Path, "--objective", objective);
                var certified = runner.Solve(graph.Path, "--objective", objective, "--certificate", file);
                var check = runner.OnLabels("verify", graph.Path, file);
                var (writing, checking) = (certified.Seconds / plain.Seconds, check.Seconds / plain.Seconds);
                Table.Row(graph.Name, objective, Range(check, bound, value), writing, checking, new FileInfo(file).Length / 1e6);
            }
        }
    }

    // High effort has nothing to add to a proved optimum.
    private static object?[] Efforts(Runner runner, Reference graph, string objective, string bound, string value)
    {
        string[] options = [.. graph.Options, "--objective", objective];
        var usual = runner.Solve(graph.Path, options);
        var high = usual.Status == "optimal" ? null : runner.Solve(graph.Path, [.. options, "--effort", "high"]);
        return [Range(usual, bound, value), usual.Seconds, high is null ? "" : Range(high, bound, value), high?.Seconds];
    }

    private static string Range(Measurement run, string bound, string value) =>
        run.Status == "optimal" ? $"{run[value]} optimal" : $"{run[bound]} to {run[value]}";
}
