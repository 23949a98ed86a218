using System.CommandLine;
using FairCut.Formats;
using FairCut.Relaxations;

namespace FairCut.Cli.Arguments;

/// <summary>The rules that a clustering must obey.</summary>
internal sealed class RuleFlags(Command command, bool hasParts = true)
{
    private readonly Option<string> mustLink = command.Text("--must-link", "FILE", "Pairs that must share a cluster.");
    private readonly Option<string> cannotLink = command.Text("--cannot-link", "FILE", "Pairs that must not share a cluster.");
    private readonly Option<string> maxSize = command.Text("--max-size", "N", "The most vertices in a cluster.");
    private readonly Option<bool> onePerSource = command.Switch("--one-per-source", "No cluster holds two records of one source, as named by a Splink table or --vertices.");
    private readonly Option<string> uniqueIn = command.Text("--unique-in", "SOURCE,...", "The same for these sources only.");
    private readonly Option<string>? parts = hasParts ? command.Text("--parts", "K|min", "Allow at most K clusters, or the fewest that keep the rules.") : null;

    public string?[] InputPaths(ParseResult parsed) => [parsed.GetValue(mustLink), parsed.GetValue(cannotLink)];

    /// <summary>The options that were given, as they were typed.</summary>
    public IEnumerable<string> Given(ParseResult parsed) => parsed.Typed([mustLink, cannotLink, maxSize, onePerSource, uniqueIn, .. parts is null ? [] : new[] { parts }]);

    /// <summary>Adds the rules that need no graph.</summary>
    public Request Read(Request request, ParseResult parsed)
    {
        parsed.Forbid(onePerSource.Name, parsed.Has(onePerSource) ? [uniqueIn] : []);
        bool isFewest = parts is not null && parsed.GetValue(parts) == "min";
        return request with
        {
            Options = request.Options with { Constraints = new Constraints { MaxSize = parsed.Whole(maxSize, least: 1) } },
            Parts = parts is null || isFewest ? null : parsed.Whole(parts, least: 1),
            FewestParts = isFewest,
        };
    }

    /// <summary>Adds the rules that name the graph's vertices.</summary>
    public Request Bind(Request request, ParseResult parsed, GraphFile file, ReadOptions reading, Terminal terminal)
    {
        var rules = request.Options.Constraints with
        {
            MustLink = ReadPairs(parsed.GetValue(mustLink), file.Graph, reading, terminal),
            CannotLink = ReadPairs(parsed.GetValue(cannotLink), file.Graph, reading, terminal),
            Sources = ReadSources(parsed, file),
        };
        return request with { Options = request.Options with { Constraints = rules } };
    }

    private static (int, int)[] ReadPairs(string? path, SignedGraph<string> graph, ReadOptions reading, Terminal terminal)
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

    private IReadOnlyList<int>? ReadSources(ParseResult parsed, GraphFile file)
    {
        string? option = parsed.Has(onePerSource) ? onePerSource.Name : parsed.Has(uniqueIn) ? uniqueIn.Name : null;
        if (option is not null && file.Sources is null)
        {
            throw new CommandException(
                ExitStatus.BadInput,
                $"{option} needs each record's source: the columns source_dataset_l and source_dataset_r, or a --vertices file with the columns id and source");
        }

        return parsed.GetValue(uniqueIn) is { } names ? file.SourcesAmong(names.Split(',', StringSplitOptions.TrimEntries)) : option is null ? null : file.Sources;
    }
}
