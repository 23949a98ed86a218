using FairCut.Formats.Drafting;
using FairCut.Loading;

namespace FairCut.Formats.Graphs;

/// <summary>Reads a square Matrix Market matrix: coordinate or array; real, integer or pattern; general or symmetric.</summary>
internal static class MatrixMarketReader
{
    public static void Read(GraphDraft draft)
    {
        if (Words.Split(draft.Input.HeadLines().FirstOrDefault(line => line.Length > 0, "").ToLowerInvariant()) is not
            ["%%matrixmarket", "matrix", ("coordinate" or "array") and var storage, ("real" or "double" or "integer" or "pattern") and var field, ("general" or "symmetric") and var symmetry])
        {
            throw draft.Input.Fault(1, "expected '%%MatrixMarket matrix', then coordinate or array, real, integer or pattern, and general or symmetric");
        }

        using var lines = Words.Read(draft.Input, '%').Where(words => words.Count > 0).GetEnumerator();
        var header = lines.MoveNext() ? lines.Current : throw draft.Input.Fault(null, "the line with the matrix's size is missing");
        int size = header.VertexCount(0);
        if (header.VertexCount(1) != size)
        {
            throw header.Fault($"the matrix is {size} by {header[1]}, and a graph's is square");
        }

        draft.HasWeights = field != "pattern";
        var entries = new MatrixEntries(draft);
        long found = 0;
        for (int row = 0, column = 0; lines.MoveNext(); found++)
        {
            var words = lines.Current;
            if (words.Count > (storage == "array" ? 1 : 3))
            {
                throw words.Fault("the line holds more than one entry");
            }

            if (storage == "coordinate")
            {
                entries.Add(words.Vertex(0, size), words.Vertex(1, size), draft.HasWeights ? draft.Weigh(words[2], words.Line) : ExactNumber.One);
            }
            else if (column < size)
            {
                // Column by column. A symmetric array holds its lower triangle only.
                entries.AddCell(row, column, words[0], words.Line);
                (row, column) = row + 1 < size ? (row + 1, column) : (symmetry == "general" ? 0 : column + 1, column + 1);
            }
        }

        long cells = symmetry == "general" ? (long)size * size : size * (size + 1L) / 2;
        header.Confirm(storage == "array" ? cells : header.Whole(2, "the number of entries"), found, "entries");
        entries.Finish();
        draft.DeclareVertices(size);
    }
}
