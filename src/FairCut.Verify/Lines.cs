using System.Globalization;
using System.IO.Compression;
using System.Text;
using FairCut.Support;

namespace FairCut.Verify;

/// <summary>A certificate, line by line. Each line is a keyword and the rest.</summary>
internal sealed class Lines : IDisposable
{
    private const int LongestLine = 1 << 24, MostExpansion = 200, FreeCharacters = 1 << 24;

    private readonly ChunkStream bytes;
    private readonly StreamReader reader;
    private readonly StringBuilder buffer = new();
    private readonly CancellationToken cancellation;
    private long characters;
    private (string Keyword, string Text)? ahead;

    public Lines(Stream certificate, CancellationToken cancellation)
    {
        var mark = new byte[2];
        bytes = ChunkStream.Rejoin(mark.AsMemory(
            0, certificate.ReadAtLeast(mark, mark.Length, throwOnEndOfStream: false)), certificate);
        bool isPacked = mark is [0x1F, 0x8B];
        reader = new StreamReader(isPacked ? new GZipStream(bytes, CompressionMode.Decompress) : bytes);
        this.cancellation = cancellation;
    }

    /// <summary>Of the last line read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>Of the format, once the first line is read.</summary>
    public int Version { get; private set; }

    public string Rest { get; private set; } = "";

    /// <summary>The next line's keyword.</summary>
    public string Peek() => (ahead ??= Read() ?? throw new CertificateException($"it is cut short after line {Number}")).Keyword;

    /// <summary>Moves on to the next line, which must have this keyword.</summary>
    public Lines Next(string keyword)
    {
        Require(Peek() == keyword, $"expected '{keyword}'");
        Rest = ahead!.Value.Text;
        ahead = null;
        return this;
    }

    public void ReadVersion()
    {
        Require(Next("faircut-certificate").Rest is "1" or "2" or "3" or "4", "only versions 1 to 4 are known");
        Version = (int)Numbers(1, 1)[0];
    }

    public long[] Numbers(int least, int most = int.MaxValue)
    {
        string[] words = Rest.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Require(words.Length >= least && words.Length <= most, "the line has too few numbers or too many");
        return Array.ConvertAll(
            words, word => long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number)
            ? number
            : throw Fault("expected whole numbers of up to 64 bits"));
    }

    public void End()
    {
        Next("end");
        Require(Read() is null, "there is more after the end");
    }

    public void Require(bool holds, string cause)
    {
        if (!holds)
        {
            throw Fault(cause);
        }
    }

    public CertificateException Fault(string cause) => new($"line {Number}: {cause}");

    public void Dispose()
    {
        reader.Dispose();
        bytes.Dispose();
    }

    private (string Keyword, string Text)? Read()
    {
        cancellation.ThrowIfCancellationRequested();
        if (reader.Peek() < 0)
        {
            return null;
        }

        Number++;
        buffer.Clear();
        for (int next; (next = reader.Read()) is not (-1 or '\n');)
        {
            Require(buffer.Append((char)next).Length <= LongestLine, "the line is longer than the limit of 16 MB");
        }

        characters += buffer.Length + 1;
        Require(characters <= FreeCharacters + MostExpansion * bytes.Position,
            "it expands too far; if that is right, unpack it first");
        string[] parts = buffer.ToString().TrimEnd().Split(' ', 2);
        return (parts[0], parts.Length > 1 ? parts[1] : "");
    }
}
