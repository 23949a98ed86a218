using System.Globalization;
using System.Numerics;
using System.Text.Unicode;
using FairCut.Formats.Cells;
using ParquetSharp;

namespace FairCut.Formats.Containers.Parquet;

/// <summary>Writes stored values as the text that their users know, by the type that their column declares.</summary>
internal static class ParquetValues
{
    private const long NanosecondsPerSecond = 1_000_000_000, SecondsPerDay = 86_400;
    private const int UuidBytes = 16;

    public static Action<long, CellWriter> OfWhole(LogicalType type) => type switch
    {
        DecimalLogicalType { Scale: var scale } => (units, cells) => cells.AddText(Decimal(units, scale)),
        DateLogicalType => (days, cells) => cells.AddText(Time(days * SecondsPerDay, perSecond: 1)),
        TimestampLogicalType { TimeUnit: var unit } => (count, cells) => cells.AddText(Time(count, PerSecond(unit))),
        _ => (whole, cells) => cells.AddNumber(whole),
    };

    public static Action<ReadOnlySpan<byte>, CellWriter> OfBytes(LogicalType type) => type switch
    {
        DecimalLogicalType { Scale: var scale } => (bytes, cells) =>
            cells.AddText(Decimal(new BigInteger(bytes, isBigEndian: true), scale)),
        Float16LogicalType => (bytes, cells) => ParquetColumn.WriteFloat(BitConverter.ToHalf(bytes), cells),
        UuidLogicalType => WriteBinary,
        NoneLogicalType => (bytes, cells) => WriteIf(IsPrintable(bytes), bytes, cells),
        _ => (bytes, cells) => WriteIf(Utf8.IsValid(bytes), bytes, cells),
    };

    /// <summary>The time stamp of Impala and Spark: nanoseconds into a day, and that day's Julian number.</summary>
    public static void WriteJulianTime(Int96 time, CellWriter cells)
    {
        const long JulianDayOfEpoch = 2_440_588;
        long nanoseconds = ((long)time.B << 32) | (uint)time.A;
        cells.AddText(Time((time.C - JulianDayOfEpoch) * (Int128)SecondsPerDay * NanosecondsPerSecond + nanoseconds,
            NanosecondsPerSecond));
    }

    // Older writers do not declare their text as such.
    private static bool IsPrintable(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) && !bytes.ContainsAnyInRange((byte)0, (byte)0x1F);

    private static void WriteIf(bool isText, ReadOnlySpan<byte> bytes, CellWriter cells)
    {
        if (isText)
        {
            cells.AddText(bytes);
        }
        else
        {
            WriteBinary(bytes, cells);
        }
    }

    private static void WriteBinary(ReadOnlySpan<byte> bytes, CellWriter cells) =>
        cells.AddText(bytes.Length == UuidBytes
            ? new Guid(bytes, bigEndian: true).ToString()
            : Convert.ToHexString(bytes));

    private static long PerSecond(TimeUnit unit) => unit switch
    {
        TimeUnit.Millis => 1000,
        TimeUnit.Micros => 1_000_000,
        _ => NanosecondsPerSecond,
    };

    // Without the zeros that the column's scale pads it with.
    private static string Decimal(BigInteger units, int scale)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Max(scale, units.GetByteCount()), byte.MaxValue);
        string digits = BigInteger.Abs(units).ToString(CultureInfo.InvariantCulture).PadLeft(scale + 1, '0');
        string text = $"{digits[..^scale]}.{digits[^scale..]}".TrimEnd('0').TrimEnd('.');
        return units.Sign < 0 ? $"-{text}" : text;
    }

    // A time beyond the calendar is written as its count.
    private static string Time(Int128 count, long perSecond)
    {
        long fraction = (long)((count % perSecond + perSecond) % perSecond);
        var seconds = (count - fraction) / perSecond;
        return seconds >= DateTimeOffset.MinValue.ToUnixTimeSeconds()
            && seconds <= DateTimeOffset.MaxValue.ToUnixTimeSeconds()
            ? CellText.OfTime(DateTime.UnixEpoch.AddSeconds((long)seconds),
                fraction * (NanosecondsPerSecond / perSecond))
            : count.ToString(CultureInfo.InvariantCulture);
    }
}
