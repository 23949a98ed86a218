using System.IO.Compression;

namespace FairCut.Formats.Bytes;

/// <summary>Expands gzip data, refusing data that is cut short or that expands without end.</summary>
internal static class Gzip
{
    private const string Damaged = "the gzip data is damaged, is cut short, or has other data after it";

    // GZipStream ends quietly when its input is cut short. So a small member is put after the input:
    // its text comes out whole only if everything before it was complete.
    private static ReadOnlySpan<byte> EndMark => "\0end of gzip input\0"u8;

    public static IEnumerable<ReadOnlyMemory<byte>> Expand(Stream packed)
    {
        using var marked = new ChunkStream(ChunkStream.ChunksOf(packed).Append(PackedEndMark()));
        using var gzip = new GZipStream(marked, CompressionMode.Decompress);
        var buffer = new byte[1 << 16];
        int held = 0;
        for (long expanded = 0, read; (read = Read(gzip, buffer.AsSpan(held))) > 0;)
        {
            if (Limits.ExpandsTooFar(marked.Position, expanded += read))
            {
                throw new InvalidDataException(
                    $"it expands to over {Limits.ExpansionRatio} times its size; if that is right, unpack it first");
            }

            held += (int)read;
            int released = Math.Max(0, held - EndMark.Length);
            yield return buffer.AsMemory(0, released);
            buffer.AsSpan(released..held).CopyTo(buffer);
            held -= released;
        }

        if (!buffer.AsSpan(0, held).SequenceEqual(EndMark))
        {
            throw new InvalidDataException(Damaged);
        }
    }

    private static int Read(GZipStream gzip, Span<byte> buffer)
    {
        try
        {
            return gzip.Read(buffer);
        }
        catch (InvalidDataException failure)
        {
            throw new InvalidDataException(Damaged, failure);
        }
    }

    private static byte[] PackedEndMark()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.NoCompression))
        {
            gzip.Write(EndMark);
        }

        return packed.ToArray();
    }
}
