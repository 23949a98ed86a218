using FairCut.Formats.Bytes;
using FairCut.Formats.Tables;
using FairCut.Options;

namespace FairCut.Formats.Layouts;

/// <summary>Where a matrix's numbers are in a table. Names may run across it, down it, both or neither.</summary>
/// <param name="Separator">What separates cells.</param>
/// <param name="FirstLine">The first line that may hold numbers.</param>
/// <param name="Names">The names across, if there are any.</param>
/// <param name="HasRowNames">Whether each row starts with a name.</param>
internal sealed record MatrixLayout(byte Separator, long FirstLine, string[]? Names, bool HasRowNames)
{
    private const int MostTitles = 5;

    /// <summary>The name under which pandas keeps a table's index, as the last column.</summary>
    private const string PandasIndex = "__index_level_0__";

    public Fit Fit { get; private init; }

    /// <summary>Whether each row starts at the diagonal, with nothing in place of the cells before it.</summary>
    public bool StartsAtDiagonal { get; private init; }

    /// <summary>Whether each row ends with a cell that is not part of the matrix.</summary>
    public bool HasTrailingIndex { get; private init; }

    /// <summary>Why it cannot be read without being asked for, if it cannot.</summary>
    public string? Doubt { get; private init; }

    /// <summary>The layout that fits best, or null if the table is not square under any.</summary>
    public static MatrixLayout? Find(Input input, ReadOptions options)
    {
        MatrixLayout? best = null;
        foreach (byte separator in Row.Separators(input, options))
        {
            var (rows, isWhole) = input.Head.Span.Contains(separator) ? Sample(input, separator) : ([], true);
            foreach (var candidate in Candidates(separator, rows, input.HasSchema ? true : options.HasHeader))
            {
                var weighed = candidate.Fit == Fit.Marked ? candidate : candidate.Weigh(rows, isWhole);
                best = weighed is not null && (best is null || weighed.Fit > best.Fit) ? weighed : best;
            }
        }

        return best;
    }

    /// <summary>
    /// Numbers only, for a table that is said to be a matrix and does not look like one. The reader then names the
    /// fault.
    /// </summary>
    public static MatrixLayout Bare(Input input, ReadOptions options)
    {
        bool Splits(byte separator) => Row.Sample(input, separator, most: 1) is [{ Cells.Length: > 1 }];
        return new MatrixLayout(Row.Separators(input, options).FirstOrDefault(Splits, (byte)' '), 1, null, HasRowNames: false);
    }

    /// <summary>A row's part of the matrix.</summary>
    public ArraySegment<string> CellsOf(Row row)
    {
        int start = HasRowNames ? 1 : 0, end = row.Cells.Length - (HasTrailingIndex ? 1 : 0);
        return new ArraySegment<string>(row.Cells, start, Math.Max(0, end - start));
    }

    // Enough rows to see whether there are more of them than columns, and whether those are all.
    private static (List<Row> Rows, bool IsWhole) Sample(Input input, byte separator)
    {
        for (int most = 2 * MostTitles + 2; ; most *= 4)
        {
            var rows = Row.Sample(input, separator, most);
            if (rows.Count < most || rows.TrueForAll(row => row.Cells.Length + MostTitles + 2 < most))
            {
                return (rows, rows.Count < most && input.HeadIsWhole);
            }
        }
    }

    private static IEnumerable<MatrixLayout> Candidates(byte separator, List<Row> rows, bool? hasHeader)
    {
        for (int top = 0; top <= MostTitles && top < rows.Count - 1; top++)
        {
            var header = rows[top].Cells;
            var below = rows[(top + 1)..];
            var named = new MatrixLayout(separator, rows[top].Line + 1, header, HasRowNames: true);
            if (NamesOnBothSides(header, below, isFirstRow: top == 0) is { } names)
            {
                yield return named with { Names = names, Fit = Fit.Marked };
            }
            else if (ColumnNames.NamesEndsBeyondDoubt(rows[top]))
            {
                yield break;
            }

            if (hasHeader != false && rows[..top].TrueForAll(title => Preamble.Filled(title) < Math.Min(3, header.Length)))
            {
                bool hasIndex = header[^1] == PandasIndex;
                yield return named with { Names = header[1..] };
                yield return named;
                yield return named with { Names = hasIndex ? header[..^1] : header, HasRowNames = false, HasTrailingIndex = hasIndex };
            }
        }

        if (hasHeader != true && rows.Count > 1)
        {
            yield return new MatrixLayout(separator, 1, null, HasRowNames: true);
            yield return new MatrixLayout(separator, 1, null, HasRowNames: false);
        }
    }

