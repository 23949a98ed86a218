using FairCut.Formats;
using FairCut.Options;

namespace FairCut.Cli.Output;

/// <summary>Where labels go, and in what form.</summary>
internal static class LabelPaths
{
    public static LabelFormat FormatOf(Given given, string? path) =>
        (LabelFormat?)given.Choice(Opt.LabelFormat) ?? Path.GetExtension(path)?.ToLowerInvariant() switch
        {
            ".parquet" => LabelFormat.Parquet,
            ".json" => LabelFormat.Json,
            ".xlsx" or ".xls" or ".gz" => throw CommandException.Usage(
                $"labels cannot be written as {Path.GetExtension(path)}; use .csv, .parquet or .json"),
            _ => LabelFormat.Csv,
        };

    /// <summary>The files of a command with several results. The folder is made if need be.</summary>
    public static (string?[] Paths, LabelFormat Format) InFolder(Given given, IEnumerable<string> stems)
    {
        string? folder = given.Text(Opt.Folder);
        var format = FormatOf(given, path: null);
        if (folder is "-" or "")
        {
            throw CommandException.Usage("this command writes several files, so -o takes a folder");
        }

        if (folder is not null)
        {
            Directory.CreateDirectory(folder);
        }

        string extension = format == LabelFormat.Metis ? "txt" : Opt.LabelFormat.Words[(int)format];
        return ([.. stems.Select(stem => folder is null ? null : Path.Combine(folder, $"{stem}.{extension}"))], format);
    }
}
