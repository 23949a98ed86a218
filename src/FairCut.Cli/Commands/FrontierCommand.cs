using System.CommandLine;
using FairCut.Cli.Arguments;
using FairCut.Relaxations;
using FairCut.Reports;

namespace FairCut.Cli.Commands;

internal sealed class FrontierCommand : GraphCommand
{
    private const int DefaultPoints = 8, MostPoints = 1000;

    private readonly Option<string> points, objective, folder, labelFormat;
    private readonly RuleFlags rules;
    private readonly SearchFlags search;

    public FrontierCommand()
        : base("frontier", "Show the trade-off between the worst cluster or vertex and the total, from the fairest clustering to the min-sum one.")
    {
        points = this.Text("--points", "N", $"How many caps to try. Dominated points are dropped. The default is {DefaultPoints}.");
        objective = this.Choice("--objective", "min-max|min-max-vertex", "Cap each cluster (the default) or each vertex.");
        folder = this.Text("--output", "FOLDER", "Write each point's labels here, as point-1.csv and so on.", "-o");
        labelFormat = OutputFlags.LabelFormatOption(this);
        (rules, search) = (new RuleFlags(this, hasParts: false), new SearchFlags(this));
        AddSharedOptions();
    }

    public override string[] Examples =>
    [
        "faircut frontier examples/orchestra.csv",
        "faircut frontier examples/orchestra.csv --points 12 -o points --report frontier.html",
    ];

    protected override void Run(Job job)
    {
        var parsed = job.Parsed;
        int count = parsed.Whole(points, least: 2, MostPoints) ?? DefaultPoints;
        var options = search.Read(parsed) with { Objective = parsed.Chosen(objective) == 1 ? Objective.MinMaxVertex : Objective.MinMax };
        var request = rules.Read(new Request { Options = options }, parsed);
        var format = OutputFlags.LabelFormatOf(parsed, labelFormat, path: null);
        string?[] paths = OutputFlags.PathsIn(parsed.GetValue(folder), Enumerable.Range(1, count).Select(point => $"point-{point}"), format);
        job.Claim(paths, search.InitialPath(parsed), rules.InputPaths(parsed));

        var file = job.ReadGraph(job.Reading with { Threads = options.Threads });
        var earlier = search.ReadInitial(parsed, file, job.Reading, job.Terminal);
        request = rules.Bind(request with { Options = request.Options with { InitialLabels = earlier?.Labels } }, parsed, file, job.Reading, job.Terminal);
        var frontier = job.Solve((progress, cancellation) => Solver.Frontier(file.Graph, count, request.Options, progress, cancellation));
        var outcome = Outcome.OfFrontier(job.GraphName, file, request, frontier);
        foreach (var (point, path) in frontier.Zip(paths))
        {
            job.WriteLabels(path, format, outcome with { Clustering = point.Clustering });
        }

        if (paths.Skip(frontier.Count).FirstOrDefault(File.Exists) is { } stale)
        {
            job.Terminal.Warn($"this frontier ends at point {frontier.Count}; {stale} and any after it are from an earlier run");
        }

        job.Finish(outcome);
    }
}
