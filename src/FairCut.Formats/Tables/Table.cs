using FairCut.Formats.Bytes;

namespace FairCut.Formats.Tables;

/// <summary>Delimited text, scanned anew for each question. Millions of rows are dear to keep as strings, and cheap to scan.</summary>
/// <param name="input">Where it comes from.</param>
/// <param name="separator">As for <see cref="RecordScanner"/>.</param>
/// <param name="blocks">Each holds whole records.</param>
internal sealed class Table(Input input, byte separator, IEnumerable<ArraySegment<byte>> blocks)
{
    public delegate void RecordReader(long line, in RecordScanner cells);

    public Input Input => input;

    /// <summary>Only a block's rows exist at a time.</summary>
    public IEnumerable<Row> Rows
    {
        get
        {
            var rows = new List<Row>();
            long line = 1L;
            foreach (var block in blocks)
            {
                rows.Clear();
                line += Scan(block, line, (at, in cells) => rows.Add(Row.Of(at, cells)));
                foreach (var row in rows)
                {
                    yield return row;
                }
            }
        }
    }

    /// <summary>A table that can be scanned once.</summary>
    public static Table Streaming(Input input, byte separator) =>
        new(input, separator, input.Blocks(block => RecordScanner.WholeRecords(block, separator)));

    /// <summary>The same table, with its text kept for any number of scans.</summary>
    public Table Kept() => new(input, separator, [.. blocks]);

    /// <summary>Goes through the records without making a string.</summary>
    public void ForEach(RecordReader read)
    {
        long line = 1;
        foreach (var block in blocks)
        {
            line += Scan(block, line, read);
        }
    }

    public bool Contains(ReadOnlySpan<byte> text)
    {
        foreach (var block in blocks)
        {
            if (block.AsSpan().IndexOf(text) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>How many records there are, and the most cells in one.</summary>
    public (long Height, int Width) Measure()
    {
        var shape = (Height: 0L, Width: 0);
        ForEach((_, in cells) => shape = (shape.Height + 1, Math.Max(shape.Width, cells.Count)));
        return shape;
    }

    // Returns the number of lines.
    private int Scan(ReadOnlySpan<byte> block, long firstLine, RecordReader read)
    {
        var scanner = new RecordScanner(block, separator);
        while (scanner.MoveNext() && !scanner.IsUnclosed)
        {
            if (!Row.IsSeparatorHint(firstLine + scanner.Line, scanner))
            {
                read(firstLine + scanner.Line, scanner);
            }
        }

        return scanner.IsUnclosed ? throw input.Fault(firstLine + scanner.Line, Row.UnclosedQuote) : scanner.LinesRead;
    }
}
