using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace FairCut.Formats.Cells;

/// <summary>Makes tab-separated lines of typed cells, so that one reader serves text, workbooks, JSON and Parquet.</summary>
internal sealed class CellWriter
{
    private const int ChunkBytes = 1 << 16, LongestNumber = 32;
    private const double ExactInDouble = 1L << 53, ExactInFloat = 1 << 24;

    private readonly ArrayBufferWriter<byte> text = new();
    private bool isInRow;

    /// <summary>A line for each row, in chunks that are each valid until the next.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Lines<TRow>(IEnumerable<TRow> rows, Action<TRow, CellWriter> write)
    {
        var cells = new CellWriter();
        foreach (var row in rows)
        {
            write(row, cells);
            if (cells.EndRow())
            {
                yield return cells.Take();
            }
        }

        yield return cells.Take();
    }

    public static IEnumerable<ReadOnlyMemory<byte>> Lines(IEnumerable<object?[]> rows) =>
        Lines(rows, (row, cells) => Array.ForEach(row, cells.Add));

    public static ReadOnlyMemory<byte> Header(IEnumerable<string> names) => Lines([[.. names]]).First();

    /// <summary>Returns whether the lines so far make a chunk.</summary>
    public bool EndRow()
    {
        Put((byte)'\n');
        isInRow = false;
        return text.WrittenCount >= ChunkBytes;
    }

    /// <summary>The lines since the last call, which are valid until another cell is added.</summary>
    public ReadOnlyMemory<byte> Take()
    {
        var lines = text.WrittenMemory;
        text.ResetWrittenCount();
        return lines;
    }

    public void Add(object? cell)
    {
        if (cell is double number)
        {
            AddNumber(number);
        }
        else
        {
            AddText(TextOf(cell));
        }
    }

    public void AddEmpty() => BeginCell();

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

    public void AddText(ReadOnlySpan<char> cell)
    {
        BeginCell();
        Encoding.UTF8.GetBytes(CellText.NeedsQuotes(cell) ? CellText.Quote(cell.ToString()) : cell, text);
    }

    public void AddNumber<T>(T number)
        where T : struct, INumber<T>
    {
        // A column of whole-number ids may have been stored as doubles.
        if (number is double real && double.IsInteger(real) && Math.Abs(real) <= ExactInDouble)
        {
            AddNumber((long)real);
            return;
        }

        // Where floats skip whole numbers, an exponent shows that an id has lost digits.
        bool skipsWholes = (number is double wide && Math.Abs(wide) > ExactInDouble)
            || (number is float narrow && Math.Abs(narrow) > ExactInFloat);
        if (skipsWholes && number.ToString(null, CultureInfo.InvariantCulture) is var digits && !digits.Contains('E'))
        {
            AddText(T.IsFinite(number) ? $"{digits}E+0" : digits);
            return;
        }

        BeginCell();
        _ = number.TryFormat(text.GetSpan(LongestNumber), out int length, format: [], CultureInfo.InvariantCulture);
        text.Advance(length);
    }

    private static string TextOf(object? cell) => cell switch
    {
        string words => words,
        DateTime time => CellText.OfTime(time, time.Ticks % TimeSpan.TicksPerSecond * TimeSpan.NanosecondsPerTick),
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
