namespace FairCut.Formats.Tables;

/// <summary>A walk through a struct in Thrift's compact protocol, in which Parquet describes its files and pages.</summary>
internal sealed class ThriftStruct
{
    /// <summary>A truth value is held in its field's type.</summary>
    public const int True = 1;

    private const int False = 2, Byte = 3, Int16 = 4, Int32 = 5, Int64 = 6, Double = 7, Binary = 8, List = 9, Struct = 12;
    private const int LongList = 15, MostDepth = 16;

    /// <summary>The numbers of the struct, with a parent of 0, and of the structs directly in it.</summary>
    public Dictionary<(int Parent, int Field), (long Value, Range Place)> Numbers { get; } = [];

    public int Length { get; private set; }

    /// <exception cref="InvalidDataException">The struct does not end within the bytes.</exception>
    public static ThriftStruct Read(ReadOnlySpan<byte> bytes)
    {
        var read = new ThriftStruct();
        read.ReadFields(bytes, parent: 0, depth: 0);
        return read;
    }

    private static InvalidDataException Damaged() => new("the Parquet file is damaged");

    private void ReadFields(ReadOnlySpan<byte> bytes, int parent, int depth)
    {
        int field = 0;
        for (int mark = Next(bytes); mark != 0; mark = Next(bytes))
        {
            int step = mark >> 4;
            int type = mark & 15;
            field = step > 0 ? field + step : (int)ReadSigned(bytes);
            int start = Length;
            long value = type is True or False ? type : ReadValue(bytes, type, field, depth + 1);
            if (depth < 2)
            {
                Numbers[(parent, field)] = (value, start..Length);
            }
        }
    }

    // Returns the value if it is a whole number.
    private long ReadValue(ReadOnlySpan<byte> bytes, int type, int field, int depth)
    {
        switch (type)
        {
            case True or False or Byte:
                return Next(bytes);
            case Int16 or Int32 or Int64:
                return ReadSigned(bytes);
            case Double or Binary:
                ulong skipped = type == Double ? sizeof(double) : ReadUnsigned(bytes);
                Length += (int)Math.Min(skipped, (ulong)(bytes.Length - Length));
                return Length < bytes.Length ? 0 : throw Damaged();
            case List when depth < MostDepth:
                int mark = Next(bytes);
                for (ulong left = mark >> 4 == LongList ? ReadUnsigned(bytes) : (ulong)(mark >> 4); left > 0; left--)
                {
                    ReadValue(bytes, mark & 15, field, depth + 1);
                }

                return 0;
            case Struct when depth < MostDepth:
                ReadFields(bytes, field, depth);
                return 0;
            default:
                throw Damaged();
        }
    }

    private long ReadSigned(ReadOnlySpan<byte> bytes)
    {
        ulong zigzag = ReadUnsigned(bytes);
        return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
    }

    private ulong ReadUnsigned(ReadOnlySpan<byte> bytes)
    {
        ulong value = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte part = Next(bytes);
            value |= (ulong)(part & 0x7F) << shift;
            if (part < 0x80)
            {
                return value;
            }
        }
    }

    private byte Next(ReadOnlySpan<byte> bytes) => Length < bytes.Length ? bytes[Length++] : throw Damaged();
}
