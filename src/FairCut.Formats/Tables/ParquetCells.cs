using System.Numerics;
using FairCut.Formats.Bytes;
using FairCut.Support;
using Parquet;
using Parquet.Schema;

namespace FairCut.Formats.Tables;

/// <summary>A Parquet table, one row group at a time. Parquet.Net has only asynchronous calls, which are waited for here.</summary>
internal sealed class ParquetCells : IDisposable
{
    private readonly Input input;
    private readonly ParquetReader reader;
    private readonly long fileBytes;
    private readonly DataField[] fields;
    private readonly Dictionary<string, string?> constants;
    private readonly Dictionary<Parquet.Meta.SchemaElement, StoredValues?> stored;

    /// <summary>The file in memory, if its columns must be expanded for the library.</summary>
    private readonly MemoryStream? copy;

    /// <param name="file">It must be able to seek.</param>
    /// <param name="input">Is told of the columns that are passed over.</param>
    /// <param name="constants">More columns, each with one value for all rows.</param>
    public ParquetCells(Stream file, Input input, Dictionary<string, string?> constants)
    {
        this.input = input;
        this.constants = constants;
        fileBytes = file.Length;
        reader = Open(file);
        if (HadoopLz4.IsIn(reader.Metadata!))
        {
            copy = new MemoryStream();
            file.Position = 0;
            file.CopyTo(copy);
            reader = Open(copy);
        }

        stored = reader.Metadata!.Schema.ToDictionary(column => column, StoredValues.TakeOver);
        fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        input.NestedColumns = [.. reader.Schema.Fields.Except(fields).Select(field => field.Name)];
        string[] own = Array.ConvertAll(fields, field => field.Name);
        Names = [.. own, .. constants.Keys.Except(own)];
    }

    /// <summary>Adds a row's cell. Each row is asked for once, in order.</summary>
    private delegate void Column(int row, CellWriter cells);

    /// <summary>The names of the flat columns.</summary>
    public string[] Names { get; }

    public static bool Recognises(Stream file)
    {
        Span<byte> mark = stackalloc byte[4];
        file.ReadAtLeast(mark, mark.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return mark.SequenceEqual("PAR1"u8);
    }

    /// <summary>The names of the flat columns, then the rows.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Read(Stream file, Input input)
    {
        using var table = new ParquetCells(file, input, []);
        yield return CellWriter.Header(table.Names);
        foreach (var chunk in table.Rows(table.Names))
        {
            yield return chunk;
        }
    }

    public void Dispose() => copy?.Dispose();

    /// <summary>The rows, with the columns in the order of these names.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Rows(string[] order)
    {
        int[] positions = order.SequenceEqual(Names)
            ? Labelling.Identity(order.Length)
            : Array.ConvertAll(order, name => Array.IndexOf(Names, name));
        long rows = 0;
        for (int index = 0; index < reader.RowGroupCount; index++)
        {
            if (copy is not null)
            {
                copy.SetLength(fileBytes);
                HadoopLz4.Expand(reader.Metadata!.RowGroups[index], copy);
            }

            using var group = reader.OpenRowGroupReader(index);
            rows += group.RowCount;
            if (Limits.ExpandsTooFar(fileBytes, rows))
            {
                throw new InvalidDataException($"it claims over {Limits.ExpansionRatio} rows for each of its bytes");
            }

            var columns = Array.ConvertAll(positions, position => ColumnAt(position, group));
            var numbers = Enumerable.Range(0, (int)group.RowCount);
            foreach (var chunk in CellWriter.Lines(numbers, (row, cells) => WriteRow(columns, row, cells)))
            {
                yield return chunk;
            }
        }
    }

    // The library reads a copy of the footer, and never returns from one that does not end.
    private static ParquetReader Open(Stream file)
    {
        Span<byte> tail = stackalloc byte[8];
        file.Position = Math.Max(0, file.Length - tail.Length);
        file.ReadAtLeast(tail, tail.Length, throwOnEndOfStream: false);
        int footerBytes = BitConverter.ToInt32(tail);
        if (tail.EndsWith("PAR1"u8) && footerBytes >= 0 && footerBytes <= file.Length - tail.Length)
        {
            var footer = new byte[footerBytes];
            file.Position = file.Length - tail.Length - footerBytes;
            file.ReadExactly(footer);
            ThriftStruct.Read(footer);
        }

        return Wait(() => ParquetReader.CreateAsync(new StrictEndStream(file), leaveStreamOpen: true));
    }

    private static void WriteRow(Column[] columns, int row, CellWriter cells)
    {
        foreach (var column in columns)
        {
            column(row, cells);
        }
    }

    // On the thread pool, so that a caller's synchronisation context cannot deadlock the wait.
    private static T Wait<T>(Func<Task<T>> work) => Task.Run(work).GetAwaiter().GetResult();

    // A date may lie beyond what .NET can hold. Its column is then empty, which is a fault only if the graph uses it.
    private Column ColumnAt(int position, ParquetRowGroupReader group)
    {
        if (position >= fields.Length)
        {
            string? constant = constants[Names[position]];
            return (_, cells) => cells.Add(constant);
        }

        var field = fields[position];
        try
        {
            return Wait(() => stored[field.SchemaElement!] switch
            {
                { OfBytes: { } text } => ReadValues<ReadOnlyMemory<byte>>(group, field, (bytes, cells) => cells.Add(text(bytes))),
                { OfInteger: { } text } => ReadValues<long>(group, field, (count, cells) => cells.Add(text(count))),
                _ => ReadColumn(group, field),
            });
        }
        catch (Exception failure) when (!field.ClrType.IsPrimitive && !IsText(field) && failure is not OutOfMemoryException)
        {
            if (field.ClrType == typeof(decimal))
            {
                input.Warn($"the numbers in the column {Input.Show(field.Name)} cannot be read, and were passed over");
            }

            return (_, cells) => cells.Add(null);
        }
    }

    private static bool IsText(DataField field) => field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>);

