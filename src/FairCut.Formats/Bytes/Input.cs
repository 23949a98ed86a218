using System.Text;
using System.Text.Unicode;
using FairCut.Options;
using FairCut.Support;

namespace FairCut.Formats.Bytes;

/// <summary>
/// Any file as one stream of UTF-8 text, once it has been unwrapped. XML alone stays as it was stored.
/// </summary>
internal sealed class Input(string name, CancellationToken cancellation) : IDisposable
{
    private const int HeadBytes = 1 << 18;

    /// <summary>The head grows until it holds this many lines, so that the layout of a very wide table can be told.</summary>
    private const int HeadLineCount = 8, LongestHead = 1 << 22;

    private readonly List<string> warnings = [];

    // Those that were made here may hold a library's open readers.
    private readonly List<Stream> made = [];
    private Stream rest = Stream.Null;

    public string Name => name;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The start of the text, from which its format is told.</summary>
    public ReadOnlyMemory<byte> Head { get; private set; }

    public bool HeadIsWhole { get; private set; }

    /// <summary>Whether the text was made from cells, so that its separator is a tab.</summary>
    public bool IsFromCells { get; set; }

    /// <summary>Whether the first line holds column names that the file kept apart from its rows.</summary>
    public bool HasSchema { get; set; }

    /// <summary>The name of the root element, if it is XML.</summary>
    public string? XmlRoot { get; set; }

    public IReadOnlyList<Notice> Notices => warnings.ConvertAll(marked => new Notice(marked));

    public ColumnUse Columns { get; } = new();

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

    /// <exception cref="InputException">The bytes are not UTF-8.</exception>
    public void CheckText(ReadOnlySpan<byte> text)
    {
        if (!Utf8.IsValid(text))
        {
            string line = Encoding.UTF8.GetString(text).Split('\n', '\r').First(line =>
                line.Contains('\uFFFD', StringComparison.Ordinal));
            throw Fault(null,
                $"it is not UTF-8, as at {Show(line)}; name its code page, as in {Opt.Encoding.At("windows-1252")}");
        }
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

            var block = new ArraySegment<byte>(buffer, 0, whole);
            CheckText(block);
            yield return block;
        }
    }

    /// <summary>The whole text line by line, trimmed, with line numbers from 1.</summary>
    public IEnumerable<(long Number, string Text)> Lines()
    {
        long number = 0;
        foreach (var block in Blocks())
        {
            using var reader = new StringReader(Encoding.UTF8.GetString(block));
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

    /// <summary>The bytes that are left, from a place in <see cref="Head"/> on. They can be read once.</summary>
    public Stream Remainder(int skipped = 0) => ChunkStream.Rejoin(Head[skipped..], rest);

    /// <summary>Goes on with other bytes, which those so far have been turned into.</summary>
    public void Continue(Stream stream)
    {
        made.AddRange(stream is ChunkStream ? [stream] : []);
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

    public void Dispose() => made.ForEach(stream => stream.Dispose());
}
