using System.CommandLine;
using FairCut.Cli.Arguments;
using FairCut.Cli.Output;
using FairCut.Formats;
using FairCut.Relaxations;

namespace FairCut.Cli.Commands;

/// <summary>What <c>solve</c> and <c>multicut</c> share: their options, and the labels that they write.</summary>
internal abstract class ClusteringCommand : GraphCommand
{
    private readonly Option<string> labels, labelFormat;

    protected ClusteringCommand(string name, string description)
        : base(name, description)
    {
        labels = this.Text("--output", "LABELS", "Write each vertex's cluster here, or to standard output with -.", "-o");
        labelFormat = OutputFlags.LabelFormatOption(this);
        (Methods, Search) = (new MethodFlags(this), new SearchFlags(this));
    }

    protected MethodFlags Methods { get; }

    protected SearchFlags Search { get; }

    /// <summary>Checks the options and the outputs.</summary>
    protected SolveOptions Prepare(Job job, params string?[] inputs)
    {
        var options = Methods.Read(job.Parsed, Search);
        OutputFlags.LabelFormatOf(job.Parsed, labelFormat, job.Parsed.GetValue(labels));
        job.Claim([job.Parsed.GetValue(labels)], Search.InitialPath(job.Parsed), [.. inputs, .. Search.InputPaths(job.Parsed)]);
        return options;
    }

    /// <summary>Runs the paper's pipeline: on a multicut if there are pairs, else on the signed graph.</summary>
    protected Outcome RunPaper(Job job, GraphFile file, SolveOptions options, IReadOnlyList<(int, int)>? pairs)
    {
        var (paper, apart) = (Methods.ForPaper(job.Parsed, options), options.Constraints.CannotLink);
        var result = job.Solve((progress, cancellation) => pairs is null
            ? PaperSolver.Solve(file.Graph, paper, apart, progress, cancellation)
            : PaperSolver.Multicut(file.Graph, [.. pairs, .. apart], paper, progress, cancellation));
        return new Outcome(job.GraphName, file, result.Solution) { Stages = new StageFigures(result, job.Parsed.Has(Methods.Verbose)) };
    }

    protected void Finish(Job job, SolveOptions options, Outcome outcome)
    {
        string? path = job.Parsed.GetValue(labels);
        job.WriteLabels(path, OutputFlags.LabelFormatOf(job.Parsed, labelFormat, path), outcome.File.Graph, outcome.Clustering);
        job.Finish(outcome with { Options = options, Method = Methods.NameOf(job.Parsed) });
    }
}
