using FairCut.Cli.Output;
using FairCut.Options;

namespace FairCut.Cli.Commands;

internal sealed class FrontierCommand() : GraphCommand(
    "frontier", "Show the trade-off between the worst cluster or vertex and the total.")
{
    public override string[] Examples =>
    [
        "faircut frontier examples/orchestra.csv",
        "faircut frontier examples/orchestra.csv --points 12 -o points --report frontier.html",
    ];

    protected override void Run(Job job)
    {
        int count = job.Flags.Whole(Opt.Points)!.Value;
        var (paths, format) = LabelPaths.InFolder(job.Flags, Enumerable.Range(1, count).Select(point => $"point-{point}"));
        job.Claim(paths);

        var question = job.Read().Question;
        var (whole, points) = job.Solve((progress, cancellation) => question.Frontier(count, progress, cancellation));
        foreach (var (point, path) in points.Zip(paths))
        {
            job.WriteLabels(path, format, point);
        }

        if (paths.Skip(points.Count).FirstOrDefault(File.Exists) is { } stale)
        {
            job.Terminal.Warn($"this frontier ends at point {points.Count}; {stale} and any after it are from an earlier run");
        }

        job.Finish(whole);
    }
}
