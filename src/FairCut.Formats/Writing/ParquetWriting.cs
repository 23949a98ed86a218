using Parquet;
using Parquet.Schema;

namespace FairCut.Formats.Writing;

internal static class ParquetWriting
{
    public static void Write(Stream output, int rows, OutputColumn[] columns) => Task.Run(async () =>
    {
        DataField[] fields = Array.ConvertAll(columns, DataField (column) =>
            column.Type == typeof(string) ? new DataField<string>(column.Name)
            : column.Type == typeof(int) ? new DataField<int?>(column.Name)
            : column.Type == typeof(bool) ? new DataField<bool?>(column.Name)
            : new DataField<double?>(column.Name));
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), output);
        foreach (int[] block in Enumerable.Range(0, rows).Chunk(1 << 16))
        {
            using var group = writer.CreateRowGroup();
            foreach (var (column, field) in columns.Zip(fields))
            {
                T[] Cells<T>(Func<object?, T> convert) => Array.ConvertAll(block, row => convert(column.CellAt(row)));
                await (column.Type == typeof(string) ? group.WriteAsync(field, Cells(cell => (string?)cell))
                    : column.Type == typeof(int) ? group.WriteAsync<int>(field, Cells(cell => (int?)cell))
                    : column.Type == typeof(bool) ? group.WriteAsync<bool>(field, Cells(cell => (bool?)cell))
                    : group.WriteAsync<double>(field, Cells(cell => (double?)(decimal?)cell)));
            }
        }
    }).GetAwaiter().GetResult();
}
