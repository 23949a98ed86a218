using System.CommandLine;
using FairCut.Cli.Arguments;
using FairCut.Cli.Output;
using FairCut.Formats;
using FairCut.Relaxations;

namespace FairCut.Cli.Commands;

internal sealed class MulticutCommand : ClusteringCommand
{
    private readonly Option<string> pairsFile, terminalsFile, parts;

    public MulticutCommand()
        : base("multicut", "Cut a graph without negative weights so that given pairs are apart and the most weight cut around any one part is least.")
    {
        pairsFile = this.Text("--pairs", "FILE", "The pairs to separate. A vertex named only here is isolated.");
        terminalsFile = this.Text("--terminals", "FILE", "Vertices that each get a part of their own, with no other parts.");
        parts = this.Text("--parts", "K|min", "Allow at most K parts, or the fewest that separate the pairs.");
        AddSharedOptions();
    }

    public override string[] Examples =>
    [
        "faircut multicut examples/services.csv --pairs examples/services-apart.csv -o parts.csv",
        "faircut multicut examples/services.csv --pairs examples/services-apart.csv --parts min",
        "faircut multicut examples/services.csv --terminals examples/services-terminals.txt",
    ];

    protected override void Run(Job job)
    {
        var parsed = job.Parsed;
        int? mostParts = ReadParts(parsed);
        var (pairsPath, terminalsPath) = (parsed.GetValue(pairsFile), parsed.GetValue(terminalsFile));
        var options = Prepare(job, pairsPath, terminalsPath);
        var namedPairs = pairsPath is null ? [] : VertexFile.ReadPairs(pairsPath, job.Reading);
        foreach (var pair in namedPairs.Where(pair => pair.A == pair.B))
        {
            throw new CommandException(ExitStatus.BadInput, $"{pairsPath}, line {pair.Line}: the vertex '{pair.A}' cannot be separated from itself");
        }

        var file = job.ReadGraph(options.Threads, [.. namedPairs.SelectMany(pair => new VertexEntry[] { new(pair.A), new(pair.B) })]);
        var graph = file.Graph;
        options = Search.Bind(options, parsed, file, job.Reading, job.Terminal);
        (int, int)[] pairs = [.. namedPairs.Select(pair => (graph.VertexOf(pair.A), graph.VertexOf(pair.B)))];
        if (pairs.SelectMany(pair => new[] { pair.Item1, pair.Item2 }).Distinct().Where(vertex => !graph.EdgesAt(vertex).Any()).ToList() is [var first, ..] isolated)
        {
            job.Terminal.Warn($"{pairsPath}: vertices that have no edge are isolated: {isolated.Count}, such as '{graph.Ids[first]}'");
        }

        int[]? terminals = terminalsPath is null ? null : ReadTerminals(terminalsPath, graph, job.Reading);

        var outcome = Methods.IsPaper(parsed) ? RunPaper(job, file, options, pairs)
            : terminals is not null || parsed.Has(parts) ? RunParts(job, file, options, pairs, terminals, mostParts)
            : new Outcome(job.GraphName, file, job.Solve((progress, cancellation) => Solver.Multicut(graph, pairs, options, progress, cancellation)));
        Finish(job, options with { Constraints = options.Constraints with { CannotLink = [.. options.Constraints.CannotLink, .. pairs] } }, outcome);
    }

    private static Outcome RunParts(Job job, GraphFile file, SolveOptions options, (int, int)[] pairs, int[]? terminals, int? mostParts)
    {
        var result = job.Solve((progress, cancellation) => terminals is null
            ? PartsSolver.Multicut(file.Graph, pairs, mostParts, options, progress, cancellation)
            : PartsSolver.MultiwayCut(file.Graph, terminals, options, progress, cancellation));
        return new Outcome(job.GraphName, file, result.Solution) { Parts = new PartsLimit(result.Parts, result.IsFewest, WasSought: terminals is null && mostParts is null) };
    }

    private static int[] ReadTerminals(string path, SignedGraph<string> graph, ReadOptions reading) =>
    [
        .. VertexFile.ReadVerticesOf(graph, path, reading).Select(terminal => graph.TryGetVertex(terminal.Id, out int vertex)
            ? vertex
            : throw new CommandException(ExitStatus.BadInput, $"{path}: '{terminal.Id}' is not a vertex of the graph; give one terminal a line, and list isolated ones in --vertices too")),
    ];

    // Null for the fewest parts or for no limit.
    private int? ReadParts(ParseResult parsed)
    {
        if (parsed.Has(pairsFile) == parsed.Has(terminalsFile))
        {
            throw CommandException.Usage("multicut needs either --pairs FILE or --terminals FILE");
        }

        parsed.Forbid(terminalsFile.Name, parsed.Has(terminalsFile) ? [parts, Search.OnePerSource] : []);
        parsed.Forbid($"--method {Methods.NameOf(parsed)}", Methods.IsPaper(parsed) ? [parts, terminalsFile] : []);
        if (parsed.Has(parts) || parsed.Has(terminalsFile))
        {
            Methods.RequirePlainMinMax(parsed, parsed.Has(parts) ? parts.Name : terminalsFile.Name);
        }

        return parsed.GetValue(parts) == "min" ? null : parsed.Whole(parts, least: 1);
    }
}
