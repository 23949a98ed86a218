using System.Text;
using System.Text.Unicode;
using FairCut.Formats.Arrays;
using FairCut.Formats.Tables;
using FairCut.Options;

namespace FairCut.Formats.Bytes;

/// <summary>
/// Any file as one stream of UTF-8 text. This is the one place that undoes gzip, zip and other encodings,
/// and that turns a workbook, a Parquet table, an array or JSON records into tab-separated rows.
/// </summary>
internal sealed class Input
{
    private const int HeadBytes = 1 << 18;

    /// <summary>The head grows until it holds this many lines, so that the layout of a very wide table can be told.</summary>
    private const int HeadLineCount = 8, LongestHead = 1 << 22;

    private readonly CancellationToken cancellation;
    private readonly List<string> warnings = [];
    private Stream rest;

    private Input(Stream stream, string name, CancellationToken cancellation) =>
        (rest, Name, this.cancellation) = (stream, name, cancellation);

    public string Name { get; }

    /// <summary>The start of the text, from which its format is told.</summary>
    public ReadOnlyMemory<byte> Head { get; private set; }

    public bool HeadIsWhole { get; private set; }

    /// <summary>Whether the text was made from cells, so that its separator is a tab.</summary>
    public bool IsFromCells { get; private set; }

    /// <summary>Whether the first line holds column names that the file kept apart from its rows.</summary>
    public bool HasSchema { get; private set; }

    public IReadOnlyList<Notice> Notices => warnings.ConvertAll(marked => new Notice(marked));

    /// <summary>The columns of lists or records, which are not read.</summary>
    public IReadOnlyList<string> NestedColumns { get; set; } = [];

    /// <summary>Without a stream, the name is the path of a file, or of a folder of Parquet parts.</summary>
    public static T Read<T>(Stream? stream, string name, ReadOptions options,
        Func<Input, T> reader, CancellationToken cancellation) => Named(name, () =>
    {
        bool isFolder = stream is null && Directory.Exists(name);
        using var opened = stream is null && !isFolder ? OpenFile(name) : null;
        var input = new Input(stream ?? opened ?? Stream.Null, name, cancellation);
        if (isFolder)
        {
            input.ContinueWithCells(ParquetFolder.Read(name, input), hasSchema: true);
        }
        else
        {
            input.Unwrap(options);
        }

        return reader(input);
    });

