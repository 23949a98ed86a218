using System.Globalization;

namespace FairCut.Benchmarks;

/// <summary>A row of reference.tsv: a real graph and the best values known for it.</summary>
internal sealed record Reference(string File, string Path, string[] Options, decimal OptimalWorst, decimal? TotalAtOptimalWorst, decimal? LeastTotal)
{
    public string Name => System.IO.Path.GetFileName(File);

    public static List<Reference> ReadAll(string folder) =>
    [
        .. System.IO.File.ReadLines(System.IO.Path.Combine(folder, "reference.tsv")).Skip(1).Select(line => line.Split('\t')).Select(cells => new Reference(
            cells[0], System.IO.Path.Combine(folder, cells[0]), cells[1].Split(' ', StringSplitOptions.RemoveEmptyEntries), Number(cells[3])!.Value, Number(cells[4]), Number(cells[5]))),
    ];

    private static decimal? Number(string cell) => cell.Length == 0 ? null : decimal.Parse(cell, CultureInfo.InvariantCulture);
}