    // Each type is named, since code that is compiled ahead of time cannot make a generic method on demand.
    private static async Task<Column> ReadColumn(ParquetRowGroupReader group, DataField field)
    {
        var type = field.ClrType;
        if (IsText(field))
        {
            return await ReadValues<ReadOnlyMemory<char>>(group, field, (text, cells) => cells.AddText(text.Span));
        }

        if (type == typeof(byte[]) || type == typeof(ReadOnlyMemory<byte>))
        {
            var blobs = new byte[]?[group.RowCount];
            await group.ReadAsync(field, blobs.AsMemory());
            return (row, cells) => cells.Add(blobs[row]);
        }

        return await (Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => ReadOthers<bool>(group, field),
            TypeCode.SByte => ReadNumbers<sbyte>(group, field),
            TypeCode.Byte => ReadNumbers<byte>(group, field),
            TypeCode.Int16 => ReadNumbers<short>(group, field),
            TypeCode.UInt16 => ReadNumbers<ushort>(group, field),
            TypeCode.Int32 => ReadNumbers<int>(group, field),
            TypeCode.UInt32 => ReadNumbers<uint>(group, field),
            TypeCode.Int64 => ReadNumbers<long>(group, field),
            TypeCode.UInt64 => ReadNumbers<ulong>(group, field),
            TypeCode.Single => ReadNumbers<float>(group, field),
            TypeCode.Double => ReadNumbers<double>(group, field),
            TypeCode.Decimal => ReadNumbers<decimal>(group, field),
            TypeCode.DateTime => ReadOthers<DateTime>(group, field),
            _ when type == typeof(Guid) => ReadOthers<Guid>(group, field),
            _ when type == typeof(DateOnly) => ReadOthers<DateOnly>(group, field),
            _ => throw new NotSupportedException($"a column of {type.Name}"),
        });
    }

    private static Task<Column> ReadNumbers<T>(ParquetRowGroupReader group, DataField field)
        where T : struct, INumber<T> => ReadValues<T>(group, field, (value, cells) =>
        {
            if (T.IsNaN(value))
            {
                cells.Add(null);
            }
            else
            {
                cells.AddNumber(value);
            }
        });

    private static Task<Column> ReadOthers<T>(ParquetRowGroupReader group, DataField field)
        where T : struct => ReadValues<T>(group, field, (value, cells) => cells.Add(value));

    private static async Task<Column> ReadValues<T>(ParquetRowGroupReader group, DataField field, Action<T, CellWriter> write)
        where T : struct
    {
        // The values come without gaps, and a level for each row tells whether it has the next of them.
        var values = new T[group.RowCount];
        var levels = new int[group.RowCount];
        int taken = 0;
        await group.ReadRawAsync<T>(field, values, field.MaxDefinitionLevel > 0 ? levels : default(Memory<int>?), repetitionLevels: null);
        return (row, cells) =>
        {
            if (levels[row] == field.MaxDefinitionLevel)
            {
                write(values[taken++], cells);
            }
            else
            {
                cells.Add(null);
            }
        };
    }
}
