using System.CommandLine;
using System.Diagnostics;
using FairCut.Cli.Arguments;
using FairCut.Cli.Output;
using FairCut.Cli.Report;
using FairCut.Formats;

namespace FairCut.Cli.Commands;

/// <summary>The steps that every command takes, in order: claim the outputs, read the graph, solve, and write.</summary>
internal sealed class Job(ParseResult parsed, Terminal terminal, string graphPath, ReadingFlags readingFlags, OutputFlags outputFlags) : IDisposable
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly OutputFiles files = new(terminal);

    public ParseResult Parsed => parsed;

    public Terminal Terminal => terminal;

    public ReadOptions Reading { get; } = readingFlags.Read(parsed);

    public string GraphName => graphPath == "-" ? "standard input" : graphPath;

    /// <summary>Checks, before any work, that each output can be written and would replace no input.</summary>
    /// <param name="labels">Where labels go.</param>
    /// <param name="earlier">Earlier labels, which new labels may replace but nothing else may.</param>
    /// <param name="inputs">The command's own inputs.</param>
    public void Claim(string?[] labels, string? earlier, params string?[] inputs)
    {
        string?[] others = [parsed.GetValue(outputFlags.Clusters), parsed.GetValue(outputFlags.Disagreements), parsed.GetValue(outputFlags.Report)];
        files.Protect([.. inputs, graphPath, Reading.VerticesPath], [.. labels, .. others]);
        files.Protect([earlier], others);
        files.Claim([.. labels, .. others]);
    }

    public GraphFile ReadGraph(int? threads, IReadOnlyList<VertexEntry>? moreVertices = null)
    {
        var options = Reading with { Threads = threads, Vertices = moreVertices ?? [] };
        var file = graphPath == "-" ? GraphFile.Read(terminal.OpenInput(), GraphName, options) : GraphFile.Read(graphPath, options);
        foreach (string warning in file.Warnings)
        {
            terminal.Warn($"{GraphName}: {warning}");
        }

        return file;
    }

    public void WarnIfUnsigned(SignedGraph graph, Constraints rules)
    {
        if (!graph.HasNegativeWeight && graph.EdgeCount > 0 && rules is { CannotLink.Count: 0, MaxSize: null, Sources: null })
        {
            terminal.Warn("no weight is negative, so all that is connected forms one cluster; use --missing -1 if unlisted pairs belong apart, or --threshold T if the weights are similarities");
        }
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

    public void WriteLabels(string? path, LabelFormat format, SignedGraph<string> graph, Clustering clustering) =>
        files.Write(path, stream => WriterOf(graph, clustering).WriteLabels(stream, format));

    /// <summary>Writes the shared outputs, then the summary.</summary>
    public void Finish(Outcome outcome)
    {
        files.Write(parsed.GetValue(outputFlags.Clusters), WriterOf(outcome.File.Graph, outcome.Clustering).WriteClusters);
        files.Write(parsed.GetValue(outputFlags.Disagreements), WriterOf(outcome.File.Graph, outcome.Clustering).WriteDisagreements);
        files.Write(parsed.GetValue(outputFlags.Report), stream => ReportPage.Write(stream, outcome));

        var summary = files.UsesStandardOutput ? terminal.Error : terminal.Output;
        double seconds = Math.Round(Stopwatch.GetElapsedTime(started).TotalSeconds, 3);
        OutputFiles.WriteTo(summary, "-", parsed.Has(outputFlags.Json)
            ? stream => JsonSummary.Write(stream, outcome, terminal.Warnings, seconds)
            : stream => TextSummary.Write(stream, outcome, seconds));
    }

    public void Dispose() => files.Dispose();

    private ClusteringWriter WriterOf(SignedGraph<string> graph, Clustering clustering) => new(graph, clustering) { GuardsFormulas = !parsed.Has(outputFlags.RawIds) };
}
