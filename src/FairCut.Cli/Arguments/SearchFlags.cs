using System.CommandLine;
using FairCut.Formats;

namespace FairCut.Cli.Arguments;

/// <summary>The rules and the limits on work, which every command that clusters has.</summary>
internal sealed class SearchFlags(Command command)
{
    private const decimal LongestSeconds = 1e8m;

    private readonly Option<string> effort = command.Choice("--effort", "fast|default|high", "A bound on work, so results repeat. More is never worse.");
    private readonly Option<string> mustLink = command.Text("--must-link", "FILE", "Pairs that must share a cluster.");
    private readonly Option<string> cannotLink = command.Text("--cannot-link", "FILE", "Pairs that must not share a cluster.");
    private readonly Option<string> maxSize = command.Text("--max-size", "N", "The most vertices in a cluster.");
    private readonly Option<string> initial = command.Text("--initial", "LABELS", "An earlier clustering to start from. Vertices that it lacks start alone.");
    private readonly Option<string> timeLimit = command.Text("--time-limit", "SECONDS", "A ceiling on the solve. When it passes, the best clustering so far is written.");
    private readonly Option<string> seed = command.Text("--seed", "N", "Fixes every random choice. The default is 0.");
    private readonly Option<string> threads = command.Text("--threads", "N", "The most threads to use. The result does not depend on it.");

    public Option<bool> OnePerSource { get; } = command.Switch("--one-per-source", "No cluster holds two records of one source, as named by a Splink table or --vertices.");

    /// <summary>The options that the paper's pipeline has no place for.</summary>
    public Option[] BeyondMulticut => [mustLink, maxSize, OnePerSource, initial];

    public string?[] InputPaths(ParseResult parsed) => [parsed.GetValue(mustLink), parsed.GetValue(cannotLink)];

    public string? InitialPath(ParseResult parsed) => parsed.GetValue(initial);

    /// <summary>The options that need no graph.</summary>
    public SolveOptions Read(ParseResult parsed) => new()
    {
        Effort = Effort.Fast + (parsed.Chosen(effort) ?? 1),
        TimeLimit = parsed.Number(timeLimit, mayBeNegative: false) is { } seconds ? TimeSpan.FromSeconds((double)Math.Min(seconds, LongestSeconds)) : null,
        Seed = parsed.Whole(seed, least: int.MinValue) ?? 0,
        Threads = parsed.Whole(threads, least: 1),
        Constraints = new Constraints { MaxSize = parsed.Whole(maxSize, least: 1) },
    };

    /// <summary>Adds the options that name the graph's vertices.</summary>
    public SolveOptions Bind(SolveOptions options, ParseResult parsed, GraphFile file, ReadOptions reading, Terminal terminal)
    {
        var earlier = parsed.GetValue(initial) is { } path ? LabelFile.Read(path, file.Graph, reading with { Columns = null }) : null;
        if (earlier is { UnknownIds: [var example, ..] })
        {
            terminal.Warn($"--initial: ids that are not in the graph were passed over: {earlier.UnknownIds.Count}, such as '{example}'");
        }

        return options with
        {
            InitialLabels = earlier?.Labels,
            Constraints = options.Constraints with
            {
                MustLink = ReadRules(parsed.GetValue(mustLink), file.Graph, reading, terminal),
                CannotLink = ReadRules(parsed.GetValue(cannotLink), file.Graph, reading, terminal),
                Sources = !parsed.Has(OnePerSource) ? null : file.Sources ?? throw new CommandException(
                    ExitStatus.BadInput,
                    "--one-per-source needs each record's source: the columns source_dataset_l and source_dataset_r, or a --vertices file with the columns id and source"),
            },
        };
    }

    private static (int, int)[] ReadRules(string? path, SignedGraph<string> graph, ReadOptions reading, Terminal terminal)
    {
        int VertexOf(string id, long line) => graph.TryGetVertex(id, out int vertex)
            ? vertex
            : throw new CommandException(ExitStatus.BadInput, $"{path}, line {line}: '{id}' is not a vertex of the graph; if it should be, list it in --vertices");

        var pairs = path is null ? [] : VertexFile.ReadPairs(path, reading);
        bool hasOtherHeader = pairs is [{ Line: 1 } first, _, ..] && !graph.TryGetVertex(first.A, out _) && !graph.TryGetVertex(first.B, out _);
        if (hasOtherHeader)
        {
            terminal.Warn($"{path}: line 1 names no vertex of the graph and was taken for a header");
        }

        return [.. pairs.Skip(hasOtherHeader ? 1 : 0).Select(pair => (VertexOf(pair.A, pair.Line), VertexOf(pair.B, pair.Line)))];
    }
}
