using System.Globalization;
using System.Numerics;
using FairCut.Formats.Tables;
using FairCut.Options;
using FairCut.Support;

namespace FairCut.Formats.Layouts;

/// <summary>
/// A table without a header has its ends and its weight in the first three columns, unless its cells speak against
/// that.
/// </summary>
internal sealed class PlacedColumns(List<Row> rows, int[] used, ReadOptions options)
{
    /// <summary>So many rows that show a pattern are no coincidence.</summary>
    private const int LeastRows = 5;

    // What ids have, and the words of a header seldom do.
    private static readonly Predicate<string>[] TraitsOfIds =
        [id => id.Any(char.IsAsciiDigit), id => id.AsSpan().ContainsAny("@/ "), id =>
            id is [var first, ..] && char.IsUpper(first)];

    /// <summary>Margins of empty columns do not count.</summary>
    public static EdgeColumns Find(List<Row> rows, byte separator, ReadOptions options)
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
        var table = new PlacedColumns(rows, Array.FindAll(used, column => column < found.Width), options);
        string? doubt = DoubtOfFractions(rows, found) ?? table.DoubtOfHeader(separator);
        return found with { Doubt = doubt ?? (width > 2 ? table.DoubtOfEnds() ?? table.DoubtOfWeight() : null) };
    }

    public static string? DoubtOfFractions(List<Row> rows, EdgeColumns ends) =>
        2 * rows.Count(row => NumberStyle.IsFraction(row[ends.A]) && NumberStyle.IsFraction(row[ends.B])) > rows.Count
            ? "the columns of its ends hold fractions, which are seldom ids, and it is no square matrix; "
                + $"if they are ids, use {Opt.Columns.At("1,2,3")}"
            : null;

    // Null unless all are whole numbers.
    private static List<long>? WholesIn(Field field)
    {
        var values = field.Cells.ConvertAll(cell =>
            long.TryParse(cell, CultureInfo.InvariantCulture, out long value) ? value : -1);
        return values.Exists(value => value < 0) ? null : values;
    }

    private static bool Rises(List<long> values, int leastSteps) =>
        values.SequenceEqual(values.Order()) && values.Distinct().Count() > leastSteps;

    private Field Column(int place) => Field.In(rows, used[place]);

    private string Choice(params int[] places) =>
        Opt.Columns.At(string.Join(',', places.Select(place => used[place] + 1)));

    private string? DoubtOfHeader(byte separator)
    {
        if (options.HasHeader is not null || rows.Count < 2)
        {
            return null;
        }

        string[] top = [rows[0][used[0]], rows[0][used[1]]];
        var later = rows[1..];
        List<string> ids = [.. later.SelectMany(row => new[] { row[used[0]], row[used[1]] })];
        bool isUnlike = later.Count > 1 && Array.Exists(TraitsOfIds, trait =>
            ids.TrueForAll(trait) && !Array.Exists(top, trait));
        bool isPandas = separator == ',' && rows[0].Cells is ["0", "1", "2"]
            && (later.TrueForAll(row => row[2].Contains('.'))
            || (later.Count >= LeastRows && later.TrueForAll(row => row[2] is "1" or "-1" or "0"))
            || later.Exists(row => row.Cells is ["0", "1", _]) || !ids.Intersect(top).Any());
        return isPandas || (isUnlike && !Preamble.HasNumber(rows[0]))
            ? $"line {rows[0].Line} is unlike the rows below it, and may be a header; "
                + $"{Opt.Header.At("yes")} or {Opt.Header.At("no")} settles it"
            : null;
    }

    private string? DoubtOfEnds()
    {
        const int OneIn = 5;
        int OddIn(int place) => Column(place).Cells.Count(NumberStyle.IsOddAsId);
        if (OneIn * OddIn(0) >= rows.Count && OddIn(0) > 1 && OddIn(1) == 0 && OddIn(2) == 0)
        {
            return $"its first column looks like scores; use {Choice(1, 2, 0)} if it is, or else {Choice(0, 1, 2)}";
        }

        return StartsWithTimes()
            ? $"its first column looks like times; use {Choice(1, 2)} if it is, or else {Choice(0, 1, 2)}"
            : null;
    }

    // Lists of contacts give the time first. It rises in round steps or lies above all ids, and the next two columns
    // share their ids.
    private bool StartsWithTimes()
    {
        const int RoundStep = 10, OneIn = 5;
        if (WholesIn(Column(0)) is not { } times || !Rises(times, leastSteps: 1)
            || rows.Exists(row => row[used[1]] == row[used[2]]))
        {
            return false;
        }

        HashSet<string> ids = [.. Column(1).Cells, .. Column(2).Cells];
        int shared = Column(1).Cells.Intersect(Column(2).Cells).Count();
        bool isRound = times.Aggregate(BigInteger.Zero, (step, time) =>
            BigInteger.GreatestCommonDivisor(step, time)) >= RoundStep;
        bool isAbove = WholesIn(Column(1)) is not { } numbers || times[0] > numbers.Max();
        return (isRound || isAbove) && shared > 1 && OneIn * shared >= ids.Count && !ids.Overlaps(Column(0).Cells);
    }

    private string? DoubtOfWeight()
    {
        var third = Column(2);
        bool mayBeClock = !options.ExpectsScores && rows.Count >= 4 * LeastRows && WholesIn(third) is { } values
            && Rises(values, LeastRows);
        if (!options.Unweighted && (third.HoldsTimes || mayBeClock))
        {
            return $"its third column seems to hold years or times; name the ends and the weight as in {Choice(0, 1, 2)}, or use {Opt.Unweighted}";
        }

        // Whole numbers on every row, after weights with signs or fractions, are times or codes.
        bool Competes(Field later) => later.Cells.Exists(NumberStyle.IsNumber) && !later.HoldsTimes
            && !options.Unweighted
            && (later.LooksMeasured || !third.LooksMeasured || later.Cells.Contains(""));
        return Enumerable.Range(3, used.Length - 3).Select(Column).Any(Competes)
            ? $"more numbers follow the third column; if each row is one edge, name its ends and its weight as in {Choice(0, 1, 2)}"
            : null;
    }
}