    /// <summary>Gives every fault of the data the file's name.</summary>
    public static T Named<T>(string name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException or InvalidGraphException)
        {
            throw new InputException(name, null, (failure as IHasNotice)?.Notice.Marked ?? failure.Message, failure);
        }
    }

    /// <summary>A cell or token as a message shows it: quoted, short and free of control characters.</summary>
    public static string Show(string text) =>
        $"'{string.Concat(text.Take(40).Select(c => char.IsControl(c) ? '?' : c))}{(text.Length > 40 ? "..." : "")}'";

    /// <summary>The first few of a list of names, each as <see cref="Show"/> gives it.</summary>
    public static string ShowAll(IEnumerable<string> names) => string.Join(", ", names.Take(20).Select(Show).DefaultIfEmpty("none"));

    public InputException Fault(long? line, string cause) => new(Name, line, cause);

    public void Warn(string message)
    {
        lock (warnings)
        {
            if (!warnings.Contains(message))
            {
                warnings.Add(message);
            }
        }
    }

    /// <summary>Bytes as text. Bytes that are not UTF-8 are most often from a Western Windows program.</summary>
    public string Decode(ReadOnlySpan<byte> text)
    {
        if (Utf8.IsValid(text))
        {
            return Encoding.UTF8.GetString(text);
        }

        Warn("bytes that are not UTF-8 were read as Windows-1252; "
            + $"if ids look wrong, name its code page with {Opt.Encoding}");
        return TextEncodings.DecodeMixed(text);
    }

    /// <summary>The whole text in blocks of whole lines. It can be read once.</summary>
    /// <param name="wholeLength">How much of a buffer is whole records. The default ends it at the last line break.</param>
    public IEnumerable<ArraySegment<byte>> Blocks(Func<ArraySegment<byte>, int>? wholeLength = null)
    {
        wholeLength ??= block => RecordScanner.WholeLines(block);
        var carried = Head;
        for (bool isLast = false; !isLast;)
        {
            cancellation.ThrowIfCancellationRequested();

            // The buffer doubles while one line fills it, up to the limit.
            int more = HeadIsWhole ? 1 : Math.Max(HeadBytes, Math.Min(carried.Length, Limits.LineBytes - carried.Length));
            var buffer = GC.AllocateUninitializedArray<byte>(carried.Length + more);
            carried.CopyTo(buffer);
            int length = carried.Length
                + rest.ReadAtLeast(buffer.AsSpan(carried.Length), buffer.Length - carried.Length, throwOnEndOfStream: false);
            isLast = length < buffer.Length;
            int whole = isLast ? length : wholeLength(buffer);
            carried = buffer.AsMemory(whole..length);
            if (carried.Length >= Limits.LineBytes)
            {
                throw Fault(null, $"a line or a quoted cell is longer than {Limits.LineBytes >> 20} MB");
            }

            yield return new ArraySegment<byte>(buffer, 0, whole);
        }
    }

    /// <summary>The whole text line by line, trimmed, with line numbers from 1.</summary>
    public IEnumerable<(long Number, string Text)> Lines()
    {
        long number = 0;
        foreach (var block in Blocks())
        {
            using var reader = new StringReader(Decode(block));
            while (reader.ReadLine() is { } line)
            {
                yield return (++number, line.Trim());
            }
        }
    }

    /// <summary>The lines of <see cref="Head"/>, trimmed. Bytes above ASCII are not decoded.</summary>
    public IEnumerable<string> HeadLines()
    {
        using var reader = new StringReader(Encoding.Latin1.GetString(Head.Span));
        while (reader.ReadLine() is { } line)
        {
            yield return line.Trim();
        }
    }

    private static FileStream OpenFile(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, null, File.Exists(path) ? failure.Message : "there is no such file", failure);
        }
    }

    private void Unwrap(ReadOptions options)
    {
        var seekable = rest.CanSeek && rest.Position == 0 ? rest : null;
        Continue(rest);
        if (Head.Span is [0x1F, 0x8B, ..])
        {
            seekable = null;
            Continue(new ChunkStream(Gzip.Expand(Remainder(0))));
        }

        if (Head.Span is [0x50, 0x4B, 3, 4, ..])
        {
            Unzip(Rewound(seekable), options);
        }
        else
        {
            Interpret(seekable, options);
        }
    }

    private void Unzip(Stream file, ReadOptions options)
    {
        var archive = Zip.Open(file);
        if (Zip.IsWorkbook(archive))
        {
            ContinueWithWorkbook(file, options);
        }
        else if (ScipyMatrix.IsIn(archive))
        {
            Continue(new ChunkStream(LibraryFaults.AsInvalidData(ScipyMatrix.AsMatrixMarket(archive))));
        }
        else
        {
            Continue(new ChunkStream(Zip.Expand(Zip.OnlyFile(archive))));
            Interpret(seekable: null, options);
        }
    }

    private void Interpret(Stream? seekable, ReadOptions options)
    {
        OtherKinds.Refuse(Head.Span);
        if (Head.Span.StartsWith("PAR1"u8) && Head.Span.ContainsAnyInRange((byte)0, (byte)8))
        {
            ContinueWithCells(ParquetCells.Read(Rewound(seekable), this), hasSchema: true);
        }
        else if (Head.Span is [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x50, 0x4B, 3, 4, ..])
        {
            ContinueWithWorkbook(Rewound(seekable), options);
        }
        else if (NumpyArray.Recognises(Head.Span))
        {
            ContinueWithCells(CellWriter.Lines(NumpyArray.Rows(ChunkStream.ReadToEnd(Remainder(0), seekable?.Length))), hasSchema: false);
        }
        else
        {
            InterpretText(seekable, options);
        }
    }

    private void InterpretText(Stream? seekable, ReadOptions options)
    {
        var (marked, markLength) = TextEncodings.Detect(Head.Span);
        var encoding = markLength > 0 ? marked : options.Encoding ?? marked;
        if (encoding is not null)
        {
            var text = Remainder(markLength);
            Continue(encoding is UTF8Encoding ? text : Encoding.CreateTranscodingStream(text, encoding, Encoding.UTF8));
        }

        if (JsonCells.Recognises(Head.Span))
        {
            ContinueWithCells(JsonCells.Read(ChunkStream.ReadToEnd(Remainder(0), seekable?.Length)), hasSchema: true);
        }
        else if (BuriedJson.IsIn(Head.Span))
        {
            throw OtherKinds.Refusal("JSON under a comment, a title or a Markdown fence", "remove the lines that are not JSON");
        }
        else if (Head.Span.Contains((byte)0))
        {
            throw Fault(null, "it is binary data of a kind that is not read; unpack it, or save it as text, gzip, Parquet or xlsx");
        }
    }

    private void ContinueWithWorkbook(Stream file, ReadOptions options) =>
        ContinueWithCells(CellWriter.Lines(WorkbookCells.Read(file, options.Sheet, Warn)), hasSchema: false);

    private ChunkStream Remainder(int skipped) => ChunkStream.Rejoin(Head[skipped..], rest);

    // The file from its start: itself if it can seek, else a copy.
    private Stream Rewound(Stream? seekable)
    {
        var file = seekable ?? new MemoryStream();
        if (seekable is null)
        {
            file.Write(Head.Span);
            rest.CopyTo(file);
        }

        file.Position = 0;
        return file;
    }

    private void ContinueWithCells(IEnumerable<ReadOnlyMemory<byte>> lines, bool hasSchema)
    {
        IsFromCells = true;
        HasSchema = hasSchema;
        Continue(new ChunkStream(LibraryFaults.AsInvalidData(lines)));
    }

    private void Continue(Stream stream)
    {
        var head = GC.AllocateUninitializedArray<byte>(HeadBytes);
        int length = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        while (length == head.Length && length < LongestHead && head.Count((byte)'\n') + head.Count((byte)'\r') < 2 * HeadLineCount)
        {
            Array.Resize(ref head, 2 * length);
            length += stream.ReadAtLeast(head.AsSpan(length), length, throwOnEndOfStream: false);
        }

        Head = head.AsMemory(0, length);
        HeadIsWhole = length < head.Length;
        rest = HeadIsWhole ? Stream.Null : stream;
    }
}
