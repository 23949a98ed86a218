using System.CommandLine;
using FairCut.Formats;

namespace FairCut.Cli.Arguments;

/// <summary>The options that say what to write about a clustering, beside its labels.</summary>
internal sealed class OutputFlags(Command command)
{
    public Option<string> Clusters { get; } = command.Text("--clusters", "FILE", "Write CSV with each cluster's size and cost, the worst first.");

    public Option<string> Disagreements { get; } = command.Text("--disagreements", "FILE", "Write CSV with each violated edge, the heaviest first.");

    public Option<string> Members { get; } = command.Text("--members", "FILE", "Write CSV with each vertex's cost, margin and runner-up cluster, the least sure first.");

    public Option<string> Report { get; } = command.Text("--report", "PAGE.html", "Write a self-contained page that explains the clustering.");

    public Option<string> Records { get; } = command.Text("--records", "FILE", "A table of the vertices' records, to show in the report.");

    public Option<bool> Json { get; } = command.Switch("--json", "Print the summary as one JSON object.");

    public Option<bool> RawIds { get; } = command.Switch("--raw-ids", "In CSV, put no apostrophe before ids that a spreadsheet would run as formulas.");

    public static Option<string> LabelFormatOption(Command command) =>
        command.Choice("--label-format", "csv|parquet|json|metis", "The form of the labels. By default it follows the file's extension, else CSV.");

    /// <summary>The files that a command with several results writes its labels to. The folder is made if need be.</summary>
    public static string?[] PathsIn(string? folder, IEnumerable<string> stems, LabelFormat format)
    {
        if (folder is not null)
        {
            Directory.CreateDirectory(folder is "-" or "" ? throw CommandException.Usage("this command writes several files, so -o takes a folder") : folder);
        }

        string extension = format switch { LabelFormat.Parquet => "parquet", LabelFormat.Json => "json", LabelFormat.Metis => "txt", _ => "csv" };
        return [.. stems.Select(stem => folder is null ? null : Path.Combine(folder, $"{stem}.{extension}"))];
    }

    public static LabelFormat LabelFormatOf(ParseResult parsed, Option<string> option, string? path) =>
        (LabelFormat?)parsed.Chosen(option) ?? Path.GetExtension(path)?.ToLowerInvariant() switch
        {
            ".parquet" => LabelFormat.Parquet,
            ".json" => LabelFormat.Json,
            ".xlsx" or ".xls" or ".gz" => throw CommandException.Usage($"labels cannot be written as {Path.GetExtension(path)}; use .csv, .parquet or .json"),
            _ => LabelFormat.Csv,
        };
}
