using System.Numerics;
using FairCut.Formats.Cells;
using ParquetSharp;

namespace FairCut.Formats.Containers.Parquet;

/// <summary>
/// The cells of one column in one row group, which are decoded a batch at a time as they are asked for.
/// </summary>
internal abstract class ParquetColumn : IDisposable
{
    public static ParquetColumn Of(ColumnReader reader)
    {
        using var type = reader.ColumnDescriptor.LogicalType;
        int length = reader.ColumnDescriptor.TypeLength;
        bool isUnsigned = type is IntLogicalType { IsSigned: false };
        var writeBytes = ParquetValues.OfBytes(type);
        var writeWhole = ParquetValues.OfWhole(type);
        return reader switch
        {
            ColumnReader<bool> truths => Of(truths, (truth, cells) => cells.AddText(truth ? "True"u8 : "False"u8)),
            ColumnReader<int> wholes when isUnsigned => Of(wholes, (whole, cells) => cells.AddNumber((uint)whole)),
            ColumnReader<long> wholes when isUnsigned => Of(wholes, (whole, cells) => cells.AddNumber((ulong)whole)),
            ColumnReader<int> wholes => Of(wholes, (whole, cells) => writeWhole(whole, cells)),
            ColumnReader<long> wholes => Of(wholes, writeWhole),
            ColumnReader<Int96> times => Of(times, ParquetValues.WriteJulianTime),
            ColumnReader<float> floats => Of(floats, WriteFloat),
            ColumnReader<double> floats => Of(floats, WriteFloat),
            ColumnReader<ByteArray> texts => Of(texts, (text, cells) =>
                writeBytes(At(text.Pointer, text.Length), cells)),
            ColumnReader<FixedLenByteArray> texts =>
                Of(texts, (text, cells) => writeBytes(At(text.Pointer, length), cells)),
            _ => throw new InvalidDataException("a column is of no known type"),
        };
    }

    /// <summary>NaN is no value, as to pandas.</summary>
    public static void WriteFloat<T>(T number, CellWriter cells)
        where T : struct, INumber<T>
    {
        if (T.IsNaN(number))
        {
            cells.AddEmpty();
        }
        else
        {
            cells.AddNumber(number);
        }
    }

    public abstract void WriteNext(CellWriter cells);

    public abstract void Dispose();

    private static Batches<T> Of<T>(ColumnReader<T> reader, Action<T, CellWriter> write)
        where T : unmanaged => new(reader, write);

    // The bytes are the library's, and stay until its next batch.
    private static unsafe ReadOnlySpan<byte> At(nint pointer, int length) => new((void*)pointer, length);

    private sealed class Batches<T>(ColumnReader<T> reader, Action<T, CellWriter> write) : ParquetColumn
        where T : unmanaged
    {
        private const int BatchRows = 1024;

        private readonly short fullLevel = reader.ColumnDescriptor.MaxDefinitionLevel;

        // The values come without gaps, and a level for each row tells whether it has the next of them.
        private readonly T[] values = new T[BatchRows];
        private readonly short[] levels = new short[BatchRows];
        private long rows;
        private int row;
        private int taken;

        public override void WriteNext(CellWriter cells)
        {
            if (row == rows)
            {
                rows = reader.ReadBatch(BatchRows, levels, repLevels: default, values, out _);
                row = rows > 0 ? 0 : throw new InvalidDataException("it is damaged: a column ends before the others");
                taken = 0;
            }

            bool hasValue = levels[row] == fullLevel;
            row++;
            if (hasValue)
            {
                write(values[taken++], cells);
            }
            else
            {
                cells.AddEmpty();
            }
        }

        public override void Dispose() => reader.Dispose();
    }
}
