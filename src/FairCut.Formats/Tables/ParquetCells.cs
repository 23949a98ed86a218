using FairCut.Formats.Bytes;
using Parquet;
using Parquet.Schema;

namespace FairCut.Formats.Tables;

/// <summary>Parquet tables, one row group at a time. Parquet.Net has only asynchronous calls, which are waited for here.</summary>
internal static class ParquetCells
{
    private const int RowsPerGroup = 1 << 20;

    /// <summary>The names of the flat columns, then the rows.</summary>
    public static IEnumerable<object?[]> Read(Stream file, Action<string> warn)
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

            var columns = Array.ConvertAll(fields, field => TryRead(group, field, warn));
            for (int row = 0; row < group.RowCount; row++)
            {
                yield return Array.ConvertAll(columns, column => column?.GetValue(row));
            }
        }
    }

    /// <summary>Each cluster is written as its number if there are numbers, else as its name.</summary>
    public static void WriteLabels(Stream output, IReadOnlyList<string> ids, IReadOnlyList<int> labels, int[]? numbers, IReadOnlyList<string>? names) => Wait(async () =>
    {
        DataField vertex = new DataField<string>("vertex"), cluster = numbers is null ? new DataField<string>("cluster") : new DataField<int>("cluster");
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(vertex, cluster), output);
        foreach (int[] vertices in Enumerable.Range(0, ids.Count).Chunk(RowsPerGroup))
        {
            using var group = writer.CreateRowGroup();
            await group.WriteAsync(vertex, Array.ConvertAll(vertices, v => ids[v]));
            await (numbers is null
                ? group.WriteAsync(cluster, Array.ConvertAll(vertices, v => names![labels[v]]))
                : group.WriteAsync<int>(cluster, Array.ConvertAll(vertices, v => numbers[labels[v]])));
        }

        return true;
    });

    // On the thread pool, so that a caller's synchronisation context cannot deadlock the wait.
    private static T Wait<T>(Func<Task<T>> work) => Task.Run(work).GetAwaiter().GetResult();

    // A date or a decimal may lie beyond what .NET can hold. Its column is then empty, which is a fault only if the graph uses it.
    private static Array? TryRead(ParquetRowGroupReader group, DataField field, Action<string> warn)
    {
        try
        {
            return Wait(() => ReadColumn(group, field));
        }
        catch (Exception failure) when (!field.ClrType.IsPrimitive && !IsText(field) && failure is not OutOfMemoryException)
        {
            if (field.ClrType == typeof(decimal))
            {
                warn($"the column {Input.Show(field.Name)} holds numbers that are too long to read, and was passed over");
            }

            return null;
        }
    }

    private static bool IsText(DataField field) => field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>);

    // Each type is named, since code that is compiled ahead of time cannot make a generic method on demand.
    private static async Task<Array> ReadColumn(ParquetRowGroupReader group, DataField field)
    {
        var type = field.ClrType;
        if (IsText(field))
        {
            var texts = new string?[group.RowCount];
            await group.ReadAsync(field, texts.AsMemory());
            return texts;
        }

        if (type == typeof(byte[]) || type == typeof(ReadOnlyMemory<byte>))
        {
            var blobs = new byte[]?[group.RowCount];
            await group.ReadAsync(field, blobs.AsMemory());
            return blobs;
        }

        return await (Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => ReadValues<bool>(group, field),
            TypeCode.SByte => ReadValues<sbyte>(group, field),
            TypeCode.Byte => ReadValues<byte>(group, field),
            TypeCode.Int16 => ReadValues<short>(group, field),
            TypeCode.UInt16 => ReadValues<ushort>(group, field),
            TypeCode.Int32 => ReadValues<int>(group, field),
            TypeCode.UInt32 => ReadValues<uint>(group, field),
            TypeCode.Int64 => ReadValues<long>(group, field),
            TypeCode.UInt64 => ReadValues<ulong>(group, field),
            TypeCode.Single => ReadValues<float>(group, field),
            TypeCode.Double => ReadValues<double>(group, field),
            TypeCode.Decimal => ReadValues<decimal>(group, field),
            TypeCode.DateTime => ReadValues<DateTime>(group, field),
            _ when type == typeof(Guid) => ReadValues<Guid>(group, field),
            _ when type == typeof(DateOnly) => ReadValues<DateOnly>(group, field),
            _ => throw new NotSupportedException($"a column of {type.Name}"),
        });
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
