using System.Reflection;
using FairCut.Formats.Bytes;
using Parquet;
using Parquet.Schema;

namespace FairCut.Formats.Tables;

/// <summary>Parquet tables, one row group at a time. Parquet.Net has only asynchronous calls, which are waited for here.</summary>
internal static class ParquetCells
{
    private const int RowsPerGroup = 1 << 20;

    /// <summary>The names of the flat columns, then the rows.</summary>
    public static IEnumerable<object?[]> Read(Stream file)
    {
        var reader = Wait(() => ParquetReader.CreateAsync(file, leaveStreamOpen: true));
        var fields = reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray).ToArray();
        yield return [.. fields.Select(field => field.Name)];

        long rows = 0;
        for (int index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            if (Limits.ExpandsTooFar(file.Length, rows += group.RowCount))
            {
                throw new InvalidDataException($"it claims over {Limits.ExpansionRatio} rows for each of its bytes");
            }

            var columns = Array.ConvertAll(fields, field => Wait(() => ReadColumn(group, field)));
            for (int row = 0; row < group.RowCount; row++)
            {
                yield return Array.ConvertAll(columns, column => column.GetValue(row));
            }
        }
    }

    public static void WriteLabels(Stream output, IReadOnlyList<string> ids, IReadOnlyList<int> labels) => Wait(async () =>
    {
        var (vertex, cluster) = (new DataField<string>("vertex"), new DataField<int>("cluster"));
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(vertex, cluster), output);
        foreach (int[] vertices in Enumerable.Range(0, ids.Count).Chunk(RowsPerGroup))
        {
            using var group = writer.CreateRowGroup();
            await group.WriteAsync(vertex, Array.ConvertAll(vertices, v => ids[v]));
            await group.WriteAsync<int>(cluster, Array.ConvertAll(vertices, v => labels[v]));
        }

        return true;
    });

    // On the thread pool, so that a caller's synchronisation context cannot deadlock the wait.
    private static T Wait<T>(Func<Task<T>> work) => Task.Run(work).GetAwaiter().GetResult();

    private static async Task<Array> ReadColumn(ParquetRowGroupReader group, DataField field)
    {
        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
        {
            var texts = new string?[group.RowCount];
            await group.ReadAsync(field, texts.AsMemory());
            return texts;
        }

        if (field.ClrType == typeof(byte[]) || field.ClrType == typeof(ReadOnlyMemory<byte>))
        {
            var blobs = new byte[]?[group.RowCount];
            await group.ReadAsync(field, blobs.AsMemory());
            return blobs;
        }

        var read = typeof(ParquetCells).GetMethod(nameof(ReadValues), BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(field.ClrType);
        return await (Task<Array>)read.Invoke(null, [group, field])!;
    }

    private static async Task<Array> ReadValues<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            await group.ReadAsync(field, optional.AsMemory());
            return optional;
        }

        var values = new T[group.RowCount];
        await group.ReadAsync(field, values.AsMemory());
        return values;
    }
}
