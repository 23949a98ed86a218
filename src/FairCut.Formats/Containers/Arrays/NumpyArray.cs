using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using FairCut.Formats.Bytes;

namespace FairCut.Formats.Containers.Arrays;

/// <summary>An array of numbers or text in numpy's <c>.npy</c> format. Arrays of Python objects are pickles, and are refused.</summary>
internal sealed partial class NumpyArray
{
    private readonly Memory<byte> data;
    private readonly char kind;
    private readonly int itemBytes;
    private readonly bool isByColumn;

    public NumpyArray(Memory<byte> file)
    {
        int lengthBytes = file.Span is [_, _, _, _, _, _, 1, ..] ? 2 : 4, start = 8 + lengthBytes;
        long length = file.Length < 12 ? int.MaxValue
            : lengthBytes == 2 ? BitConverter.ToUInt16(file.Span[8..])
            : BitConverter.ToUInt32(file.Span[8..]);
        string text = Recognises(file.Span) && start + length <= file.Length
            ? Encoding.Latin1.GetString(file.Span.Slice(start, (int)length))
            : throw Damaged();
        if (text.Contains("'descr': [", StringComparison.Ordinal) || text.Contains("'|O'", StringComparison.Ordinal))
        {
            throw OtherKinds.Refusal("a numpy array of records or of Python objects", "save an array of numbers");
        }

        var header = Header().Match(text) is { Success: true } found ? found.Groups : throw Damaged();
        kind = header["kind"].Value[0];
        itemBytes = int.Parse(header["bytes"].ValueSpan, CultureInfo.InvariantCulture) * (kind == 'U' ? 4 : 1);
        isByColumn = header["fortran"].Value == "True";
        Shape = [.. header["size"].Captures.Select(size => int.Parse(size.ValueSpan, CultureInfo.InvariantCulture))];
        data = file[(start + (int)length)..];
        if (itemBytes == 0 || Shape.Aggregate((double)itemBytes, (bytes, size) => bytes * size) != data.Length)
        {
            throw Damaged();
        }

        for (int at = 0, unit = kind == 'U' ? 4 : itemBytes; header["order"].Value == ">" && at < data.Length; at += unit)
        {
            data.Span.Slice(at, unit).Reverse();
        }
    }

    public int[] Shape { get; }

    public int Count => data.Length / itemBytes;

    public object this[int index]
    {
        get
        {
            var item = data.Span.Slice(index * itemBytes, itemBytes);
            return (kind, itemBytes) switch
            {
                ('f', 8) => MemoryMarshal.Read<double>(item),
                ('f', 4) => MemoryMarshal.Read<float>(item),
                ('f', 2) => MemoryMarshal.Read<Half>(item),
                ('i', 8) => MemoryMarshal.Read<long>(item),
                ('i', 4) => MemoryMarshal.Read<int>(item),
                ('i', 2) => MemoryMarshal.Read<short>(item),
                ('i', 1) => (sbyte)item[0],
                ('u', 8) => MemoryMarshal.Read<ulong>(item),
                ('u', 4) => MemoryMarshal.Read<uint>(item),
                ('u', 2) => MemoryMarshal.Read<ushort>(item),
                ('u' or 'b', 1) => item[0],
                ('U', _) => Encoding.UTF32.GetString(item).TrimEnd('\0'),
                ('S', _) => Encoding.UTF8.GetString(item).TrimEnd('\0'),
                _ => throw OtherKinds.Refusal($"a numpy array of the type {kind}{itemBytes}", "save it as float64"),
            };
        }
    }

    public static bool Recognises(ReadOnlySpan<byte> head) => head is [0x93, ..] && head[1..].StartsWith("NUMPY"u8);

    /// <summary>The rows of a file that holds a table.</summary>
    public static IEnumerable<object?[]> Rows(Memory<byte> file)
    {
        var array = new NumpyArray(file);
        if (array.Shape is not [var rows, > 1 and var columns])
        {
            throw new InvalidDataException(
                $"the array has the shape ({string.Join(", ", array.Shape)}), and a graph is a square matrix or a row for each edge");
        }

        // Two or three long rows hold an edge in each column, as PyTorch Geometric's edge index does.
        bool isByColumn = array.isByColumn;
        if (rows is 2 or 3 && columns > 3)
        {
            (rows, columns) = (columns, rows);
            isByColumn = !isByColumn;
        }

        for (int row = 0; row < rows; row++)
        {
            var cells = new object?[columns];
            for (int column = 0; column < columns; column++)
            {
                cells[column] = array[isByColumn ? column * rows + row : row * columns + column];
            }

            yield return cells;
        }
    }

    public long WholeAt(int index) => Convert.ToInt64(this[index], CultureInfo.InvariantCulture);

    private static InvalidDataException Damaged() => new("the numpy array is damaged or cut short");

    [GeneratedRegex(
        @"^\{'descr': '(?<order>[<>|=])(?<kind>\w)(?<bytes>[0-9]{1,6})[^']*', 'fortran_order': (?<fortran>True|False), 'shape': \(((?<size>[0-9]{1,9})L?(, ?|(?=\))))*\)")]
    private static partial Regex Header();
}
