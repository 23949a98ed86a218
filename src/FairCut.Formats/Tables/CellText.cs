using System.Buffers;
using System.Globalization;
using System.Text;

namespace FairCut.Formats.Tables;

/// <summary>Writes cells as delimited text that <see cref="RecordScanner"/> and spreadsheets read back unchanged.</summary>
internal static class CellText
{
    private const int ChunkBytes = 1 << 16;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create("\",;|\t\r\n");

    public static string Quote(string cell) =>
        cell.AsSpan().ContainsAny(NeedQuotes) || cell is [' ' or '#' or '%' or '\uFEFF', ..] or [.., ' ']
            ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : cell;

    /// <summary>Typed rows as tab-separated lines, so that one reader serves text, workbooks and Parquet.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Encode(IEnumerable<object?[]> rows)
    {
        var chunk = new ArrayBufferWriter<byte>();
        using var cursor = rows.GetEnumerator();
        while (MoveNext(cursor))
        {
            foreach (var (column, cell) in cursor.Current.Index())
            {
                chunk.Write(column == 0 ? [] : "\t"u8);
                Encoding.UTF8.GetBytes(Quote(TextOf(cell)), chunk);
            }

            chunk.Write("\n"u8);
            if (chunk.WrittenCount >= ChunkBytes)
            {
                yield return chunk.WrittenMemory;
                chunk.ResetWrittenCount();
            }
        }

        yield return chunk.WrittenMemory;
    }

    // The libraries behind the rows report damaged files with whatever exception the damage happens to cause.
    private static bool MoveNext(IEnumerator<object?[]> cursor)
    {
        try
        {
            return cursor.MoveNext();
        }
        catch (Exception failure) when (failure is not (InvalidDataException or OperationCanceledException))
        {
            throw new InvalidDataException($"it is damaged, or is not the kind of table that it starts like ({failure.Message})", failure);
        }
    }

    private static string TextOf(object? cell) => cell switch
    {
        double number when double.IsInteger(number) && Math.Abs(number) < 1e18 => ((long)number).ToString(CultureInfo.InvariantCulture),
        DateTime time => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        byte[] bytes => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Convert.ToHexString(bytes),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };
}
