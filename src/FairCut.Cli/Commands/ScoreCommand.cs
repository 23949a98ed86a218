using System.CommandLine;
using FairCut.Cli.Arguments;
using FairCut.Cli.Output;
using FairCut.Formats;

namespace FairCut.Cli.Commands;

internal sealed class ScoreCommand : GraphCommand
{
    private readonly Argument<string> labels = new("LABELS") { Description = "A table with each vertex's cluster, from any program." };
    private readonly Option<string> truth, labelColumns, truthColumns;

    public ScoreCommand()
        : base("score", "Work out the worst cluster and the total of a given clustering.")
    {
        Add(labels);
        truth = this.Text("--truth", "LABELS", "The true clusters, for pairwise precision, recall and F1 over the vertices that both files have.");
        labelColumns = this.Text("--label-columns", "ID,LABEL", "The columns of LABELS, if their names do not tell.");
        truthColumns = this.Text("--truth-columns", "ID,LABEL", "The columns of --truth, if their names do not tell.");
        AddSharedOptions();
    }

    public override string[] Examples =>
    [
        "faircut score examples/orchestra.csv examples/orchestra-sections.csv",
        "faircut score examples/orchestra.csv labels.csv --truth examples/orchestra-sections.csv",
    ];

    protected override void Run(Job job)
    {
        var parsed = job.Parsed;
        var (labelsPath, truthPath) = (parsed.GetRequiredValue(labels), parsed.GetValue(truth));
        var asLabels = job.Reading with { Columns = parsed.Columns(labelColumns, most: 2) };
        var asTruth = job.Reading with { Columns = parsed.Columns(truthColumns, most: 2) };
        job.Claim([], earlier: null, labelsPath, truthPath);
        var file = job.ReadGraph(threads: null);

        var given = LabelFile.Read(labelsPath, file.Graph, asLabels);
        if (Unlabelled(given, file.Graph) is { } gap)
        {
            throw new CommandException(ExitStatus.BadInput, $"{labelsPath}: {gap}");
        }

        if (given.UnknownIds is [var example, ..])
        {
            job.Terminal.Warn($"{labelsPath}: ids that are not in the graph were passed over: {given.UnknownIds.Count}, such as '{example}'; --vertices adds isolated vertices");
        }

        var accuracy = truthPath is null ? null : PairwiseAccuracy.Measure(given.Labels, ReadTruth(job, truthPath, file.Graph, asTruth));
        job.Finish(new Outcome(job.GraphName, file, Clustering.Score(file.Graph, given.Labels)) { Accuracy = accuracy });
    }

    private static IReadOnlyList<int> ReadTruth(Job job, string path, SignedGraph<string> graph, ReadOptions options)
    {
        var known = LabelFile.Read(path, graph, options);
        if (Unlabelled(known, graph) is { } gap)
        {
            job.Terminal.Warn(known.Labels.Any(label => label >= 0) ? $"{path}: {gap}; they are left out of the measures" : throw new CommandException(ExitStatus.BadInput, $"{path}: {gap}"));
        }

        return known.Labels;
    }

    private static string? Unlabelled(LabelFile file, SignedGraph<string> graph) =>
        Enumerable.Range(0, graph.VertexCount).Where(vertex => file.Labels[vertex] < 0).ToList() is [var first, ..] missing
            ? $"there is no label for {missing.Count} of the graph's {graph.VertexCount} vertices, such as '{graph.Ids[first]}'"
            : null;
}
