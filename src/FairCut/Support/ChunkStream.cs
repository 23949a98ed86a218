namespace FairCut.Support;

/// <summary>A read-only stream over chunks that are made on demand. A chunk need only stay valid until the next is asked for.</summary>
internal sealed class ChunkStream(IEnumerable<ReadOnlyMemory<byte>> chunks) : Stream
{
    private const int ChunkBytes = 1 << 16;

    private readonly IEnumerator<ReadOnlyMemory<byte>> source = chunks.GetEnumerator();
    private ReadOnlyMemory<byte> rest;
    private long position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => position;
        set => throw new NotSupportedException();
    }

    /// <summary>Bytes that were already taken from a stream, then the rest of it.</summary>
    public static ChunkStream Rejoin(ReadOnlyMemory<byte> head, Stream tail) => new(ChunksOf(tail).Prepend(head));

    public static IEnumerable<ReadOnlyMemory<byte>> ChunksOf(Stream stream)
    {
        var buffer = new byte[ChunkBytes];
        for (int read; (read = stream.Read(buffer)) > 0;)
        {
            yield return buffer.AsMemory(0, read);
        }
    }

    /// <summary>The likely length, if it is known, spares the copies of a growing buffer.</summary>
    public static Memory<byte> ReadToEnd(Stream stream, long? likelyBytes = null)
    {
        var copy = new MemoryStream((int)Math.Min(likelyBytes ?? 0, Array.MaxLength));
        stream.CopyTo(copy);
        return copy.GetBuffer().AsMemory(0, (int)copy.Length);
    }

    public override int Read(Span<byte> buffer)
    {
        while (rest.IsEmpty && source.MoveNext())
        {
            rest = source.Current;
        }

        int length = Math.Min(buffer.Length, rest.Length);
        rest.Span[..length].CopyTo(buffer);
        rest = rest[length..];
        position += length;
        return length;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        source.Dispose();
        base.Dispose(disposing);
    }
}
