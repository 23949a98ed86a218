using System.Globalization;
using System.Numerics;
using Parquet.Meta;

namespace FairCut.Formats.Tables;

/// <summary>
/// The Parquet types that Parquet.Net rejects or rounds. Their annotation is taken off, so that the library hands over
/// the stored bytes or integers, and they are made text here.
/// </summary>
internal sealed record StoredValues(Func<ReadOnlyMemory<byte>, string?>? OfBytes, Func<long, string>? OfInteger)
{
    /// <summary>The most digits of a .NET decimal.</summary>
    private const int DecimalDigits = 28;

    private const long NanosecondsPerSecond = 1_000_000_000;

    /// <summary>Takes the annotation off a column that needs it, and returns how to show its values, or null.</summary>
    public static StoredValues? TakeOver(SchemaElement column)
    {
        var type = column.LogicalType;
        bool isDecimal = type?.DECIMAL is not null || column.ConvertedType == ConvertedType.DECIMAL;
        int scale = type?.DECIMAL?.Scale ?? column.Scale ?? 0;
        bool isWide = isDecimal && (type?.DECIMAL?.Precision ?? column.Precision) > DecimalDigits;
        var values = type switch
        {
            _ when isWide => new StoredValues(bytes => WideDecimal(bytes.Span, scale), null),
            { FLOAT16: not null } => new StoredValues(bytes => HalfFloat(bytes.Span), null),
            { TIMESTAMP.Unit: var unit } => new StoredValues(null, count => Timestamp(count, PerSecond(unit))),
            { TIME: not null } or { UNKNOWN: not null } or { BSON: not null } => new StoredValues(null, null),
            { GEOMETRY: not null } or { GEOGRAPHY: not null } or { VARIANT: not null } => new StoredValues(null, null),
            _ => null,
        };
        if (values is not null)
        {
            column.LogicalType = null;
            column.ConvertedType = null;
        }

        return values;
    }

    private static long PerSecond(TimeUnit unit) => unit switch
    {
        { MILLIS: not null } => 1000,
        { MICROS: not null } => 1_000_000,
        _ => NanosecondsPerSecond,
    };

    private static string? HalfFloat(ReadOnlySpan<byte> bytes)
    {
        var value = BitConverter.ToHalf(bytes);
        return Half.IsNaN(value) ? null : value.ToString(CultureInfo.InvariantCulture);
    }

    private static string WideDecimal(ReadOnlySpan<byte> bytes, int scale)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(scale, byte.MaxValue);
        var units = new BigInteger(bytes, isBigEndian: true);
        string digits = BigInteger.Abs(units).ToString(CultureInfo.InvariantCulture).PadLeft(scale + 1, '0');
        string text = $"{digits[..^scale]}.{digits[^scale..]}".TrimEnd('0').TrimEnd('.');
        return units.Sign < 0 ? $"-{text}" : text;
    }

    private static string Timestamp(long count, long perSecond)
    {
        long fraction = (count % perSecond + perSecond) % perSecond;
        long seconds = (count - fraction) / perSecond;
        bool isInCalendar = seconds >= DateTimeOffset.MinValue.ToUnixTimeSeconds()
            && seconds <= DateTimeOffset.MaxValue.ToUnixTimeSeconds();
        return isInCalendar
            ? CellText.OfTime(DateTime.UnixEpoch.AddSeconds(seconds), fraction * (NanosecondsPerSecond / perSecond))
            : count.ToString(CultureInfo.InvariantCulture);
    }
}
