using System.Globalization;

namespace FairCut.Benchmarks;

/// <summary>A row of a table of references: a real graph, its options and the best values known for it.</summary>
internal sealed class Reference(string folder, Dictionary<string, string> cells)
{
    public string Path => System.IO.Path.Combine(folder, cells["file"]);

    public string Name => System.IO.Path.GetFileName(Path).Replace(".gz", "", StringComparison.Ordinal);

    public string[] Options => cells["options"].Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Whether it is one of the signed and segmentation graphs, which the peers read too.</summary>
    public bool IsEdgeList => this["total_at_optimal_worst"] is not null;

    /// <summary>On smaller files, programs spend their time starting up.</summary>
    public bool IsLarge => new FileInfo(Path).Length > 400_000;

    public decimal? this[string column] =>
        cells.GetValueOrDefault(column) is { Length: > 0 } cell ? decimal.Parse(cell, CultureInfo.InvariantCulture) : null;

    public static List<Reference> ReadAll(string folder, string table = "reference.tsv")
    {
        var rows = File.ReadLines(System.IO.Path.Combine(folder, table)).Select(line => line.Split('\t')).ToList();
        return [.. rows.Skip(1).Select(row => new Reference(folder, rows[0].Zip(row).ToDictionary()))];
    }
}
