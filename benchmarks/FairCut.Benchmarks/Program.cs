using System.Globalization;
using FairCut.Benchmarks;

switch (args)
{
    case [var tool, "peers", var data]:
        PeerBenchmark.Run(new Runner(tool), data);
        break;
    case [var tool, "quality", var data]:
        QualityBenchmark.Run(new Runner(tool), data);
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
    case [var tool, "huge"]:
        ScaleBenchmark.Huge(new Runner(tool));
        break;
    case [var tool, "hard"]:
        ScaleBenchmark.Hard(new Runner(tool));
        break;
    case [_, "generate", var kind, var edges] when Generators.ByName.ContainsKey(kind):
        Console.WriteLine(Generators.FileOf(kind, int.Parse(edges, CultureInfo.InvariantCulture)));
        break;
    default:
        Console.Error.WriteLine($"""
            usage: benchmarks/run peers|quality|paper DATA         on the real graphs in the folder DATA, which has reference.tsv
                   benchmarks/run scale|threads|limits|huge|hard   on generated graphs
                   benchmarks/run generate KIND EDGES              KIND: {string.Join(", ", Generators.ByName.Keys)}
            """);
        return 2;
}

return 0;
