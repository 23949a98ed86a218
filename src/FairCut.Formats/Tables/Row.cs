using System.Text;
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
        : input.Head.Span.StartsWith("sep="u8)
            && input.Head.Span is [_, _, _, _, < 127 and var declared, (byte)'\r' or (byte)'\n', ..] ? [declared]
        : [.. "\t;|, "u8];

    /// <summary>The first rows, read without using up the input.</summary>
    public static List<Row> Sample(Input input, byte separator, int most = SampleRows)
    {
        var head = input.Head.Span;
        int whole = input.HeadIsWhole ? head.Length : RecordScanner.WholeRecords(head, separator);
        input.CheckText(head[..whole]);
        var scanner = new RecordScanner(whole == 0 ? head : head[..whole], separator);
        var rows = new List<Row>();
        while (rows.Count < most && scanner.MoveNext())
        {
            if (!IsSeparatorHint(1 + scanner.Line, scanner))
            {
                rows.Add(Of(1 + scanner.Line, scanner));
            }
        }

        return rows;
    }

    /// <summary>Excel's hint of the separator is not a row.</summary>
    public static bool IsSeparatorHint(long line, in RecordScanner record) =>
        line == 1 && record.Count == 1 && record[0].SequenceEqual("sep="u8);

    public static Row Of(long line, in RecordScanner record)
    {
        var cells = new string[record.Count];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = Encoding.UTF8.GetString(record[column]);
        }

        return new Row(line, cells, record.MayBeComment, record.StartsWithQuote);
    }
}
