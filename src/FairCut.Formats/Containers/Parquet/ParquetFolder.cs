using FairCut.Formats.Bytes;
using FairCut.Formats.Cells;

namespace FairCut.Formats.Containers.Parquet;

/// <summary>One table in many Parquet files, as Spark and Dask write it. A subfolder KEY=VALUE adds a column.</summary>
internal static class ParquetFolder
{
    private const string NoValue = "__HIVE_DEFAULT_PARTITION__";

    private static readonly (string Log, string Kind)[] TablesWithHistory =
        [("_delta_log", "a Delta table"), (".hoodie", "a Hudi table"), ("metadata", "an Iceberg table")];

    public static long BytesIn(string folder) =>
        PartsOf(folder).Sum(part => new FileInfo(Path.Combine(folder, part)).Length);

    /// <summary>The names of the columns, then the rows of each part in turn.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Read(string folder, ColumnUse use)
    {
        string[]? names = null;
        foreach (string part in PartsOf(folder))
        {
            using var file = File.OpenRead(Path.Combine(folder, part));
            var head = new byte[256];
            if (!ParquetTable.Recognises(head.AsSpan(0, RandomAccess.Read(file.SafeFileHandle, head, fileOffset: 0))))
            {
                throw new InvalidDataException($"it is a folder, and {Input.Show(part)} in it is no Parquet file");
            }

            using var table = new ParquetTable(file, KeysOf(part));
            if (names is null)
            {
                names = table.Names;
                use.Unread = table.Lists;
                yield return CellWriter.Header(names);
            }

            if (!names.Order(StringComparer.Ordinal).SequenceEqual(table.Names.Order(StringComparer.Ordinal)))
            {
                throw new InvalidDataException($"its part {Input.Show(part)} has the columns "
                    + $"{Input.ShowAll(table.Names)}, where the first has {Input.ShowAll(names)}");
            }

            foreach (var chunk in table.Rows(names, use))
            {
                yield return chunk;
            }
        }
    }

    // In the order of their numbers. Writers keep their own notes under names that start with _ or a point.
    private static string[] PartsOf(string folder)
    {
        foreach (var (log, kind) in TablesWithHistory.Where(table => Directory.Exists(Path.Combine(folder, table.Log))))
        {
            throw OtherKinds.Refusal($"{kind}, which keeps deleted rows among its parts, as {Input.Show(log)} shows",
                "save it as Parquet");
        }

        if (Directory.Exists(Path.Combine(folder, "_temporary")))
        {
            throw new InvalidDataException("it holds '_temporary', so Spark has not finished writing it");
        }

        string[] parts = [.. Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path))
            .Where(part => !Array.Exists(StepsOf(part), step => step[0] is '_' or '.' && !step.Contains('=')))
            .OrderBy(part => part.Length)
            .ThenBy(part => part, StringComparer.Ordinal)];
        return parts.Length > 0 ? parts : throw new InvalidDataException("it is a folder without Parquet files");
    }

    private static string[] StepsOf(string part) => part.Split(Path.DirectorySeparatorChar);

    private static Dictionary<string, string?> KeysOf(string part)
    {
        var keys = new Dictionary<string, string?>(StringComparer.Ordinal);
        foreach (string step in StepsOf(part)[..^1])
        {
            if (step.Split('=', 2) is [var key, var value])
            {
                keys[Uri.UnescapeDataString(key)] = value == NoValue ? null : Uri.UnescapeDataString(value);
            }
        }

        return keys;
    }
}
