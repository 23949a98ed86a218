using System.CommandLine;

namespace FairCut.Cli.Commands;

internal sealed class ScoreCommand : GraphCommand
{
    private readonly Argument<string> labels = new("LABELS") { Description = "A table with each vertex's cluster, from any program." };

    public ScoreCommand()
        : base("score", "Work out the worst cluster, the worst vertex and the total of a given clustering.") => Add(labels);

    public override string[] Examples =>
    [
        "faircut score examples/orchestra.csv examples/orchestra-sections.csv",
        "faircut score examples/orchestra.csv labels.csv --truth examples/orchestra-sections.csv",
    ];

    protected override void Run(Job job)
    {
        string path = job.Parsed.GetRequiredValue(labels);
        var (question, sides, given) = job.ReadLabelled(path);
        job.Finish(question.Score(given, sides.Truth()));
    }
}
