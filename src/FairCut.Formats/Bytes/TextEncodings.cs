using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace FairCut.Formats.Bytes;

/// <summary>Tells the encoding of a text from its first bytes, and copes with text that has none.</summary>
internal static partial class TextEncodings
{
    /// <summary>Reads what is valid as UTF-8 and each other byte as Windows-1252, so one stray byte does not garble the rest.</summary>
    public static string DecodeMixed(ReadOnlySpan<byte> text)
    {
        var windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var decoded = new char[text.Length];
        int length = 0;
        while (!text.IsEmpty)
        {
            Utf8.ToUtf16(text, decoded.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            var stray = text[read..Math.Min(read + 1, text.Length)];
            length += written + windows.GetChars(stray, decoded.AsSpan(length + written));
            text = text[(read + stray.Length)..];
        }

        return new string(decoded, 0, length);
    }

    /// <summary>The encoding that the text marks or declares, else null, and the length of its byte-order mark.</summary>
    public static (Encoding? Encoding, int MarkLength) Detect(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
        [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
        _ => (head.StartsWith("<?xml"u8) ? DeclaredInXml(head) : null, 0),
    };

    private static Encoding? DeclaredInXml(ReadOnlySpan<byte> head)
    {
        // The declaration was legible as single bytes, so one that says UTF-16 is stale.
        string name = XmlEncoding().Match(Encoding.Latin1.GetString(head[..Math.Min(head.Length, 200)])).Groups[1].Value;
        return name.Length == 0 || name.StartsWith("utf", StringComparison.OrdinalIgnoreCase) ? null : ByName(name);
    }

    private static Encoding ByName(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new InvalidDataException($"it declares the unknown encoding '{name}'");
        }
    }

    [GeneratedRegex("""^[^>]*encoding\s*=\s*["']([^"']+)""")]
    private static partial Regex XmlEncoding();
}
