using FairCut.Formats.Bytes;
using FairCut.Formats.Cells;
using ParquetSharp;

namespace FairCut.Formats.Containers.Parquet;

/// <summary>
/// One Parquet file as lines of cells. A field of a record is a column named by its path, and lists are passed over.
/// </summary>
internal sealed class ParquetTable : IDisposable
{
    private readonly ParquetFileReader reader;
    private readonly long fileBytes;
    private readonly int[] leaves;
    private readonly Dictionary<string, string?> constants;

    /// <param name="file">It must be able to seek.</param>
    /// <param name="constants">More columns, each with one value for all rows.</param>
    public ParquetTable(Stream file, Dictionary<string, string?> constants)
    {
        this.constants = constants;
        fileBytes = file.Length;
        using var properties = ReaderProperties.GetDefaultReaderProperties();
        properties.EnablePageChecksumVerification();
        reader = new ParquetFileReader(file, properties, leaveOpen: true);
        var schema = reader.FileMetaData.Schema;
        string NameOf(int leaf)
        {
            using var path = schema.Column(leaf).Path;
            return path.ToDotString();
        }

        var all = Enumerable.Range(0, schema.NumColumns).ToLookup(leaf => schema.Column(leaf).MaxRepetitionLevel > 0);
        leaves = [.. all[false]];
        Lists = [.. all[true].Select(leaf => NameOf(leaf).Split('.')[0]).Distinct()];
        string[] own = Array.ConvertAll(leaves, NameOf);
        Names = [.. own, .. constants.Keys.Except(own)];
    }

    public string[] Names { get; }

    /// <summary>The names of the columns that are not read.</summary>
    public string[] Lists { get; }

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.StartsWith("PAR1"u8) && head.ContainsAnyInRange((byte)0, (byte)8);

    /// <summary>The names of the columns, then the rows.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Read(Stream file, ColumnUse use)
    {
        using var table = new ParquetTable(file, []);
        use.Unread = table.Lists;
        yield return CellWriter.Header(table.Names);
        foreach (var chunk in table.Rows(table.Names, use))
        {
            yield return chunk;
        }
    }

    /// <summary>The rows, with the columns in the order of these names. Those that are not in use are empty.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Rows(string[] order, ColumnUse use)
    {
        int[] positions = order.SequenceEqual(Names)
            ? [.. Enumerable.Range(0, order.Length)]
            : Array.ConvertAll(order, name => Array.IndexOf(Names, name));
        for (int index = 0; index < reader.FileMetaData.NumRowGroups; index++)
        {
            using var group = reader.RowGroup(index);
            var columns = new ParquetColumn?[positions.Length];
            void WriteRow(int _, CellWriter cells)
            {
                for (int column = 0; column < Math.Min(columns.Length, use.Width); column++)
                {
                    if (!use.Needs(column))
                    {
                        cells.AddEmpty();
                    }
                    else if (positions[column] >= leaves.Length)
                    {
                        cells.Add(constants[Names[positions[column]]]);
                    }
                    else
                    {
                        (columns[column] ??= Open(group, leaves[positions[column]])).WriteNext(cells);
                    }
                }
            }

            try
            {
                foreach (var chunk in CellWriter.Lines(
                    Enumerable.Range(0, checked((int)group.MetaData.NumRows)), WriteRow))
                {
                    yield return chunk;
                }
            }
            finally
            {
                Array.ForEach(columns, column => column?.Dispose());
            }
        }
    }

    public void Dispose() => reader.Dispose();

    // The library expands a page whole.
    private ParquetColumn Open(RowGroupReader group, int leaf)
    {
        using var chunk = group.MetaData.GetColumnChunkMetaData(leaf);
        Limits.RefuseExpansion(fileBytes, chunk.TotalUncompressedSize, Limits.ColumnExpansionRatio);
        return ParquetColumn.Of(group.Column(leaf));
    }
}
