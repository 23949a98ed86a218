using FairCut.Formats.Bytes;

namespace FairCut.Formats.Tables;

/// <summary>One record of a table as text, for headers and small files. Edge rows never take this form.</summary>
internal sealed record Row(long Line, string[] Cells, bool MayBeComment, bool IsQuoted)
{
    public const string UnclosedQuote = "a quote is opened and never closed";

    private const int SampleRows = 200;

    /// <summary>Cells past the last are empty.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The separators that a table may have, the least likely to occur inside a cell first.</summary>
    public static byte[] Separators(Input input, ReadOptions options) =>
        input.IsFromCells ? [(byte)'\t']
        : options.Separator is { } chosen ? [(byte)chosen]
        : input.Head.Span.StartsWith("sep="u8) && input.Head.Span is [_, _, _, _, < 127 and var declared, (byte)'\r' or (byte)'\n', ..] ? [declared]
        : [.. "\t;|, "u8];

    /// <summary>The first rows, read without using up the input.</summary>
    public static List<Row> Sample(Input input, byte separator, int most = SampleRows)
    {
        var head = input.Head.Span;
        int whole = input.HeadIsWhole ? head.Length : RecordScanner.WholeRecords(head, separator);
        var scanner = new RecordScanner(whole == 0 ? head : head[..whole], separator);
        return Scan(input, ref scanner, firstLine: 1, most);
    }

    public static IEnumerable<Row> ReadAll(Input input, byte separator)
    {
        long line = 1;
        foreach (var block in input.Blocks(block => RecordScanner.WholeRecords(block, separator)))
        {
            var scanner = new RecordScanner(block, separator);
            var rows = Scan(input, ref scanner, line, int.MaxValue);
            line += scanner.IsUnclosed ? throw input.Fault(line + scanner.Line, UnclosedQuote) : scanner.LinesRead;
            foreach (var row in rows)
            {
                yield return row;
            }
        }
    }

    private static List<Row> Scan(Input input, ref RecordScanner scanner, long firstLine, int most)
    {
        var rows = new List<Row>();
        while (rows.Count < most && scanner.MoveNext())
        {
            // Excel's hint of the separator is not a row.
            if (firstLine + scanner.Line == 1 && scanner.Count == 1 && scanner[0].SequenceEqual("sep="u8))
            {
                continue;
            }

            var cells = new string[scanner.Count];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = input.Decode(scanner[column]);
            }

            rows.Add(new Row(firstLine + scanner.Line, cells, scanner.MayBeComment, scanner.StartsWithQuote));
        }

        return rows;
    }
}
