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
        string?[] paths = job.Outputs.ClaimFolder(Enumerable.Range(1, count).Select(point => $"point-{point}"));

        var question = job.Read().Question;
        var (whole, points) = job.Solve((progress, cancellation) => question.Frontier(count, progress, cancellation));
        foreach (var (point, path) in points.Zip(paths))
        {
            job.Outputs.WriteLabels(path, point);
        }

        foreach (string stale in PointsBeside(paths[0]).Except(paths.Take(points.Count).OfType<string>()))
        {
            job.Outputs.Remove(stale);
        }

        job.Finish(whole);
    }

    // The folder holds one frontier, so a longer one of an earlier run must leave no points behind.
    private static IEnumerable<string> PointsBeside(string? first) => first is null
        ? []
        : Directory.GetFiles(Path.GetDirectoryName(first)!, $"point-*{Path.GetExtension(first)}")
            .Where(path => Path.GetFileNameWithoutExtension(path)["point-".Length..] is [_, ..] number
                && number.All(char.IsAsciiDigit))
            .Select(path => Path.Combine(first[..^Path.GetFileName(first).Length], Path.GetFileName(path)));
}
