using System.Globalization;
using System.IO.Compression;
using FairCut.Formats.Bytes;
using FairCut.Formats.Cells;
using FairCut.Support;

namespace FairCut.Formats.Containers.Arrays;

/// <summary>What <c>scipy.sparse.save_npz</c> writes, as the lines of a Matrix Market file, so that one reader serves both.</summary>
internal static class ScipyMatrix
{
    public static bool IsIn(ZipArchive archive) => archive.GetEntry("format.npy") is not null && archive.GetEntry("shape.npy") is not null;

    public static IEnumerable<ReadOnlyMemory<byte>> AsMatrixMarket(ZipArchive archive) =>
        CellWriter.Lines(Rows(archive)).Prepend("%%MatrixMarket matrix coordinate real general\n"u8.ToArray());

    private static IEnumerable<object?[]> Rows(ZipArchive archive)
    {
        NumpyArray Load(string name)
        {
            var entry = archive.GetEntry(name + ".npy") ?? throw new InvalidDataException($"the sparse matrix lacks its array '{name}'");
            using var bytes = new ChunkStream(Zip.Expand(entry));
            return new NumpyArray(ChunkStream.ReadToEnd(bytes));
        }

        var format = $"{Load("format")[0]}";
        var shape = Load("shape");
        var values = Load("data");
        var places = format switch
        {
            "csr" => Compressed(Load("indptr"), Load("indices")),
            "csc" => Compressed(Load("indptr"), Load("indices")).Select(place => (Row: place.Column, Column: place.Row)),
            "coo" => Listed(Load("row"), Load("col")),
            _ => throw OtherKinds.Refusal($"a sparse matrix in the format {Input.Show(format)}", "save it after .tocsr()"),
        };

        var entries = places.Select((place, index) => KeyValuePair.Create(place, values[index]));
        bool mayRepeat = !Ascends(places) && !Ascends(places.Select(place => (place.Column, place.Row)));
        var summed = mayRepeat ? Summed(entries) : null;
        yield return [shape[0], shape[1], summed?.Count ?? values.Count];
        foreach (var ((row, column), value) in summed ?? entries)
        {
            yield return [row + 1, column + 1, value];
        }
    }

    private static bool Ascends(IEnumerable<(long, long)> places) =>
        places.Zip(places.Skip(1)).All(pair => pair.First.CompareTo(pair.Second) < 0);

    // To scipy, entries at one place are the terms of one value.
    private static OrderedDictionary<(long Row, long Column), object> Summed(
        IEnumerable<KeyValuePair<(long Row, long Column), object>> entries)
    {
        static double ValueOf(object number) => double.Parse(FormattableString.Invariant($"{number}"), CultureInfo.InvariantCulture);
        var sums = new OrderedDictionary<(long Row, long Column), object>();
        foreach (var (place, value) in entries)
        {
            sums[place] = sums.TryGetValue(place, out object? sum) ? ValueOf(sum) + ValueOf(value) : value;
        }

        return sums;
    }

    private static IEnumerable<(long Row, long Column)> Listed(NumpyArray rows, NumpyArray columns) =>
        Enumerable.Range(0, rows.Count).Select(index => (rows.WholeAt(index), columns.WholeAt(index)));

    private static IEnumerable<(long Row, long Column)> Compressed(NumpyArray offsets, NumpyArray columns)
    {
        for (int row = 0, index = 0; row + 1 < offsets.Count; row++)
        {
            for (long end = offsets.WholeAt(row + 1); index < end; index++)
            {
                yield return (row, columns.WholeAt(index));
            }
        }
    }
}
