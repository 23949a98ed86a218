using FairCut.Formats.Bytes;
using FairCut.Formats.Tables;
using FairCut.Support;

namespace FairCut.Formats.Graphs;

/// <summary>Where the edges are in a table, as told from its first rows.</summary>
internal sealed record EdgeLayout(byte Separator, Preamble Rows)
{
    public int A { get; init; }

    public int B { get; init; } = 1;

    /// <summary>Null in a table without weights.</summary>
    public int? Weight { get; init; }

    /// <summary>The columns that say which source each end's record is from.</summary>
    public (int A, int B)? Sources { get; init; }

    /// <summary>A row with more cells than this has probably been split in the wrong places.</summary>
    public int Width { get; init; } = int.MaxValue;

    /// <summary>Why the columns cannot be told, if they cannot.</summary>
    public string? Doubt { get; init; }

    public long FirstDataLine => (Rows.Header ?? Rows.Titles.LastOrDefault())?.Line + 1 ?? (Rows.Data is [var first, ..] ? first.Line : 1);

    // A separator that gives known names or weights beats one that merely splits the rows.
    private int Plausibility =>
        Rows.Header is { } header && ColumnNames.FindEnds(header, allowShort: true) is not null && SplitsMostRows ? 4
        : Weight is { } weight && SplitsMostRows && Preamble.IsMostlyNumbers(Rows.Data, weight) ? 3
        : SplitsMostRows ? 2
        : Rows.Data.Exists(row => Preamble.Filled(row) > 1) ? 1
        : 0;

    private bool SplitsMostRows => 2 * Rows.Data.Count(row => row[A].Length > 0 && row[B].Length > 0) >= Rows.Data.Count;

    public static EdgeLayout Find(Input input, ReadOptions options)
    {
        EdgeLayout? best = null;
        foreach (byte separator in Row.Separators(input, options))
        {
            bool isPresent = separator == ' ' || input.Head.Span.Contains(separator);
            if (isPresent || input.IsFromCells || options.Separator is not null)
            {
                var layout = Under(separator, Row.Sample(input, separator), input.HasSchema ? true : options.HasHeader, options.Columns);
                best = best is null || layout.Plausibility > best.Plausibility ? layout : best;
            }

            if (best?.Plausibility >= 3)
            {
                break;
            }
        }

        return best ?? new EdgeLayout((byte)' ', new Preamble([], null, []));
    }

    private static EdgeLayout Under(byte separator, List<Row> sample, bool? hasHeader, IReadOnlyList<string>? columns)
    {
        string[] chosenNames = [.. (columns ?? []).Where(column => !ColumnNames.IsPosition(column))];
        bool IsHeader(Row row) => chosenNames.Length > 0
            ? Array.TrueForAll(chosenNames, name => ColumnNames.Resolve(row, name) >= 0)
            : ColumnNames.NamesEnds(row, sample);

        var layout = new EdgeLayout(separator, Preamble.Split(sample, hasHeader, IsHeader));
        layout = columns is not null ? layout.WithChosen(columns) : layout.Rows.Header is { } header ? layout.WithNamed(header) : layout.WithPositions();
        return layout.Rows.Header is { } names ? layout with { Sources = Splink.SourceColumns(names) } : layout;
    }

    private EdgeLayout WithChosen(IReadOnlyList<string> choices)
    {
        int[] columns = [.. choices.Select(choice => ColumnNames.Resolve(Rows.Header, choice))];
        if (Array.IndexOf(columns, -1) is >= 0 and var unknown)
        {
            string known = Rows.Header is null ? "the table has no header, so give positions from 1" : $"the header has {Input.ShowAll(Rows.Header.Cells)}";
            return this with { Doubt = $"--columns names {Input.Show(choices[unknown])}, but {known}" };
        }

        return this with { A = columns[0], B = columns[1], Weight = columns.Length > 2 ? columns[2] : null };
    }

    private EdgeLayout WithPositions()
    {
        // Margins of empty columns do not count.
        int columns = Rows.Data.Count == 0 ? 0 : Rows.Data.Max(row => row.Cells.Length);
        int[] used = Array.FindAll(Labelling.Identity(columns), column => Rows.Data.Exists(row => row[column].Length > 0));
        int width = Math.Max(2, Preamble.UsualWidth(Rows.Data));
        width = width == 2 && used.Length > 2 && Rows.Data.Exists(row => NumberStyle.IsNumber(row[used[2]])) ? 3 : width;
        return used.Length < 2
            ? this
            : this with { A = used[0], B = used[1], Weight = width > 2 ? used[2] : null, Width = Separator == ' ' || width == 2 || Separator == ',' ? used[width - 1] + 1 : int.MaxValue };
    }

    private EdgeLayout WithNamed(Row header)
    {
        var columns = Enumerable.Range(0, header.Cells.Length).ToList();
        var plain = columns.FindAll(column => !ColumnNames.IsBookkeeping(header[column]) && !ColumnNames.IsWeight(header[column]));
        var (a, b) = ColumnNames.FindEnds(header, allowShort: true) ?? (plain.Count >= 2 && (columns.Count > 3 || header[0] == "") ? (plain[0], plain[1]) : (0, 1));
        if (ColumnNames.IsWeight(header[b]) && plain.Count < 2 && columns.Count == 2)
        {
            return this with { Doubt = $"an edge needs two ids, but the columns are {Input.ShowAll(header.Cells)}; if both hold ids, use --columns 1,2" };
        }

        var layout = this with { A = a, B = b, Width = Math.Max(2, header.Cells.Length) };
        if (Splink.ScoreColumn(header) is >= 0 and var score)
        {
            return layout with { Weight = score };
        }

        var others = columns.FindAll(column => column != a && column != b && !ColumnNames.IsBookkeeping(header[column]));
        var named = others.FindAll(column => ColumnNames.IsWeight(header[column]));
        var candidates = named.Count > 0 ? named : others.Count == 1 ? others : others.FindAll(column => Preamble.IsMostlyNumbers(Rows.Data, column));
        return candidates.Count == 1 || others.Count == 0 || Rows.Data.Count == 0
            ? layout with { Weight = candidates.Count == 1 ? candidates[0] : null }
            : layout with
            {
                Doubt = $"it is not clear which of {Input.ShowAll((candidates.Count > 0 ? candidates : others).Select(column => header[column]))} is the weight; "
                    + $"choose with --columns {header[a]},{header[b]},NAME, or leave NAME out for none",
            };
    }
}
