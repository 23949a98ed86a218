using FairCut.Formats.Bytes;
using FairCut.Formats.Tables;

namespace FairCut.Formats.Layouts;

/// <summary>Where the edges are in a table, as told from its first rows.</summary>
internal sealed record EdgeLayout(byte Separator, Preamble Rows, EdgeColumns Columns)
{
    /// <summary>A table of this many columns seldom comes without names.</summary>
    private const int Wide = 6;

    private enum Split
    {
        None,
        SomeRows,
        MostRows,
        WithWeights,
        WithNames,
    }

    public long FirstDataLine => (Rows.Header ?? Rows.Titles.LastOrDefault())?.Line + 1 ?? (Rows.Data is [var first, ..] ? first.Line : 1);

    public Fit Fit =>
        Rows.Header is { } header && ColumnNames.NamesEndsBeyondDoubt(header) ? Fit.Marked
        : Ends.Exists(ends => NumberStyle.IsOddAsId(ends.A) || NumberStyle.IsOddAsId(ends.B)) ? Fit.Poor
        : Preamble.UsualWidth(Rows.Data) >= Wide || !EdgeColumns.AreDistinctPairs(Ends) ? Fit.Possible
        : Fit.Good;

    private List<(string A, string B)> Ends => Rows.Data.ConvertAll(row => (row[Columns.A], row[Columns.B]));

    public static EdgeLayout Find(Input input, ReadOptions options)
    {
        (EdgeLayout? Layout, Split Split) best = (null, Split.None);
        var rivals = new List<byte>();
        foreach (byte separator in Row.Separators(input, options))
        {
            bool isPresent = separator == ' ' || input.Head.Span.Contains(separator);
            if (!isPresent && !input.IsFromCells && options.Separator is null)
            {
                continue;
            }

            var layout = Under(separator, Row.Sample(input, separator), input.HasSchema
                ? true
                : options.HasHeader, options);
            var split = layout.HowItSplits(rivals);
            best = best.Layout is null || split > best.Split ? (layout, split) : best;
            if (best.Split >= Split.WithWeights)
            {
                break;
            }

            rivals.Add(separator);
        }

        return best.Layout ?? new EdgeLayout((byte)' ', new Preamble([], null, []), new EdgeColumns(0, 1));
    }

    private static EdgeLayout Under(byte separator, List<Row> sample, bool? hasHeader, ReadOptions options)
    {
        var chosen = options.Columns;
        string[] chosenNames = [.. (chosen ?? []).Where(column => !ColumnNames.IsPosition(column))];
        bool IsHeader(Row row) => chosenNames.Length > 0
            ? Array.TrueForAll(chosenNames, name => ColumnNames.Resolve(row, name) >= 0)
            : ColumnNames.NamesEnds(row, sample)
                || (row == sample[0] && ColumnNames.FindLevels(row) is not null && (row[0] != "" || row.Cells is [_, _, "0"]))
                || ColumnNames.IsDefaultHeader(row, sample);

        var rows = Preamble.Split(sample, hasHeader, IsHeader);
        rows = chosen is null || chosenNames.Length > 0 ? rows.WithRowNames(separator) : rows;
        var columns = chosen is not null ? EdgeColumns.Chosen(rows.Header, rows.Data, chosen)
            : rows.Header is { } header ? NamedColumns.Find(header, rows.Data, options)
            : PlacedColumns.Find(rows.Data, separator, options);
        return new EdgeLayout(separator, rows, columns);
    }

    // A separator that gives known names or weights beats one that merely splits the rows.
    private Split HowItSplits(List<byte> rivals)
    {
        var ends = Ends;

        // Blanks split "Player 1,Player 2" into an edge with a weight, but leave the true separator inside one of its ends.
        bool IsInOneEnd(byte rival) =>
            ends.Count > 0 && ends.TrueForAll(pair => pair.A.Contains((char)rival) != pair.B.Contains((char)rival));
        if (2 * ends.Count(pair => pair.A.Length > 0 && pair.B.Length > 0) < ends.Count)
        {
            return Rows.Data.Exists(row => Preamble.Filled(row) > 1) ? Split.SomeRows : Split.None;
        }

        if (Rows.Header is { } header && ColumnNames.FindEnds(header, allowShort: true) is not null)
        {
            return Split.WithNames;
        }

        bool hasWeights = Columns.Weight is { } weight && Preamble.IsMostlyNumbers(Rows.Data, weight);
        return hasWeights && !rivals.Exists(IsInOneEnd) ? Split.WithWeights : Split.MostRows;
    }
}
