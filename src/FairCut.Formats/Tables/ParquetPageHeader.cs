namespace FairCut.Formats.Tables;

/// <summary>The sizes in a Parquet page's header, by their field numbers in parquet.thrift.</summary>
internal sealed class ParquetPageHeader(ThriftStruct header)
{
    private static readonly (int, int) PlainSize = (0, 2), PackedSize = (0, 3);
    private static readonly (int, int) DefinitionBytes = (8, 5), RepetitionBytes = (8, 6), IsCompressed = (8, 7);

    public int Length => header.Length;

    public int PlainBytes => ValueOf(PlainSize);

    public int PackedBytes => ValueOf(PackedSize);

    /// <summary>A page of version 2 starts with its levels, which are never compressed.</summary>
    public int LevelBytes => ValueOf(DefinitionBytes) + ValueOf(RepetitionBytes);

    public bool IsPacked => ValueOf(IsCompressed) is 0 or ThriftStruct.True;

    /// <summary>Writes the header with the plain size in place of the packed one.</summary>
    public void WriteAsPlain(ReadOnlySpan<byte> page, Stream output)
    {
        var packed = header.Numbers[PackedSize].Place;
        output.Write(page[..packed.Start]);
        output.Write(page[header.Numbers[PlainSize].Place]);
        output.Write(page[packed.End..Length]);
    }

    private int ValueOf((int, int) field) => checked((int)header.Numbers.GetValueOrDefault(field).Value);
}
