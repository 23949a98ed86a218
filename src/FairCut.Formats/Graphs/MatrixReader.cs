using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;
using FairCut.Formats.Tables;

namespace FairCut.Formats.Graphs;

/// <summary>Reads a square table whose first row and first column name the vertices, or one of numbers only.</summary>
internal static class MatrixReader
{
    private const int MostTitles = 5;

    /// <summary>Whether the names across some early row are those down the first column, or the table is square and starts out symmetric.</summary>
    public static bool IsMatrix(Input input, ReadOptions options) => FindLabels(input, options) is not null || FindBareSeparator(input, options) is not null;

    public static void Read(GraphDraft draft)
    {
        var input = draft.Input;
        var labelled = FindLabels(input, draft.Options);
        byte separator = labelled?.Separator ?? FindBareSeparator(input, draft.Options)
            ?? Row.Separators(input, draft.Options).FirstOrDefault(found => Row.Sample(input, found) is [{ Cells.Length: > 1 }, ..], (byte)' ');
        int margin = labelled is null ? 0 : 1, count = 0, size = labelled?.Labels.Length ?? 0;
        bool IsData(Row row) => row.Line > (labelled?.Line ?? 0);
        draft.Style = NumberStyle.Infer(Row.Sample(input, separator).Where(IsData).SelectMany(row => row.Cells.Skip(margin)).Take(10_000), draft.Options.DecimalMark);

        var entries = new MatrixEntries(draft);
        foreach (var row in Row.ReadAll(input, separator).Where(IsData))
        {
            size = labelled is null ? Math.Max(size, row.Cells.Length) : size;
            if (labelled is { Labels: var labels } && (count >= size || row[0] != labels[count] || row.Cells.Length > size + 1))
            {
                throw input.Fault(row.Line, $"the row {Input.Show(row[0])} does not match the {size} columns; rows must have the columns' names, in their order");
            }

            // Where blanks separate cells, a short row cannot show which of its cells are empty.
            if (separator == ' ' && row.Cells.Length - margin is var cells && cells != size && cells != count && cells != count + 1)
            {
                throw input.Fault(row.Line, $"the row has {cells} numbers where {size} are expected");
            }

            for (int column = margin; column < row.Cells.Length; column++)
            {
                entries.AddCell(count, column - margin, row[column], row.Line);
            }

            count++;
        }

        entries.Finish();
        draft.DeclareVertices(count == size ? size : throw input.Fault(null, $"the matrix has {count} rows and {size} columns"), labelled?.Labels.Index().ToDictionary());
    }

    private static byte? FindBareSeparator(Input input, ReadOptions options)
    {
        const int Corner = 4;
        foreach (byte separator in Row.Separators(input, options))
        {
            var rows = input.Head.Span.Contains(separator) ? Row.Sample(input, separator, most: Corner + 1) : [];
            bool IsMirrored(int cell) => rows[cell / Corner][cell % Corner] == rows[cell % Corner][cell / Corner] && NumberStyle.IsNumber(rows[cell / Corner][cell % Corner]);
            if (rows.Count >= Corner && rows[0].Cells.Length >= rows.Count && Enumerable.Range(0, Corner * Corner).All(IsMirrored))
            {
                return separator;
            }
        }

        return null;
    }

    private static (byte Separator, long Line, string[] Labels)? FindLabels(Input input, ReadOptions options)
    {
        foreach (byte separator in Row.Separators(input, options).Where(separator => input.Head.Span.Contains(separator)))
        {
            var sample = Row.Sample(input, separator, most: MostTitles + 4);
            for (int top = 0; top <= MostTitles && top < sample.Count - 1; top++)
            {
                // The corner cell may be named, empty or, as R writes it, left out.
                var (header, below) = (sample[top].Cells, sample[(top + 1)..]);
                bool hasCorner = header[0] != below[0][0];
                string[] labels = hasCorner ? header[1..] : header;
                bool namesMatch = labels.Length >= 2 && labels.Zip(below).All(pair => pair.First == pair.Second[0]);
                bool isEdgeRow = hasCorner ? NumberStyle.IsNumber(header[0]) || (header.Length == 3 && header[0] != "" && NumberStyle.IsNumber(header[2]))
                    : !below.Exists(row => row.Cells.Length == labels.Length + 1) && header.Length <= 4;
                if (namesMatch && !isEdgeRow && (below.Count > 1 || !input.HeadIsWhole) && below.Take(labels.Length).Any(row => row.Cells.Skip(1).Any(NumberStyle.IsNumber)))
                {
                    return (separator, sample[top].Line, labels);
                }
            }
        }

        return null;
    }
}
