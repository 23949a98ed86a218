using System.Buffers;
using System.Globalization;

namespace FairCut.Formats.Cells;

/// <summary>Quotes cells so that <see cref="Bytes.RecordScanner"/> and spreadsheets read them back unchanged.</summary>
internal static class CellText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create("\",;|\t\r\n");
    private static readonly SearchValues<byte> NeverNeedQuotes =
        SearchValues.Create("+-./0123456789:@ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz"u8);

    public static string Quote(string cell) => NeedsQuotes(cell) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;

    public static bool NeedsQuotes(ReadOnlySpan<char> cell) =>
        cell.ContainsAny(NeedQuotes) || cell is [' ' or '#' or '%' or '\uFEFF', ..] or [.., ' '];

    /// <summary>False for the usual numbers and ids, which then need no string.</summary>
    public static bool MayNeedQuotes(ReadOnlySpan<byte> cell) => cell.ContainsAnyExcept(NeverNeedQuotes);

    /// <summary>ISO 8601, without the parts that are zero. Times that differ give texts that differ.</summary>
    public static string OfTime(DateTime second, long nanoseconds)
    {
        if (nanoseconds > 0)
        {
            return string.Create(CultureInfo.InvariantCulture, $"{second:s}.{nanoseconds:D9}").TrimEnd('0');
        }

        return second.ToString(second.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);
    }
}
