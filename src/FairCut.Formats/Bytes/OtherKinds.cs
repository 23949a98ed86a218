using System.Text;

namespace FairCut.Formats.Bytes;

/// <summary>Kinds of file that are not read, known by their first bytes so that the refusal can name them.</summary>
internal static class OtherKinds
{
    private const string Unpack = "unpack it first", Export = "save the table as CSV or Parquet";

    // Each mark is Latin-1 text, at an offset.
    private static readonly (int At, string Mark, string Name, string Advice)[] Binary =
    [
        (4, "1AY&SY", "bzip2 data", Unpack), (0, "\u00FD7zXZ\0", "xz data", Unpack), (0, "(\u00B5/\u00FD", "Zstandard data", Unpack),
        (0, "\u0004\"M\u0018", "LZ4 data", Unpack),
        (0, "7z\u00BC\u00AF", "a 7-Zip archive", Unpack), (0, "Rar!\u001A", "a RAR archive", Unpack),
        (257, "ustar\0", "a tar archive", Unpack), (257, "ustar  \0", "a tar archive", Unpack),
        (0, "PK\u0005\u0006", "an empty zip archive", Export),
        (0, "\u0089HDF", "an HDF5 file", Export), (0, "MATLAB 5.0 MAT", "a MATLAB file", Export),
        (0, "MATLAB 7.3 MAT", "a MATLAB file", Export),
        (0, "ARROW1\0", "an Arrow or Feather file", Export),
        (0, "FEA1\0", "a Feather file", Export), (0, "Obj\u0001", "an Avro file", Export),
        (0, "SQLite format 3", "an SQLite database", Export),
        (8, "DUCK@\0", "a DuckDB database", Export), (0, "ORC\n", "an ORC file", Export),
        (0, "X\n\0\0\0", "an R object", Export), (0, "RDX2\n", "an R workspace", Export), (0, "RDX3\n", "an R workspace", Export),
        (0, "<stata_dta>", "a Stata file", Export), (0, "$FL2@", "an SPSS file", Export),
        (0, "%PDF-", "a PDF document", Export), (0, "\u0089PNG", "a PNG image", Export), (0, "\u00FF\u00D8\u00FF", "a JPEG image", Export),
    ];

    /// <exception cref="InvalidDataException">The bytes start such a file.</exception>
    public static void Refuse(ReadOnlySpan<byte> head)
    {
        if (head is [0x80, >= 2 and <= 5, ..])
        {
            throw Refusal("a Python pickle", $"loading one can run code, so {Export}");
        }

        string start = Encoding.Latin1.GetString(head[..Math.Min(head.Length, 300)]);
        foreach (var (at, mark, name, advice) in Binary)
        {
            if (string.CompareOrdinal(start, Math.Min(at, start.Length), mark, 0, mark.Length) == 0)
            {
                throw Refusal(name, advice);
            }
        }
    }

    public static InvalidDataException Refusal(string name, string advice = Export) => new($"it is {name}, which is not read; {advice}");
}
