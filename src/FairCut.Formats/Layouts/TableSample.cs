using FairCut.Formats.Containers;
using FairCut.Formats.Tables;

namespace FairCut.Formats.Layouts;

/// <summary>What the header and first rows of a table in another program's memory tell of it.</summary>
/// <param name="Columns">Where its edges are.</param>
/// <param name="SplinkScore">The name of Splink's score, if it has one.</param>
/// <param name="AreLinks">Whether it holds Splink's certain links, which have no score.</param>
internal sealed record TableSample(EdgeColumns Columns, string? SplinkScore, bool AreLinks)
{
    /// <summary>
    /// Takes CSV, and the positions of the ends and perhaps the weight if the caller has chosen them.
    /// </summary>
    public static TableSample Read(byte[] text, int[]? chosen, ReadOptions options) =>
        Unwrapping.Read(new MemoryStream(text), "the table", new ReadOptions(), input =>
        {
            var rows = Row.Sample(input, (byte)',');
            var header = rows is [{ Cells.Length: > 1 } first, ..]
                ? first
                : throw input.Fault(null, "it needs two columns of ids");
            var found = chosen is null ? NamedColumns.Find(header, rows[1..], options)
                : EdgeColumns.At(chosen, header, rows[1..]);
            var columns = found.Doubt is { } doubt ? throw input.Fault(null, doubt) : found.Under(options);
            string? score = Splink.ScoreColumn(header) is >= 0 and var column ? header[column] : null;
            return new TableSample(columns, score,
                columns.Weight is null && Splink.FieldColumns(header).Contains(columns.A));
        }, CancellationToken.None);
}
