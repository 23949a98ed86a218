using System.CommandLine;
using System.Diagnostics;
using FairCut.Cli.Arguments;
using FairCut.Cli.Output;
using FairCut.Formats;
using FairCut.Reports;
using FairCut.Reports.Page;

namespace FairCut.Cli.Commands;

/// <summary>The steps that every command takes, in order: claim the outputs, read the graph, solve, and write.</summary>
internal sealed class Job(ParseResult parsed, Terminal terminal, string graphPath, ReadingFlags readingFlags, OutputFlags outputFlags) : IDisposable
{
    private readonly long started = Stopwatch.GetTimestamp();
    private RecordFile? records;

    public ParseResult Parsed => parsed;

    public Terminal Terminal => terminal;

    public OutputFiles Files { get; } = new(terminal);

    public ReadOptions Reading { get; } = readingFlags.Read(parsed);

    public IEnumerable<string> ReadingGiven => readingFlags.Given(parsed);

    public string GraphName => graphPath == "-" ? "standard input" : graphPath;

    /// <summary>Checks, before any work, that each output can be written and would replace no input.</summary>
    /// <param name="labels">Where labels go.</param>
    /// <param name="earlier">Earlier labels, which new labels may replace but nothing else may.</param>
    /// <param name="inputs">The command's other inputs.</param>
    /// <param name="outputs">Its other outputs.</param>
    public void Claim(string?[] labels, string? earlier, string?[] inputs, params string?[] outputs)
    {
        Option<string>[] shared = [outputFlags.Clusters, outputFlags.Disagreements, outputFlags.Members, outputFlags.Report];
        outputs = [.. outputs, .. shared.Select(parsed.GetValue)];
        if (parsed.Has(outputFlags.Records) && !parsed.Has(outputFlags.Report))
        {
            throw CommandException.Usage("--records are shown in the report, so it needs --report PAGE.html");
        }

        Files.Protect([.. inputs, graphPath, Reading.VerticesPath, parsed.GetValue(outputFlags.Records)], [.. labels, .. outputs]);
        Files.Protect([earlier], outputs);
        Files.Claim([.. labels, .. outputs]);
        if (parsed.GetValue(outputFlags.Clusters) is { } name && name.All(char.IsAsciiDigit))
        {
            terminal.Warn($"--clusters writes a table to a file named '{name}'; for at most {name} clusters, use --parts {name}");
        }
    }

    public GraphFile ReadGraph(ReadOptions options)
    {
        var file = graphPath == "-" ? GraphFile.Read(terminal.OpenInput(), GraphName, options) : GraphFile.Read(graphPath, options);
        terminal.WarnOf(GraphName, file.Warnings);
        records = parsed.GetValue(outputFlags.Records) is { } path ? RecordFile.Read(path, file.Graph, Reading) : null;
        if (records?.Count < file.Graph.VertexCount)
        {
            terminal.Warn($"--records: there is no record for {file.Graph.VertexCount - records.Count} of the graph's {file.Graph.VertexCount} vertices");
        }

        return file;
    }

    /// <summary>Starts to read labels beside the graph. The result waits for them, and gives one for every vertex.</summary>
    public Func<SignedGraph<string>, IReadOnlyList<int>> BeginLabels(string path, string[]? columns)
    {
        var loading = Task.Run(() => LabelFile.Load(path, Reading with { Columns = columns }));
        return graph => ForEveryVertex(path, loading.GetAwaiter().GetResult()(graph), graph);
    }

    /// <summary>Runs a solver with its progress on show, and with signals turned into its cancellation.</summary>
    public T Solve<T>(Func<IProgress<SolveProgress>, CancellationToken, T> solver)
    {
        using var display = new ProgressDisplay(terminal);
        try
        {
            return solver(display, terminal.BeginSolve());
        }
        catch (InvalidGraphException failure)
        {
            throw new CommandException(ExitStatus.BadInput, $"{GraphName}: {failure.Message}");
        }
    }

    public ClusteringWriter WriterOf(Outcome outcome) => new(outcome.File.Graph, outcome.Clustering)
    {
        GuardsFormulas = !parsed.Has(outputFlags.RawIds),
        ClusterNames = outcome.Lineage?.Labels,
        Proofs = outcome.Solution?.Components,
    };

    public void WriteLabels(string? path, LabelFormat format, Outcome outcome) => Files.Write(path, stream => WriterOf(outcome).WriteLabels(stream, format));

    /// <summary>Writes the shared outputs, then the summary.</summary>
    public void Finish(Outcome outcome)
    {
        Verdict.Warnings(outcome).ForEach(terminal.Warn);
        var writer = WriterOf(outcome);
        Files.Write(parsed.GetValue(outputFlags.Clusters), writer.WriteClusters);
        Files.Write(parsed.GetValue(outputFlags.Disagreements), writer.WriteDisagreements);
        Files.Write(parsed.GetValue(outputFlags.Members), stream => writer.WriteMembers(stream, outcome.StartReview().Members()));
        Files.Write(parsed.GetValue(outputFlags.Report), stream => ReportPage.Write(stream, outcome with { Records = records }, terminal.Warnings));

        double seconds = Math.Round(Stopwatch.GetElapsedTime(started).TotalSeconds, 3);
        OutputFiles.WriteTo(Files.UsesStandardOutput ? terminal.Error : terminal.Output, "-", parsed.Has(outputFlags.Json)
            ? stream => JsonSummary.Write(stream, outcome, terminal.Warnings, seconds)
            : stream => TextSummary.Write(stream, outcome, seconds));
    }

    public void Dispose() => Files.Dispose();

    private IReadOnlyList<int> ForEveryVertex(string path, LabelFile given, SignedGraph<string> graph)
    {
        terminal.WarnOf(path, given.Warnings);

        // A vertex that --vertices added has no edge, so the labels may well lack it. It stands alone.
        bool IsMissed(int vertex) => given.Labels[vertex] < 0 && (Reading.VerticesPath is null || graph.EdgesAt(vertex).Any());
        if (TruthFlags.Unlabelled(given, graph) is { } gap && Enumerable.Range(0, graph.VertexCount).Any(IsMissed))
        {
            throw new CommandException(ExitStatus.BadInput, $"{path}: {gap}");
        }

        if (given.UnknownIds is [var example, ..])
        {
            terminal.Warn($"{path}: ids that are not in the graph were passed over: {given.UnknownIds.Count}, such as '{example}'; "
                + "--vertices adds isolated vertices");
        }

        return given.Labels;
    }
}
