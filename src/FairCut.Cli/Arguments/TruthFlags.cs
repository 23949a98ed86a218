using System.CommandLine;
using FairCut.Cli.Commands;
using FairCut.Formats;

namespace FairCut.Cli.Arguments;

/// <summary>Known clusters, to measure against.</summary>
internal sealed class TruthFlags(Command command)
{
    private readonly Option<string> truth = command.Text("--truth", "LABELS", "The true clusters of all vertices or of a sample, for precision, recall, F1 and more.");
    private readonly Option<string> columns = command.Text("--truth-columns", "ID,LABEL", "The columns of --truth, if their names do not tell.");

    public string? Path(ParseResult parsed) => parsed.GetValue(truth);

    /// <summary>What a label file lacks, or null if it has every vertex.</summary>
    public static string? Unlabelled(LabelFile file, SignedGraph<string> graph) =>
        Enumerable.Range(0, graph.VertexCount).Where(vertex => file.Labels[vertex] < 0).ToList() is [var first, ..] missing
            ? $"there is no label for {missing.Count} of the graph's {graph.VertexCount} vertices, such as '{graph.Ids[first]}'"
            : null;

    public IReadOnlyList<int>? Read(Job job, SignedGraph<string> graph)
    {
        if (Path(job.Parsed) is not { } path)
        {
            return null;
        }

        var known = LabelFile.Read(path, graph, job.Reading with { Columns = job.Parsed.Columns(columns, most: 2) });
        job.Terminal.WarnOf(path, known.Warnings);
        if (Unlabelled(known, graph) is { } gap)
        {
            bool hasSome = known.Labels.Any(label => label >= 0);
            job.Terminal.Warn(hasSome ? $"{path}: {gap}; they are left out of the measures" : throw new CommandException(ExitStatus.BadInput, $"{path}: {gap}"));
        }

        if (known.UnknownIds is [var example, ..])
        {
            job.Terminal.Warn($"{path}: {known.UnknownIds.Count} of its records, such as '{example}', have no pair in the graph and are left out of the measures, "
                + $"which may flatter them; --vertices {path} includes them");
        }

        return known.Labels;
    }
}
