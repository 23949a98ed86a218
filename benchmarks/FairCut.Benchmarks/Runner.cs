using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;

namespace FairCut.Benchmarks;

/// <summary>One whole process: its wall time, its peak memory and the JSON summary of its clustering.</summary>
internal sealed record Measurement(double Seconds, double Megabytes, JsonElement Summary)
{
    public decimal Worst => Summary.GetProperty("worst").GetDecimal();

    public decimal Total => Summary.GetProperty("total").GetDecimal();

    public decimal? this[string key] => Summary.GetProperty(key) is { ValueKind: JsonValueKind.Number } figure ? figure.GetDecimal() : null;

    public string Status => Summary.GetProperty("status").ToString();
}

/// <summary>Runs the installed tool and its peer as whole processes, reading and writing included.</summary>
/// <param name="tool">Its path.</param>
/// <param name="name">Of its scratch files.</param>
internal sealed class Runner(string tool, string name = "labels")
{
    public static string Scratch { get; } =
        Directory
            .CreateDirectory(Environment.GetEnvironmentVariable("FAIRCUT_SCRATCH")
                ?? Path.Combine("artifacts", "benchmarks")).FullName;

    private string Labels => Path.Combine(Scratch, $"{name}.csv");

    /// <summary>The median of each contender, over rounds in which they take turns.</summary>
    public static Measurement[] Alternate(int rounds, params Func<Measurement>[] contenders)
    {
        var runs = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(contenders, contender => contender())).ToList();
        return [.. contenders.Select((_, index) => runs.Select(round => round[index]).OrderBy(run => run.Seconds).ElementAt(rounds / 2))];
    }

    public static double GeometricMean(IEnumerable<double> ratios) => Math.Exp(ratios.Average(Math.Log));

    /// <summary>A runner that can run beside this one.</summary>
    public Runner Twin() => new(tool, $"{name}-twin");

    public string DigestOfLabels() => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(Labels)));

    /// <summary>Under the paper's objective, unless the options name another.</summary>
    public Measurement Solve(string graph, params string[] options) =>
        FairCut(["solve", graph, .. options.Contains("--objective")
            ? options
            : [.. options, "--objective", "min-max"]]);

    public Measurement FairCut(params string[] arguments) => Measure([tool, .. arguments, "-o", Labels, "--json"]);

    /// <summary>A command that takes the labels of the latest solve after its graph.</summary>
    public Measurement OnLabels(string command, string graph, params string[] more) =>
        Measure([tool, command, graph, Labels, .. more, "--json"]);

    /// <summary>The peer's labels are scored afterwards, outside its time.</summary>
    public Measurement Leiden(string graph)
    {
        var (seconds, megabytes, _) = Time(["/usr/bin/python3", Path.Combine(AppContext.BaseDirectory, "leiden.py"), graph, Labels]);
        return new Measurement(seconds, megabytes, OnLabels("score", graph).Summary);
    }

    private Measurement Measure(string[] command)
    {
        var (seconds, megabytes, output) = Time(command);
        return new Measurement(seconds, megabytes, JsonElement.Parse(output));
    }

    private (double Seconds, double Megabytes, string Output) Time(string[] command)
    {
        string memory = Path.Combine(Scratch, $"{name}-memory.txt");
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("/usr/bin/time", ["-f", "%M", "-o", memory, .. command])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true
            })!;
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, double.Parse(File.ReadAllText(memory), CultureInfo.InvariantCulture) / 1024, output)
            : throw new InvalidOperationException($"'{string.Join(' ', command)}' failed: {errors.Result}");
    }
}
