using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;
using FairCut.Formats.Layouts;
using FairCut.Formats.Tables;
using FairCut.Options;

namespace FairCut.Formats.Graphs;

/// <summary>Reads a table with a row and a column for each vertex.</summary>
internal static class MatrixReader
{
    private const int StyleCells = 10_000;

    public static void Read(GraphDraft draft, MatrixLayout layout)
    {
        var input = draft.Input;
        bool IsData(Row row) => row.Line >= layout.FirstLine;
        var sample = Row.Sample(input, layout.Separator).Where(IsData).SelectMany(row => layout.CellsOf(row));
        draft.Style = NumberStyle.Infer(sample.Take(StyleCells), draft.Options.DecimalMark);

        var entries = new MatrixEntries(draft);
        var heads = new List<(string Name, long Line)>();
        int size = layout.Names?.Length ?? 0;
        foreach (var row in Table.Streaming(input, layout.Separator).Rows.Where(IsData))
        {
            var cells = layout.CellsOf(row);
            int index = heads.Count, skipped = layout.StartsAtDiagonal ? index : 0, length = skipped + cells.Count;
            size = layout.Names is null ? Math.Max(size, length) : size;

            // Where blanks separate cells, a short row cannot show which of its cells are empty.
            bool isShort = layout.Separator == ' ' && length < size && length != index && length != index + 1;
            if (isShort || length > size)
            {
                throw input.Fault(row.Line, $"the row has {cells.Count} numbers where {size - skipped} are expected");
            }

            for (int column = 0; column < cells.Count; column++)
            {
                entries.AddCell(index, skipped + column, cells[column], row.Line);
            }

            heads.Add((row[0], row.Line));
        }

        if (heads.Count != size)
        {
            throw input.Fault(null, $"the matrix has {heads.Count} rows and {size} columns; "
                + $"if its rows are edges, use {Opt.Columns}");
        }

        entries.Finish();
        draft.DeclareVertices(size, NamesOf(layout, heads, input)?.Index().ToDictionary());
    }

    // Names that a program made up, such as V1 or 0, give way to those on the other side.
    private static string[]? NamesOf(MatrixLayout layout, List<(string Name, long Line)> heads, Input input)
    {
        string[] down = [.. heads.Select(head => head.Name)];
        if (!layout.HasRowNames || layout.Names is not { } across)
        {
            return layout.HasRowNames ? down : layout.Names;
        }

        // R turns "Ann Lee" into Ann.Lee and 7 into X7, across only.
        bool Matches(int v) =>
            ColumnNames.Key(across[v]) is var key && (key == ColumnNames.Key(down[v]) || key == "x" + ColumnNames.Key(down[v]));
        int mismatch = Enumerable.Range(0, down.Length).FirstOrDefault(v => !Matches(v), -1);
        if (mismatch < 0)
        {
            return down;
        }

        if (!across.Intersect(down).Any() && (ColumnNames.AreCounted(across) || ColumnNames.AreCounted(down)))
        {
            return ColumnNames.AreCounted(across) ? down : across;
        }

        throw input.Fault(
            heads[mismatch].Line,
            $"the row {Input.Show(down[mismatch])} does not match the {down.Length} columns; "
            + "rows must have the columns' names, in their order");
    }
}
