using System.Diagnostics;
using FairCut.Cli.Arguments;
using FairCut.Cli.Output;
using FairCut.Formats;
using FairCut.Options;
using FairCut.Reports;
using FairCut.Reports.Page;
using ParseResult = System.CommandLine.ParseResult;

namespace FairCut.Cli.Commands;

/// <summary>The steps that every command takes, in order: read the options, claim the outputs, read, solve and write.</summary>
internal sealed class Job : IDisposable
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly string graphPath;
    private readonly SolveOptions options;
    private RecordFile? records;

    public Job(ParseResult parsed, Terminal terminal, string graphPath)
    {
        this.graphPath = graphPath;
        Parsed = parsed;
        Terminal = terminal;
        Files = new OutputFiles(terminal);
        Flags = new Flags(parsed);
        Reading = ReadRequests.Read(Flags);
        options = Requests.Read(Flags);
    }

    public ParseResult Parsed { get; }

    public Flags Flags { get; }

    public Terminal Terminal { get; }

    public OutputFiles Files { get; }

    public ReadOptions Reading { get; }

    public string GraphName => graphPath == "-" ? "standard input" : graphPath;

    /// <summary>Checks, before any work, that each output can be written and would replace no input.</summary>
    /// <param name="labels">Where labels go. They alone may replace the initial ones.</param>
    /// <param name="arguments">The command's inputs beside the graph and those of its options.</param>
    public void Claim(string?[] labels, params string[] arguments)
    {
        if (Flags.Has(Opt.Records) && !Flags.Has(Opt.Report))
        {
            throw CommandException.Usage("--records are shown in the report, so it needs --report PAGE.html");
        }

        string?[] outputs = PathsOf(OptionType.Output, except: Opt.Labels);
        Files.Protect([graphPath, .. arguments, .. PathsOf(OptionType.Input, except: Opt.Initial)], [.. labels, .. outputs]);
        Files.Protect([Flags.Text(Opt.Initial)], outputs);
        Files.Claim([.. labels, .. outputs]);
        if (Flags.Text(Opt.Clusters) is { } name && name.All(char.IsAsciiDigit))
        {
            Terminal.Warn($"--clusters writes a table to a file named '{name}'; for at most {name} clusters, use --parts {name}");
        }
    }

    /// <summary>Reads the graph, and all that names its vertices.</summary>
    public (Question Question, SideFiles Sides, LabelFile? Earlier) Read(ReadOptions? reading = null)
    {
        var separated = SideFiles.PairsToSeparate(Flags, Reading);
        VertexEntry[] ends = [.. separated.SelectMany(pair => new VertexEntry[] { new(pair.A), new(pair.B) })];
        var file = ReadGraph((reading ?? Reading) with { Vertices = ends });
        var sides = new SideFiles(Flags, file, Reading, Terminal);
        var earlier = sides.Initial();
        return (new Question(GraphName, file, sides.Bind(options, separated, earlier), Flags.Spell), sides, earlier);
    }

    /// <summary>Like <see cref="Read"/>, with a label for every vertex, which is read beside the graph.</summary>
    public (Question Question, SideFiles Sides, IReadOnlyList<int> Labels) ReadLabelled(string path)
    {
        var reading = Reading with { Columns = Flags.List(Opt.LabelColumns) };
        var loading = Task.Run(() => LabelFile.Load(path, reading));
        var (question, sides, _) = Read();
        var match = loading.GetAwaiter().GetResult();
        return (question, sides, sides.Complete(path, match(question.File.Graph)));
    }

    /// <summary>Runs a solver with its progress on show, and with signals turned into its cancellation.</summary>
    public T Solve<T>(Func<IProgress<SolveProgress>, CancellationToken, T> solver)
    {
        using var display = new ProgressDisplay(Terminal);
        try
        {
            return solver(display, Terminal.BeginSolve());
        }
        catch (InvalidGraphException failure)
        {
            throw CommandException.Input($"{GraphName}: {failure.Notice.Spell(Flags.Spell)}");
        }
    }

    public ClusteringWriter WriterOf(Outcome outcome) => new(outcome.File.Graph, outcome.Clustering)
    {
        GuardsFormulas = !Flags.Has(Opt.RawIds),
        ClusterNames = outcome.Lineage?.Labels,
        LastLabel = outcome.Lineage?.LastLabel,
        Proofs = outcome.Solution?.Components,
    };

    public void WriteLabels(string? path, LabelFormat format, Outcome outcome) =>
        Files.Write(path, stream => WriterOf(outcome).WriteLabels(stream, format));

    public void Write(Option output, Action<Stream> write) => Files.Write(Flags.Text(output), write);

    /// <summary>Writes the shared outputs, then the summary.</summary>
    public void Finish(Outcome outcome)
    {
        outcome = outcome with { Records = records, IsVerbose = Flags.Has(Opt.Verbose) };
        Verdict.Warnings(outcome).ForEach(Terminal.Warn);
        var writer = WriterOf(outcome);
        Write(Opt.Clusters, writer.WriteClusters);
        Write(Opt.Disagreements, writer.WriteDisagreements);
        Write(Opt.Members, stream => writer.WriteMembers(stream, outcome.StartReview().Members()));
        Write(Opt.Report, stream => ReportPage.Write(stream, outcome, Terminal.Warnings));

        double seconds = Math.Round(Stopwatch.GetElapsedTime(started).TotalSeconds, 3);
        OutputFiles.WriteTo(Files.UsesStandardOutput ? Terminal.Error : Terminal.Output, "-", Flags.Has(Opt.Json)
            ? stream => JsonSummary.Write(stream, outcome, Terminal.Warnings, seconds)
            : stream => TextSummary.Write(stream, outcome, seconds));
    }

    public void Dispose() => Files.Dispose();

    private string?[] PathsOf(OptionType type, Option except)
    {
        var taken = OptionTable.Commands[Parsed.CommandResult.Command.Name];
        return [.. taken.Where(option => option.Type == type && option.Name != except.Name).Select(Flags.Text)];
    }

    private GraphFile ReadGraph(ReadOptions reading)
    {
        var file = graphPath == "-"
            ? GraphFile.Read(Terminal.OpenInput(), GraphName, reading)
            : GraphFile.Read(graphPath, reading);
        Terminal.WarnOf(GraphName, file.Notices);
        int vertices = file.Graph.VertexCount;
        records = Flags.Text(Opt.Records) is { } path ? RecordFile.Read(path, file.Graph, Reading) : null;
        if (records?.Count < vertices)
        {
            Terminal.Warn($"--records: there is no record for {vertices - records.Count} of the graph's {vertices} vertices");
        }

        return Flags.Text(Opt.Lifted) is { } lifted ? WithLifted(file, lifted) : file;
    }

    // Its scores are weighed as the graph's are, and its layout is its own.
    private GraphFile WithLifted(GraphFile file, string path)
    {
        var lifted = GraphFile.Read(path, Reading with { Format = null, Columns = null, HasHeader = null, VerticesPath = null });
        Terminal.WarnOf(path, lifted.Notices);
        return file.WithLifted(lifted, end => file.Graph.TryGetVertex(lifted.Graph.Ids[end], out int vertex)
            ? vertex
            : throw CommandException.Input(
                $"{path}: '{lifted.Graph.Ids[end]}' is not a vertex of the graph; if it should be, list it in --vertices"));
    }
}
