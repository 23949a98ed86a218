using System.CommandLine;
using FairCut.Formats;

namespace FairCut.Cli.Arguments;

/// <summary>The start and the limits on work, which every command that clusters has.</summary>
internal sealed class SearchFlags(Command command)
{
    private const decimal LongestSeconds = 1e8m;

    private readonly Option<string> effort = command.Choice("--effort", "fast|default|high", "A bound on work, so results repeat. More is never worse.");
    private readonly Option<string> initial = command.Text("--initial", "LABELS", "An earlier clustering to start from. Vertices that it lacks start alone.");
    private readonly Option<string> timeLimit = command.Text("--time-limit", "SECONDS", "A ceiling on the solve. When it passes, the best clustering so far is written.");
    private readonly Option<string> seed = command.Text("--seed", "N", "Fixes every random choice. The default is 0.");
    private readonly Option<string> threads = command.Text("--threads", "N", "The most threads to use. The result does not depend on it.");

    public string? InitialPath(ParseResult parsed) => parsed.GetValue(initial);

    /// <summary>The options that need no graph.</summary>
    public SolveOptions Read(ParseResult parsed) => new()
    {
        Effort = Effort.Fast + (parsed.Chosen(effort) ?? 1),
        TimeLimit = parsed.Number(timeLimit, mayBeNegative: false) is { } seconds ? TimeSpan.FromSeconds((double)Math.Min(seconds, LongestSeconds)) : null,
        Seed = parsed.Whole(seed, least: int.MinValue) ?? 0,
        Threads = parsed.Whole(threads, least: 1),
    };

    /// <summary>Where ids are kept, vertices come and go, so those that have left are no cause for a warning unless all have.</summary>
    public LabelFile? ReadInitial(ParseResult parsed, GraphFile file, ReadOptions reading, Terminal terminal, bool keepsIds = false)
    {
        var earlier = InitialPath(parsed) is { } path ? LabelFile.Read(path, file.Graph, reading with { Columns = null }) : null;
        terminal.WarnOf("--initial", earlier?.Warnings ?? []);
        if (earlier is { UnknownIds: [var example, ..] } && !(keepsIds && earlier.Labels.Any(label => label >= 0)))
        {
            terminal.Warn($"--initial: ids that are not in the graph were passed over: {earlier.UnknownIds.Count}, such as '{example}'");
        }

        return earlier;
    }
}
