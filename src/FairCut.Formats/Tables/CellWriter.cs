using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Unicode;

namespace FairCut.Formats.Tables;

/// <summary>Makes tab-separated lines of typed cells, so that one reader serves text, workbooks, JSON and Parquet.</summary>
internal sealed class CellWriter
{
    private const int ChunkBytes = 1 << 16, LongestNumber = 32;

    private readonly ArrayBufferWriter<byte> text = new();
    private bool isInRow;

    /// <summary>A line for each row, in chunks that are each valid until the next.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Lines<TRow>(IEnumerable<TRow> rows, Action<TRow, CellWriter> write)
    {
        var cells = new CellWriter();
        foreach (var row in rows)
        {
            cells.isInRow = false;
            write(row, cells);
            cells.Put((byte)'\n');
            if (cells.text.WrittenCount >= ChunkBytes)
            {
                yield return cells.text.WrittenMemory;
                cells.text.ResetWrittenCount();
            }
        }

        yield return cells.text.WrittenMemory;
    }

    public static IEnumerable<ReadOnlyMemory<byte>> Lines(IEnumerable<object?[]> rows) =>
        Lines(rows, (row, cells) => Array.ForEach(row, cells.Add));

    public static ReadOnlyMemory<byte> Header(IEnumerable<string> names) => Lines([[.. names]]).First();

    public void Add(object? cell)
    {
        if (cell is double number)
        {
            AddNumber(number);
            return;
        }

        BeginCell();
        Encoding.UTF8.GetBytes(CellText.Quote(TextOf(cell)), text);
    }

    /// <summary>Adds valid UTF-8, which is copied as it is unless it needs quotes.</summary>
    public void AddText(ReadOnlySpan<byte> cell)
    {
        if (CellText.MayNeedQuotes(cell))
        {
            Add(Encoding.UTF8.GetString(cell));
            return;
        }

        BeginCell();
        text.Write(cell);
    }

    public void AddNumber<T>(T number)
        where T : struct, INumber<T>
    {
        // A column of whole-number ids may have been stored as doubles.
        if (number is double real && double.IsInteger(real) && Math.Abs(real) < 1e18)
        {
            AddNumber((long)real);
            return;
        }

        BeginCell();
        _ = number.TryFormat(text.GetSpan(LongestNumber), out int length, format: [], CultureInfo.InvariantCulture);
        text.Advance(length);
    }

    private static string TextOf(object? cell) => cell switch
    {
        string words => words,
        DateTime time => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        byte[] bytes => Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Convert.ToHexString(bytes),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    private void BeginCell()
    {
        if (isInRow)
        {
            Put((byte)'\t');
        }

        isInRow = true;
    }

    private void Put(byte mark)
    {
        text.GetSpan(1)[0] = mark;
        text.Advance(1);
    }
}
