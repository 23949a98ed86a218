using System.CommandLine;
using FairCut.Cli.Arguments;
using FairCut.Cli.Output;
using FairCut.Formats;

namespace FairCut.Cli.Commands;

internal sealed class FrontierCommand : GraphCommand
{
    private const int DefaultPoints = 8, MostPoints = 1000;

    private readonly Option<string> points, folder, labelFormat;
    private readonly SearchFlags search;

    public FrontierCommand()
        : base("frontier", "Show the trade-off between the worst cluster and the total, from the fairest clustering to the min-sum one.")
    {
        points = this.Text("--points", "N", $"How many caps to try. Dominated points are dropped. The default is {DefaultPoints}.");
        folder = this.Text("--output", "FOLDER", "Write each point's labels here, as point-1.csv and so on.", "-o");
        labelFormat = OutputFlags.LabelFormatOption(this);
        search = new SearchFlags(this);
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
        var options = search.Read(parsed);
        var format = OutputFlags.LabelFormatOf(parsed, labelFormat, path: null);
        string? target = parsed.GetValue(folder) is "-" or "" ? throw CommandException.Usage("frontier writes several files, so -o takes a folder") : parsed.GetValue(folder);
        string extension = format switch { LabelFormat.Parquet => "parquet", LabelFormat.Json => "json", LabelFormat.Metis => "txt", _ => "csv" };
        string?[] paths = [.. Enumerable.Range(1, count).Select(point => target is null ? null : Path.Combine(target, $"point-{point}.{extension}"))];
        if (target is not null)
        {
            Directory.CreateDirectory(target);
        }

        job.Claim(paths, search.InitialPath(parsed), search.InputPaths(parsed));
        var file = job.ReadGraph(options.Threads);
        options = search.Bind(options, parsed, file, job.Reading, job.Terminal);
        job.WarnIfUnsigned(file.Graph, options.Constraints);

        var frontier = job.Solve((progress, cancellation) => Solver.Frontier(file.Graph, count, options, progress, cancellation));
        foreach (var (point, path) in frontier.Zip(paths))
        {
            job.WriteLabels(path, format, file.Graph, point.Clustering);
        }

        if (paths.Skip(frontier.Count).FirstOrDefault(File.Exists) is { } stale)
        {
            job.Terminal.Warn($"this frontier ends at point {frontier.Count}; {stale} and any after it are from an earlier run");
        }

        job.Finish(new Outcome(job.GraphName, file, frontier[0]) { Options = options, Method = "exact", Frontier = [.. frontier.Select(point => point.Clustering)] });
    }
}
