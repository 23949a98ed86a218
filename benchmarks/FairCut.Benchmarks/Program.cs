using System.Globalization;
using FairCut.Benchmarks;

switch (args)
{
    case [var tool, "peers", var data]:
        PeerBenchmark.Run(new Runner(tool), data);
        break;
    case [var tool, "compare", var earlier, var data]:
        PeerBenchmark.Compare(new Runner(tool), new Runner(earlier), data);
        break;
    case [var tool, "total", var data]:
        BoundBenchmark.Total(new Runner(tool), data);
        break;
    case [var tool, "vertex", var data]:
        BoundBenchmark.Vertex(new Runner(tool), data);
        break;
    case [var tool, "certificates", var data]:
        BoundBenchmark.Certificates(new Runner(tool), data);
        break;
    case [var tool, "paper", var data]:
        PaperBenchmark.Run(new Runner(tool), data);
        break;
    case [var tool, "scale"]:
        ScaleBenchmark.Growth(new Runner(tool));
        break;
    case [var tool, "threads"]:
        ScaleBenchmark.Threads(new Runner(tool));
        break;
    case [var tool, "limits"]:
        ScaleBenchmark.Limits(new Runner(tool));
        break;
    case [var tool, "score"]:
        ScaleBenchmark.Score(new Runner(tool));
        break;
    case [var tool, "huge"]:
        ScaleBenchmark.Huge(new Runner(tool));
        break;
    case [var tool, "cliffs"]:
        CliffBenchmark.Run(new Runner(tool));
        break;
    case [var tool, "hard"]:
        ScaleBenchmark.Hard(new Runner(tool));
        break;
    case [_, "generate", var kind, var edges] when Generators.ByName.ContainsKey(kind):
        Console.WriteLine(Generators.FileOf(kind, int.Parse(edges, CultureInfo.InvariantCulture)));
        break;
    default:
        Console.Error.WriteLine($"""
            usage: benchmarks/run peers|total|vertex|certificates|paper DATA   on the real graphs in the folder DATA
                   benchmarks/run compare COMMIT DATA                          beside the build of an earlier commit
                   benchmarks/run scale|threads|limits|score|huge|hard|cliffs  on generated graphs
                   benchmarks/run generate KIND EDGES                          KIND: {string.Join(", ", Generators.ByName.Keys)}
            """);
        return 2;
}

return 0;
