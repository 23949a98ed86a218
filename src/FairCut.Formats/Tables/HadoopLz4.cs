using System.Buffers.Binary;
using K4os.Compression.LZ4;
using Parquet.Meta;

namespace FairCut.Formats.Tables;

/// <summary>
/// Parquet's older LZ4 codec, which Spark writes: raw LZ4 blocks inside Hadoop's frames. Parquet.Net takes the frames
/// for data and returns zeros, so it is given an expanded copy of each such column.
/// </summary>
internal static class HadoopLz4
{
    /// <summary>LZ4 cannot expand a byte to more than this.</summary>
    private const int MostRatio = 255;

    public static bool IsIn(FileMetaData file) => file.RowGroups.Exists(group => Framed(group).Any());

    /// <summary>Appends the expanded columns of a row group to the file, and points the group at them.</summary>
    public static void Expand(RowGroup group, MemoryStream file)
    {
        foreach (var column in Framed(group))
        {
            long start = column.DictionaryPageOffset is > 0 and var dictionary
                ? Math.Min(dictionary, column.DataPageOffset)
                : column.DataPageOffset;
            ReadOnlySpan<byte> pages = file.GetBuffer().AsSpan((int)start, (int)column.TotalCompressedSize);
            long copyStart = file.Seek(0, SeekOrigin.End);
            long dataStart = copyStart;
            while (!pages.IsEmpty)
            {
                bool isFirstData = start + column.TotalCompressedSize - pages.Length == column.DataPageOffset;
                dataStart = isFirstData ? file.Position : dataStart;
                pages = pages[CopyPage(pages, file)..];
            }

            column.Codec = CompressionCodec.UNCOMPRESSED;
            column.DictionaryPageOffset = dataStart > copyStart ? copyStart : null;
            column.DataPageOffset = dataStart;
            column.TotalCompressedSize = file.Position - copyStart;
        }
    }

    private static IEnumerable<ColumnMetaData> Framed(RowGroup group) => group.Columns
        .Select(chunk => chunk.MetaData)
        .OfType<ColumnMetaData>()
        .Where(column => column.Codec == CompressionCodec.LZ4);

    // Returns the page's length.
    private static int CopyPage(ReadOnlySpan<byte> pages, Stream copy)
    {
        var header = new ParquetPageHeader(ThriftStruct.Read(pages));
        var body = pages.Slice(header.Length, header.PackedBytes);
        if (header.PlainBytes > (long)MostRatio * body.Length)
        {
            throw Damaged();
        }

        int kept = header.IsPacked ? header.LevelBytes : body.Length;
        var plain = new byte[header.PlainBytes];
        body[..kept].CopyTo(plain);

        // Early writers put one raw block under this codec's name.
        var packed = body[kept..];
        var rest = plain.AsSpan(kept);
        if (!rest.IsEmpty && !TryExpandFrames(packed, rest) && LZ4Codec.Decode(packed, rest) != rest.Length)
        {
            throw Damaged();
        }

        header.WriteAsPlain(pages, copy);
        copy.Write(plain);
        return header.Length + body.Length;
    }

    // A frame is its expanded length, then blocks that each start with their own packed length.
    private static bool TryExpandFrames(ReadOnlySpan<byte> packed, Span<byte> plain)
    {
        while (TryTakeLength(ref packed, plain.Length, out int left))
        {
            while (left > 0)
            {
                if (!TryTakeLength(ref packed, packed.Length - sizeof(int), out int length))
                {
                    return false;
                }

                int written = LZ4Codec.Decode(packed[..length], plain[..left]);
                if (written <= 0)
                {
                    return false;
                }

                packed = packed[length..];
                plain = plain[written..];
                left -= written;
            }
        }

        return packed.IsEmpty && plain.IsEmpty;
    }

    private static bool TryTakeLength(ref ReadOnlySpan<byte> packed, int most, out int length)
    {
        if (!BinaryPrimitives.TryReadInt32BigEndian(packed, out length) || length < 0 || length > most)
        {
            return false;
        }

        packed = packed[sizeof(int)..];
        return true;
    }

    private static InvalidDataException Damaged() => new("a page that is compressed with LZ4 is damaged");
}
