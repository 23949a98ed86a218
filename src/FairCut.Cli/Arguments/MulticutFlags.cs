using System.CommandLine;
using FairCut.Cli.Commands;
using FairCut.Formats;
using FairCut.Relaxations;

namespace FairCut.Cli.Arguments;

/// <summary>What a multicut separates.</summary>
internal sealed class MulticutFlags(Command command)
{
    private readonly Option<string> pairs = command.Text("--pairs", "FILE", "The pairs to separate. A vertex named only here is isolated.");
    private readonly Option<string> terminals = command.Text("--terminals", "FILE", "Vertices that each get a part of their own, with no other parts.");

    public string?[] InputPaths(ParseResult parsed) => [parsed.GetValue(pairs), parsed.GetValue(terminals)];

    public IEnumerable<string> Given(ParseResult parsed) => parsed.Typed(pairs, terminals);

    /// <summary>Says which kind of multicut it is, with nothing to separate yet.</summary>
    public Request Read(Request request, ParseResult parsed) =>
        request with { Pairs = parsed.Has(pairs) ? [] : null, Terminals = parsed.Has(terminals) ? [] : null };

    /// <summary>Reads the graph too, since the pairs may add vertices to it.</summary>
    public (GraphFile File, Request Request) ReadGraph(Job job, Request request)
    {
        string? pairsPath = job.Parsed.GetValue(pairs), terminalsPath = job.Parsed.GetValue(terminals);
        var named = pairsPath is null ? [] : VertexFile.ReadPairs(pairsPath, job.Reading);
        foreach (var pair in named.Where(pair => pair.A == pair.B))
        {
            throw new CommandException(ExitStatus.BadInput, $"{pairsPath}, line {pair.Line}: the vertex '{pair.A}' cannot be separated from itself");
        }

        VertexEntry[] ends = [.. named.SelectMany(pair => new VertexEntry[] { new(pair.A), new(pair.B) })];
        var file = job.ReadGraph(job.Reading with { Threads = request.Options.Threads, Vertices = ends });
        var graph = file.Graph;
        if (ends.Distinct().Where(end => !graph.EdgesAt(graph.VertexOf(end.Id)).Any()).ToList() is [var first, ..] isolated)
        {
            job.Terminal.Warn($"{pairsPath}: vertices that have no edge are isolated: {isolated.Count}, such as '{first.Id}'");
        }

        return (file, request with
        {
            Pairs = pairsPath is null ? null : [.. named.Select(pair => (graph.VertexOf(pair.A), graph.VertexOf(pair.B)))],
            Terminals = terminalsPath is null ? null : ReadTerminals(terminalsPath, graph, job.Reading),
        });
    }

    private static int[] ReadTerminals(string path, SignedGraph<string> graph, ReadOptions reading) =>
    [
        .. VertexFile.ReadVerticesOf(graph, path, reading).Select(terminal => graph.TryGetVertex(terminal.Id, out int vertex)
            ? vertex
            : throw new CommandException(
                ExitStatus.BadInput, $"{path}: '{terminal.Id}' is not a vertex of the graph; give one terminal a line, and list isolated ones in --vertices too")),
    ];
}
