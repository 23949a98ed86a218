using ParquetSharp;

namespace FairCut.Formats.Writing;

/// <summary>Writes a table as Parquet. Costs become doubles, which every reader takes.</summary>
internal static class ParquetWriting
{
    private const int RowsPerGroup = 1 << 18;

    public static void Write(Stream output, int rows, OutputColumn[] columns)
    {
        var declared = Array.ConvertAll(columns, Declared);
        using var file = new ParquetFileWriter(output, declared, compression: Compression.Snappy, leaveOpen: true);
        for (int first = 0; first < rows; first += RowsPerGroup)
        {
            using var group = file.AppendRowGroup();
            foreach (var column in columns)
            {
                using var writer = group.NextColumn();
                object?[] cells = [.. Enumerable.Range(first, Math.Min(RowsPerGroup, rows - first))
                    .Select(column.CellAt)];
                Write(writer, cells);
            }
        }

        file.Close();
    }

    private static Column Declared(OutputColumn column) => Type.GetTypeCode(column.Type) switch
    {
        TypeCode.String => new Column<string>(column.Name),
        TypeCode.Int32 => new Column<int?>(column.Name),
        TypeCode.Boolean => new Column<bool?>(column.Name),
        _ => new Column<double?>(column.Name),
    };

    private static void Write(ColumnWriter writer, object?[] cells)
    {
        short[] levels = Array.ConvertAll(cells, cell => (short)(cell is null ? 0 : 1));
        void WriteValues<T>(ColumnWriter<T> typed, IEnumerable<T> values)
            where T : unmanaged => typed.WriteBatch(levels.Length, levels, repLevels: default, values.ToArray());

        switch (writer)
        {
            case ColumnWriter<int> wholes:
                WriteValues(wholes, cells.OfType<int>());
                break;
            case ColumnWriter<bool> truths:
                WriteValues(truths, cells.OfType<bool>());
                break;
            case ColumnWriter<double> floats:
                WriteValues(floats, cells.OfType<decimal>().Select(decimal.ToDouble));
                break;
            case ColumnWriter<ByteArray> texts:
                using (var pinned = new ByteBuffer(blockSize: 1 << 16))
                {
                    WriteValues(texts, cells.OfType<string>().Select(text => LogicalWrite.FromString(text, pinned)));
                }

                break;
        }
    }
}
