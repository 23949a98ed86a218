using System.CommandLine;
using FairCut.Cli.Arguments;
using FairCut.Options;

namespace FairCut.Cli.Commands;

/// <summary>A command that reads a graph and says something about a clustering of it. Its flags are the table's.</summary>
internal abstract class GraphCommand : Command
{
    private readonly Argument<string> graph = new("GRAPH") { Description = "The graph's file, or - for standard input." };

    protected GraphCommand(string name, string description)
        : base(name, description)
    {
        Add(graph);
        Array.ForEach(OptionTable.Commands[name], option => Add(Flags.For(option)));
    }

    public abstract string[] Examples { get; }

    /// <summary>Advice that its help shows after the options.</summary>
    public virtual string? Guide => null;

    public void Run(ParseResult parsed, Terminal terminal)
    {
        // The parser takes an unknown option for the graph's name if it comes first.
        string path = parsed.GetRequiredValue(graph);
        if (path.StartsWith("--", StringComparison.Ordinal) && !File.Exists(path))
        {
            throw CommandException.Usage($"'{path}' is not an option; see 'faircut {Name} --help'");
        }

        using var job = new Job(parsed, terminal,
            [.. Arguments.Cast<Argument<string>>().Select(parsed.GetRequiredValue)]);
        Run(job);
    }

    protected abstract void Run(Job job);
}
