namespace FairCut.Formats.Tables;

/// <summary>The rows of a table's sample, parted into those above the data and the data.</summary>
internal sealed record Preamble(List<Row> Titles, Row? Header, List<Row> Data)
{
    private const int MostRows = 12;

    /// <summary>
    /// Finds the header by its names or, failing that, the data by its shape. A row that may be faulty data is never
    /// taken for a title or a header: it stays data, and the reader then names its fault.
    /// </summary>
    public static Preamble Split(List<Row> sample, bool? hasHeader, Func<Row, bool> isNamedHeader)
    {
        if (hasHeader == false || sample.Count == 0)
        {
            return new Preamble([], null, sample);
        }

        int width = UsualWidth(sample), header = sample.FindIndex(0, Math.Min(sample.Count, MostRows), row => isNamedHeader(row));
        if (header >= 0 && sample[..header].TrueForAll(row => Filled(row) < Filled(sample[header]) || !HasNumber(row)))
        {
            return Around(sample, header);
        }

        if (hasHeader == true)
        {
            return Around(sample, Math.Max(0, sample.FindIndex(row => Filled(row) >= width)));
        }

        int start = 0;
        while (start < Math.Min(MostRows, sample.Count - 1) && StandsApart(sample[start], sample[(start + 1)..], width))
        {
            start++;
        }

        return start > 0 && Filled(sample[start - 1]) >= Math.Clamp(width - 1, 2, 3) && !sample[start - 1].MayBeComment
            ? Around(sample, start - 1)
            : new Preamble(sample[..start], null, sample[start..]);
    }

    /// <summary>R's <c>write.table</c> starts each row with its name, and gives that column no header. This adds the empty one.</summary>
    public Preamble WithRowNames(byte separator)
    {
        if (Header is null || Data.Count == 0 || !Data.TrueForAll(row => row.Cells.Length == Header.Cells.Length + 1))
        {
            return this;
        }

        // An extra cell may also be a decimal comma or an unnamed weight, so it takes R's quotes or a named weight.
        bool isQuoted = Header.IsQuoted && Data.TrueForAll(row => row.IsQuoted);
        bool hasWeight = separator != ',' && Array.Exists(Header.Cells, ScoreNames.IsWeight);
        bool areRowNames = Data.TrueForAll(row => row[0].All(char.IsAsciiDigit)) && Data.DistinctBy(row => row[0]).Count() == Data.Count;
        bool areCounted = ColumnNames.AreCounted([.. Data.Select(row => row[0])]);
        return areRowNames && (isQuoted || (hasWeight && areCounted))
            ? this with { Header = Header with { Cells = ["", .. Header.Cells] } }
            : this;
    }

    /// <summary>The commonest number of filled cells, and the larger on a tie.</summary>
    public static int UsualWidth(IEnumerable<Row> rows)
    {
        var rowsOfWidth = new Dictionary<int, int>();
        int usual = 0;
        foreach (var row in rows)
        {
            int width = Filled(row), count = rowsOfWidth[width] = rowsOfWidth.GetValueOrDefault(width) + 1;
            int most = rowsOfWidth.GetValueOrDefault(usual);
            usual = count > most || (count == most && width > usual) ? width : usual;
        }

        return usual;
    }

    public static bool IsMostlyNumbers(List<Row> rows, int column) =>
        2 * rows.Count(row => NumberStyle.IsNumber(row[column])) >= Math.Max(1, rows.Count);

    public static bool HasNumber(Row row) => Array.Exists(row.Cells, NumberStyle.IsNumber);

    public static int Filled(Row row) => row.Cells.Count(cell => cell.Length > 0);

    private static Preamble Around(List<Row> sample, int header) => new(sample[..header], sample[header], sample[(header + 1)..]);

    private static bool StandsApart(Row row, List<Row> later, int width)
    {
        bool NamesLaterVertex(string cell) => later.Exists(other => other[0] == cell || other[1] == cell);
        string[] ends = [.. row.Cells.Where(cell => cell.Length > 0).Take(2)];
        if (ends.Length < Math.Min(2, width))
        {
            return !NamesLaterVertex(ends[0]) || NumberStyle.IsNumber(ends[0]) || row.MayBeComment;
        }

        if (Array.TrueForAll(ends, NumberStyle.IsNumber) || (!row.MayBeComment && Array.Exists(ends, NamesLaterVertex)))
        {
            return false;
        }

        return (row.MayBeComment && Filled(row) != width)
            || row.Cells.Where((cell, column) => IsWord(cell) && IsMostlyNumbers(later, column)).Any();
    }

    private static bool IsWord(string cell) =>
        cell.Any(char.IsLetter) && !char.IsAsciiDigit(cell.TrimStart('+', '-', '.').FirstOrDefault())
        && ColumnNames.Key(cell) is not ("na" or "nan" or "null" or "none" or "inf" or "infinity");
}
