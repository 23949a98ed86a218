using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using FairCut.Formats.Bytes;
using FairCut.Formats.Cells;
using FairCut.Formats.Containers.Arrays;
using FairCut.Formats.Containers.Parquet;
using FairCut.Options;
using FairCut.Support;

namespace FairCut.Formats.Containers;

/// <summary>
/// The one place that undoes gzip, zip and encodings, and that turns a workbook, a Parquet table, an array or JSON
/// records
/// into tab-separated rows.
/// </summary>
internal sealed class Unwrapping(Input input, ReadOptions options)
{
    private static readonly string[] XmlStarts = ["<?xml", "<!", "<graphml", "<gexf"];

    // A side file is kept in memory whole, while a graph's text is only passed through.
    private int ColumnRatio => options.IsSideFile ? Limits.ExpansionRatio : Limits.ColumnExpansionRatio;

    private ReadOnlySpan<byte> Head => input.Head.Span;

    /// <summary>Without a stream, the name is the path of a file, or of a folder of Parquet parts.</summary>
    public static T Read<T>(Stream? stream, string name, ReadOptions options, Func<Input, T> reader,
        CancellationToken cancellation) =>
        Input.Named(name, () =>
        {
            bool isFolder = stream is null && Directory.Exists(name);
            using var opened = stream is null && !isFolder ? OpenFile(name) : null;
            using var input = new Input(name, cancellation);
            var unwrapping = new Unwrapping(input, options);
            if (isFolder)
            {
                unwrapping.AsCells(ParquetFolder.Read(name, input.Columns), ParquetFolder.BytesIn(name),
                    hasSchema: true);
            }
            else
            {
                unwrapping.Unpack(stream ?? opened!);
            }

            return reader(input);
        });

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

    // Null if the text is no XML. The reader checks the root.
    private static string? XmlRootIn(string start) =>
        !Array.Exists(XmlStarts, mark => start.StartsWith(mark, StringComparison.Ordinal)) ? null
        : start.Contains("<gexf", StringComparison.Ordinal) ? "gexf"
        : "graphml";

    private static IEnumerable<ReadOnlyMemory<byte>> Gunzipped(Stream packed)
    {
        using var gzip = new GZipStream(packed, CompressionMode.Decompress);
        var buffer = new byte[1 << 16];
        int Read()
        {
            try
            {
                return gzip.Read(buffer);
            }
            catch (InvalidDataException failure)
            {
                throw new InvalidDataException("the gzip data is damaged or cut short", failure);
            }
        }

        for (int read; (read = Read()) > 0;)
        {
            yield return buffer.AsMemory(0, read);
        }
    }

    private void Unpack(Stream file)
    {
        var seekable = file.CanSeek && file.Position == 0 ? file : null;
        input.Continue(file);
        if (Head is [0x1F, 0x8B, ..])
        {
            var packed = input.Remainder();
            seekable = null;
            input.Continue(
                new ChunkStream(Limits.Bounded(Gunzipped(packed), () => packed.Position, Limits.ExpansionRatio)));
        }

        if (Head is not [0x50, 0x4B, 3, 4, ..])
        {
            Interpret(seekable);
            return;
        }

        var zipped = Rewound(seekable);
        var archive = Zip.Open(zipped);
        if (Zip.IsWorkbook(archive))
        {
            AsWorkbook(zipped);
        }
        else if (ScipyMatrix.IsIn(archive))
        {
            input.Continue(new ChunkStream(LibraryFaults.AsInvalidData(ScipyMatrix.AsMatrixMarket(archive))));
        }
        else
        {
            input.Continue(new ChunkStream(Zip.Expand(Zip.OnlyFile(archive))));
            Interpret(seekable: null);
        }
    }

    private void Interpret(Stream? seekable)
    {
        OtherKinds.Refuse(Head);
        if (ParquetTable.Recognises(Head))
        {
            var file = Rewound(seekable);
            AsCells(ParquetTable.Read(file, input.Columns), file.Length, hasSchema: true);
        }
        else if (Head is [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x50, 0x4B, 3, 4, ..])
        {
            AsWorkbook(Rewound(seekable));
        }
        else if (NumpyArray.Recognises(Head))
        {
            var array = ChunkStream.ReadToEnd(input.Remainder(), seekable?.Length);
            AsCells(CellWriter.Lines(NumpyArray.Rows(array)), array.Length, hasSchema: false);
        }
        else
        {
            AsText(seekable);
        }
    }

    private void AsText(Stream? seekable)
    {
        using var start = new StreamReader(new MemoryStream(Head[..Math.Min(Head.Length, 1 << 12)].ToArray()),
            NamedEncoding());
        if (XmlRootIn(start.ReadToEnd().TrimStart()) is { } root)
        {
            input.XmlRoot = root;
            return;
        }

        var encoding = start.CurrentEncoding;
        int mark = Head.StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0;
        if (encoding is not UTF8Encoding || mark > 0)
        {
            var text = input.Remainder(mark);
            input.Continue(encoding is UTF8Encoding
                ? text
                : Encoding.CreateTranscodingStream(text, encoding, Encoding.UTF8));
        }

        if (JsonCells.IsTable(Head))
        {
            var records = ChunkStream.ReadToEnd(input.Remainder(), seekable?.Length);
            input.CheckText(records.Span);
            AsCells(JsonCells.Read(records), records.Length, hasSchema: true);
        }
        else if (!JsonCells.Recognises(Head) && BuriedJson.IsIn(Head))
        {
            throw OtherKinds.Refusal("JSON under a comment, a title or a Markdown fence", "remove the lines that are not JSON");
        }
        else if (Head.Contains((byte)0))
        {
            throw input.Fault(
                null, $"it holds zero bytes; if it is text, name its code page, as in {Opt.Encoding.At("utf-16")}, "
                + "and else save it as text, gzip, Parquet or xlsx");
        }
    }

    // The option is about the graph. A side file may have been written by FairCut, which writes UTF-8.
    private Encoding NamedEncoding()
    {
        var lines = input.HeadIsWhole ? Head : Head[..RecordScanner.WholeLines(Head)];
        bool isOwn = options.IsSideFile && !Head.Contains((byte)0) && Utf8.IsValid(lines);
        return options.Encoding is { } named && !isOwn ? named : Encoding.UTF8;
    }

    private void AsWorkbook(Stream file) =>
        AsCells(CellWriter.Lines(WorkbookCells.Read(file, options.Sheet)), file.Length, hasSchema: false);

    private void AsCells(IEnumerable<ReadOnlyMemory<byte>> lines, long storedBytes, bool hasSchema)
    {
        input.IsFromCells = true;
        input.HasSchema = hasSchema;
        input.Continue(
            new ChunkStream(Limits.Bounded(LibraryFaults.AsInvalidData(lines), () => storedBytes, ColumnRatio)));
    }

    // The file from its start: itself if it can seek, else a copy.
    private Stream Rewound(Stream? seekable)
    {
        var file = seekable ?? new MemoryStream();
        if (seekable is null)
        {
            input.Remainder().CopyTo(file);
        }

        file.Position = 0;
        return file;
    }
}