    // The corner cell may be named, empty or, as R writes it, left out.
    private static string[]? NamesOnBothSides(string[] header, List<Row> below, bool isFirstRow)
    {
        const int RowsCompared = 8;
        bool hasCorner = header[0] != below[0][0];
        string[] names = hasCorner ? header[1..] : header;
        var first = below[..Math.Min(Math.Min(RowsCompared, names.Length), below.Count)];
        if (first.Count < 2 || !first.Select(row => row[0]).SequenceEqual(names.Take(first.Count)))
        {
            return null;
        }

        bool isEdgeRow = hasCorner
            ? NumberStyle.IsNumber(header[0]) || (header.Length == 3 && header[0] != "" && NumberStyle.IsNumber(header[2]))
            : header.Length <= 4 && !below.Exists(row => row.Cells.Length == names.Length + 1);

        // The first row of a symmetric matrix also matches its first column.
        bool lacksDiagonal = first.Index().All(row => NumberStyle.IsAbsent(row.Item[row.Index + 1]));
        bool areNumbers = Array.TrueForAll(names, name => NumberStyle.IsAbsent(name) || NumberStyle.IsNumber(name));
        bool mayBeWeights = Array.Exists(names, NumberStyle.IsOddAsId)
            && (lacksDiagonal || !isFirstRow || (header[0] != "" && NumberStyle.IsAbsent(header[0])));
        bool isMatrixRow = areNumbers && (mayBeWeights || names.Distinct().Count() < names.Length);

        // pandas counts both the rows and the columns of any table from 0.
        bool HasText(Row row) => row.Cells.Skip(1).Any(cell => !NumberStyle.IsNumber(cell) && !NumberStyle.IsAbsent(cell));
        bool isOtherTable = ColumnNames.AreCounted(names) && (below.Count > names.Length || first.TrueForAll(HasText));
        return isEdgeRow || isMatrixRow || isOtherTable || !first.Exists(row => row.Cells.Skip(1).Any(NumberStyle.IsNumber)) ? null : names;
    }

    // Numbers count as names only if they could be ids.
    private static bool CouldBeNames(string[] cells) =>
        !cells.Any(cell => cell.Length == 0 || NumberStyle.IsOddAsId(cell)) && cells.Distinct().Count() == cells.Length;

    private MatrixLayout? Weigh(List<Row> sample, bool isWhole)
    {
        var rows = sample.FindAll(row => row.Line >= FirstLine);
        int widest = rows.Max(row => CellsOf(row).Count), size = Names?.Length ?? widest;
        bool isSquare = size >= 2 && widest <= size && (isWhole ? rows.Count == size : rows.Count <= size);
        string[] rowNames = HasRowNames ? [.. rows.Select(row => row[0])] : [];
        if (!isSquare || !CouldBeNames(rowNames) || !CouldBeNames(Names ?? []))
        {
            return null;
        }

        var body = rows.ConvertAll(CellsOf);
        bool isLowerTriangle = body.Count > 2 && body.Index().All(row => row.Item.Count == row.Index + 1);
        bool isUpperTriangle = body.Count > 2 && body.Index().All(row => row.Item.Count == size - row.Index && row.Item[0] != "");
        if (MatrixPattern.Of(body, size, isUpperTriangle) is not { } pattern || (widest < size - 1 && isWhole))
        {
            return null;
        }

        // Numbers in a margin may as well be data, unless they count from 0 or 1 or the rest mirrors itself.
        bool MayBeData(string[] margin) =>
            margin.Length > 0 && Array.TrueForAll(margin, NumberStyle.IsNumber) && !ColumnNames.AreCounted(margin);
        if (!pattern.IsMirrored && (MayBeData(rowNames) || MayBeData(Names ?? [])))
        {
            return null;
        }

        bool mayLackDiagonal = (isLowerTriangle || isUpperTriangle) && Names is null && !pattern.HasEvenDiagonal;
        return this with
        {
            Fit = isLowerTriangle || isUpperTriangle ? Fit.Clear : pattern.Fit,
            StartsAtDiagonal = isUpperTriangle,
            Doubt = mayLackDiagonal ? $"it is a triangle that may or may not hold its diagonal; "
                + $"if it does, use {Opt.Format.At("matrix")}" : null,
        };
    }
}
