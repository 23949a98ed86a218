using FairCut.Formats.Bytes;
using FairCut.Formats.Tables;
using FairCut.Options;
using FairCut.Support;

namespace FairCut.Formats.Detection;

/// <summary>The columns of a table that hold its edges.</summary>
internal sealed record EdgeColumns(int A, int B)
{
    /// <summary>Null in a table without weights.</summary>
    public int? Weight { get; init; }

    /// <summary>The columns that say which source each end's record is from.</summary>
    public (int A, int B)? Sources { get; init; }

    /// <summary>A row with more cells than this has probably been split in the wrong places.</summary>
    public int Width { get; init; } = int.MaxValue;

    /// <summary>Why the columns cannot be told, if they cannot.</summary>
    public string? Doubt { get; init; }

    /// <summary>What was guessed, and the option that settles it.</summary>
    public string? Warning { get; init; }

    public static EdgeColumns Chosen(Row? header, IReadOnlyList<string> choices)
    {
        int[] columns = [.. choices.Select(choice => ColumnNames.Resolve(header, choice))];
        if (Array.IndexOf(columns, -1) is >= 0 and var unknown)
        {
            string known = header is null
                ? "the table has no header, so give positions from 1"
                : $"the header has {Input.ShowAll(header.Cells)}";
            return new EdgeColumns(0, 1) { Doubt = $"{Opt.Columns} names {Input.Show(choices[unknown])}, but {known}" };
        }

        return new EdgeColumns(columns[0], columns[1])
        {
            Weight = columns.Length > 2 ? columns[2] : null,
            Sources = header is null ? null : Splink.SourceColumns(header),
        };
    }

    /// <summary>The first three columns. Margins of empty columns do not count.</summary>
    public static EdgeColumns ByPosition(List<Row> rows, byte separator)
    {
        int columns = rows.Count == 0 ? 0 : rows.Max(row => row.Cells.Length);
        int[] used = Array.FindAll(Labelling.Identity(columns), column => rows.Exists(row => row[column].Length > 0));
        if (used.Length < 2)
        {
            return new EdgeColumns(0, 1);
        }

        int width = Math.Max(2, Preamble.UsualWidth(rows));
        width = width == 2 && used.Length > 2 && rows.Exists(row => NumberStyle.IsNumber(row[used[2]])) ? 3 : width;
        var found = new EdgeColumns(used[0], used[1])
        {
            Weight = width > 2 ? used[2] : null,
            Width = separator is (byte)' ' or (byte)',' || width == 2 ? used[width - 1] + 1 : int.MaxValue,
        };
        return found.WithScoreQuestioned(rows, used).Questioned(rows, width);
    }

    /// <summary>Whether no pair is a loop or stands twice.</summary>
    public static bool AreDistinctPairs(List<(string A, string B)> pairs)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        return pairs.TrueForAll(pair => pair.A != pair.B && seen.Add($"{pair.A}\n{pair.B}"));
    }

    /// <summary>Adds a doubt or a warning if the rows do not look like edges in these columns.</summary>
    public EdgeColumns Questioned(List<Row> rows, int width)
    {
        if (2 * rows.Count(row => NumberStyle.IsFraction(row[A]) && NumberStyle.IsFraction(row[B])) > rows.Count)
        {
            const string Cause = "the columns of its ends hold fractions, which are seldom ids, and it is no square matrix";
            return width > 4
                ? this with { Doubt = $"{Cause}; if they are ids, use {Opt.Columns.At("1,2,3")}" }
                : this with { Warning = $"{Cause}; {Opt.Columns} says where the ids are" };
        }

        bool mayBeHeader = width == 3 && rows is [{ Cells: ["0", "1", "2"] }, _, ..] && rows.Skip(1).All(row => row[2] != "2");
        string warning = $"its first row, 0 1 2, was read as an edge; if pandas wrote it as a header, use {Opt.Header.At("yes")}";
        return mayBeHeader ? this with { Warning = warning } : this;
    }

    // Without names, only the cells can show that the score is not in the third column. Times often follow it.
    private EdgeColumns WithScoreQuestioned(List<Row> rows, int[] used)
    {
        const int LeastTimeDigits = 8, OneIn = 5;
        int OddIn(int column) => rows.Count(row => NumberStyle.IsOddAsId(row[column]));
        if (Weight is not { } third)
        {
            return this;
        }

        if (OneIn * OddIn(A) >= rows.Count && OddIn(B) == 0 && OddIn(third) == 0 && OddIn(A) > 1)
        {
            string scoreLast = Opt.Columns.At(FormattableString.Invariant($"{A + 1},{B + 1},{third + 1}"));
            string scoreFirst = Opt.Columns.At(FormattableString.Invariant($"{B + 1},{third + 1},{A + 1}"));
            return this with { Doubt = $"its first column looks like scores; use {scoreFirst} if it is, or else {scoreLast}" };
        }

        bool IsTime(string cell) => cell.TakeWhile(char.IsAsciiDigit).Count() >= LeastTimeDigits;
        bool MayBeScore(int column) => Preamble.IsMostlyNumbers(rows, column) && !rows.Exists(row => IsTime(row[column]));
        string warning = $"more columns of numbers follow the one that was taken for the weight; {Opt.Columns} says which it is";
        return used.Skip(3).Any(MayBeScore) ? this with { Warning = warning } : this;
    }
}
