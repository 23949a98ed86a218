using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FairCut.Formats.Bytes;

/// <summary>
/// Splits UTF-8 text into records and cells by the quoting rules of RFC 4180, without copying it. Cells are trimmed unless quoted,
/// and comment lines are skipped. CSV libraries are not used because blocks are scanned apart, as bytes, and a run of
/// blanks can be one separator.
/// </summary>
/// <param name="text">Whole records.</param>
/// <param name="separator">A space stands for any run of spaces and tabs.</param>
internal ref struct RecordScanner(ReadOnlySpan<byte> text, byte separator)
{
    private const byte Quote = (byte)'"', Space = (byte)' ', Tab = (byte)'\t', Return = (byte)'\r', Newline = (byte)'\n';

    private readonly ReadOnlySpan<byte> text = text;
    private readonly byte otherSeparator = separator == Space ? Tab : separator;
    private readonly byte otherPadding = separator == Tab ? Space : Tab;
    private (int Start, int End, bool HasQuotes)[] cells = new (int, int, bool)[8];

    /// <summary>The cells of the current record, not counting empty ones at its end.</summary>
    public int Count { get; private set; }

    /// <summary>The line on which the current record starts, from 0.</summary>
    public int Line { get; private set; }

    public int LinesRead { get; private set; }

    public int Position { get; private set; }

    /// <summary>Whether the current record opens a quote that the text does not close.</summary>
    public bool IsUnclosed { get; private set; }

    /// <summary>Whether the record starts with a bare # or %, as a comment with no space after its mark does.</summary>
    public bool MayBeComment { get; private set; }

    public bool StartsWithQuote { get; private set; }

    /// <summary>A cell's content. Cells past the last are empty.</summary>
    public readonly ReadOnlySpan<byte> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var (start, end, hasQuotes) = index < Count ? cells[index] : default;
            return hasQuotes ? Unescape(text[start..end]) : text[start..end];
        }
    }

    /// <summary>The length up to the last line break. A return at the very end is held back, since a newline may follow it.</summary>
    public static int WholeLines(ReadOnlySpan<byte> text) => (text is [.., Return] ? text[..^1] : text).LastIndexOfAny(Return, Newline) + 1;

    /// <summary>The length up to the last line break that is outside quotes.</summary>
    public static int WholeRecords(ReadOnlySpan<byte> text, byte separator)
    {
        text = text[..WholeLines(text)];
        if (!text.Contains(Quote))
        {
            return text.Length;
        }

        var scanner = new RecordScanner(text, separator);
        int whole = 0;
        while (scanner.MoveNext() && !scanner.IsUnclosed)
        {
            whole = scanner.Position;
        }

        return scanner.IsUnclosed ? whole : text.Length;
    }

    /// <summary>Moves to the next record that has a cell.</summary>
    public bool MoveNext()
    {
        for (Count = 0; Count == 0 && Position < text.Length && !IsUnclosed; LinesRead++)
        {
            Line = LinesRead;
            int at = SkipPadding(Position);
            MayBeComment = Peek(at) is (byte)'#' or (byte)'%';
            StartsWithQuote = Peek(at) == Quote;
            at = MayBeComment && IsCommentAt(at) ? LineEnd(at) : ReadCells(at);
            Position = Math.Min(text.Length, at + (Peek(at) == Return && Peek(at + 1) == Newline ? 2 : 1));
        }

        return Count > 0;
    }

    private static byte[] Unescape(ReadOnlySpan<byte> cell)
    {
        var plain = new List<byte>(cell.Length);
        for (int at = 0; at < cell.Length; at += cell[at] == Quote ? 2 : 1)
        {
            plain.Add(cell[at]);
        }

        return [.. plain];
    }

    // A lone # before a separator is the name of a column of row numbers.
    private readonly bool IsCommentAt(int at) =>
        Peek(at + 1) is Space or Return or Newline or (byte)'#' or (byte)'%' || Peek(at + 1) == otherPadding;

    private readonly byte Peek(int at) => (uint)at < (uint)text.Length ? text[at] : Newline;

    private readonly int LineEnd(int at) => text[at..].IndexOfAny(Return, Newline) is >= 0 and var length ? at + length : text.Length;

    private readonly int SkipPadding(int at)
    {
        while (Peek(at) == Space || Peek(at) == otherPadding)
        {
            at++;
        }

        return at;
    }

    // Returns the position of the line break.
    private int ReadCells(int at)
    {
        for (int index = 0; ; index++, at = SkipPadding(at + 1))
        {
            if (index == cells.Length)
            {
                cells = index < Limits.Columns
                    ? [.. cells, .. cells]
                    : throw new InvalidDataException($"a row has more than {Limits.Columns} cells");
            }

            ref var cell = ref cells[index];
            if (Peek(at) != Quote || !TryReadQuoted(ref at, ref cell))
            {
                cell = (at, at = CellEnd(at), false);
                while (cell.End > cell.Start && text[cell.End - 1] is Space or Tab)
                {
                    cell.End--;
                }
            }

            Count = cell.End > cell.Start ? index + 1 : Count;
            if (Peek(at) is Return or Newline)
            {
                return at;
            }
        }
    }

    // Fails if more text follows the closing quote, as in "Big" Jim, whose quotes are part of the cell.
    private bool TryReadQuoted(ref int at, ref (int Start, int End, bool HasQuotes) cell)
    {
        int end = at + 1;
        bool hasQuotes = false;
        for (; ; end += 2, hasQuotes = true)
        {
            int length = text[end..].IndexOf(Quote);
            if (length < 0)
            {
                IsUnclosed = true;
                return false;
            }

            if (Peek((end += length) + 1) != Quote)
            {
                break;
            }
        }

        int next = separator == Space ? end + 1 : SkipPadding(end + 1);
        if (!IsStop(Peek(next)))
        {
            return false;
        }

        var content = text[(at + 1)..end];
        LinesRead += content.Count(Newline) + content.Count(Return) - content.Count("\r\n"u8);
        cell = (at + 1, end, hasQuotes);
        at = next;
        return true;
    }

    private readonly bool IsStop(byte value) => value == separator || value == otherSeparator || value is Return or Newline;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int CellEnd(int at)
    {
        for (; at <= text.Length - Vector128<byte>.Count; at += Vector128<byte>.Count)
        {
            var bytes = Vector128.Create(text.Slice(at, Vector128<byte>.Count));
            var stops = Vector128.Equals(bytes, Vector128.Create(separator)) | Vector128.Equals(bytes, Vector128.Create(otherSeparator))
                | Vector128.Equals(bytes, Vector128.Create(Return)) | Vector128.Equals(bytes, Vector128.Create(Newline));
            if (stops.ExtractMostSignificantBits() is not 0 and var mask)
            {
                return at + BitOperations.TrailingZeroCount(mask);
            }
        }

        while (!IsStop(Peek(at)))
        {
            at++;
        }

        return at;
    }
}
