using FairCut.Formats.Bytes;
using FairCut.Formats.Tables;
using FairCut.Options;

namespace FairCut.Formats.Layouts;

/// <summary>Finds the ends and the weight under a header: by their names where those are known, else by what the columns hold.</summary>
internal sealed class NamedColumns(Row header, List<Row> rows, ReadOptions options)
{
    private const int MostCandidates = 12;

    /// <summary>So many rows that count up are no coincidence.</summary>
    private const int LeastCounted = 5;

    private readonly List<int> all = [.. Enumerable.Range(0, header.Cells.Length)];

    public static EdgeColumns Find(Row header, List<Row> rows, ReadOptions options)
    {
        var table = new NamedColumns(header, rows, options);
        var named = ColumnNames.FindEnds(header, allowShort: true);
        var ends = Splink.FindEnds(header, rows, named) ?? (named is var (a, b) ? new EdgeColumns(a, b) : table.UnnamedEnds());
        ends = ends with { Width = Math.Max(2, header.Cells.Length), Sources = ends.Sources ?? Splink.SourceColumns(header) };
        ends = ends with { Doubt = ends.Doubt ?? (named is null ? PlacedColumns.DoubtOfFractions(rows, ends) : null) };
        return ends.Doubt is null && !options.Unweighted ? table.WithWeight(ends) : ends;
    }

    private static IEnumerable<(int A, int B)> PairsAmong(List<int> columns) =>
        columns.SelectMany(a => columns.Where(b => b > a).Select(b => (a, b)));

    // Pairs in an index stand unless two of the other columns could be the ends as well.
    private EdgeColumns UnnamedEnds()
    {
        var plain = all.FindAll(column => !ColumnNames.IsBookkeeping(header[column])
            && !ScoreNames.IsWeight(header[column]));
        if (ColumnNames.FindLevels(header) is not { } levels)
        {
            return WeighEnds(plain);
        }

        var others = plain.Where(column => column != levels.B).Take(MostCandidates).ToList();
        if (others.Count > 1 && Likeness(levels) == 0)
        {
            return WeighEnds(others);
        }

        var rivals = PairsAmong(others).Where(pair => Likeness(pair) > 0 && AreDistinct(pair)).ToList();
        return new EdgeColumns(levels.A, levels.B) { Doubt = rivals is [var rival, ..] ? Either(levels, rival) : null };
    }

    private string Either((int A, int B) one, (int A, int B) other) =>
        $"the ends may be {Input.Show(header[one.A])} and {Input.Show(header[one.B])}, "
        + $"or {Input.Show(header[other.A])} and {Input.Show(header[other.B])}; choose with {Opt.Columns.At("A,B,W")}";

    private bool AreDistinct((int A, int B) pair) =>
        EdgeColumns.AreDistinctPairs(rows.ConvertAll(row => (row[pair.A], row[pair.B])));

    // A column "id" mostly numbers the rows. Beside a column of the same ids, as in "id, match_id", it is an end.
    private int? PartnerOf(int id, List<int> plain) => plain
        .Where(column => Likeness((id, column)) > 0)
        .Where(column => ColumnNames.IsKey(header[column]) || (!IsCounter(id) && Overlap((id, column)) > 0))
        .Select(column => (int?)column)
        .FirstOrDefault();

    private EdgeColumns WeighEnds(List<int> plain)
    {
        if (plain.Count < 2)
        {
            plain = all.FindAll(column => header[column] != "" && !ScoreNames.IsWeight(header[column]));
        }

        if (plain.Count < 2)
        {
            bool isOneShort = Array.Exists(header.Cells, ScoreNames.IsWeight) && all.Count == 2;
            string doubt = $"an edge needs two ids, but the columns are {Input.ShowAll(header.Cells)}; "
                + $"if both hold ids, use {Opt.Columns.At("1,2")}";
            return new EdgeColumns(0, 1) { Doubt = isOneShort ? doubt : null };
        }

        // The first two stand unless another two are far more alike.
        var first = (A: plain[0], B: plain[1]);
        plain = plain[..Math.Min(plain.Count, MostCandidates)];
        var best = PairsAmong(plain).MaxBy(Likeness);
        int id = ColumnNames.Find(header, "id");
        if (Overlap(best) == 0 && id >= 0 && !plain.Contains(id) && PartnerOf(id, plain) is { } partner
            && (Likeness(first) == 0 || !ColumnNames.IsKey(header[first.A]) || !ColumnNames.IsKey(header[first.B])))
        {
            return new EdgeColumns(first.A, first.B) { Doubt = Either((id, partner), first) };
        }

        double lead = Likeness(best) - 2 * Likeness(first);
        if (best != first && lead > Overlap(best) / 2 && Overlap(best) > 0)
        {
            return new EdgeColumns(best.A, best.B);
        }

        bool isRivalled = best != first && (lead > 0 || IsCounter(first.A) || IsCounter(first.B) && Overlap(best) > Overlap(first));
        string advice = $"it is not clear which of {Input.ShowAll(plain.Select(column => header[column]))} are the ends; "
            + $"choose with {Opt.Columns.At("A,B,W")}";
        return new EdgeColumns(first.A, first.B) { Doubt = isRivalled && !IsBipartite(first) ? advice : null };
    }

    // Two ends hold ids of one kind, and often the same ids.
    private double Likeness((int A, int B) pair)
    {
        bool IsOdd(int column) => rows.Exists(row => row[column] == "" || NumberStyle.IsOddAsId(row[column]));
        bool areOneKind = Preamble.IsMostlyNumbers(rows, pair.A) == Preamble.IsMostlyNumbers(rows, pair.B);
        return IsOdd(pair.A) || IsOdd(pair.B) || !areOneKind ? 0 : 0.01 + Overlap(pair);
    }

    private double Overlap((int A, int B) pair)
    {
        var left = rows.Select(row => row[pair.A]).ToHashSet();
        var right = rows.Select(row => row[pair.B]).ToHashSet();
        int shared = left.Count(right.Contains), loops = rows.Count(row => row[pair.A] == row[pair.B]);
        return shared == 0 ? 0 : (double)shared / (left.Count + right.Count - shared) * (rows.Count - loops) / rows.Count;
    }

    // Names on one side and numbers on the other, as of people and items. A leading number is more likely a wave or a year.
    private bool IsBipartite((int A, int B) pair) =>
        !Preamble.IsMostlyNumbers(rows, pair.A) && !rows.Exists(row => NumberStyle.IsOddAsId(row[pair.B]));

    private bool IsCounter(int column) => rows.Count >= LeastCounted && ColumnNames.AreCounted([.. rows.Select(row => row[column])]);

    private EdgeColumns WithWeight(EdgeColumns ends)
    {
        if (Splink.ScoreColumn(header) is >= 0 and var score)
        {
            return ends with { Weight = score };
        }

        var taken = Splink.FieldColumns(header) is var fields && fields.Contains(ends.A) ? fields : [];
        taken.UnionWith([ends.A, ends.B]);
        var others = all.FindAll(column => !taken.Contains(column)).ConvertAll(column =>
            Field.In(rows, column, header[column]));
        bool hasType = ColumnNames.Find(header, "type") >= 0,
            isNeo4js = header[ends.A].Contains(":START_ID", StringComparison.Ordinal);
        others.RemoveAll(field => !ScoreNames.IsWeight(field.Name)
            && (IsCounter(field.Position) || IsRemark(field, hasType, isNeo4js)));
        var choice = WeightChoice.Among(others, options);
        string advice =
            $"name the weight with {Opt.Columns.At($"{header[ends.A]},{header[ends.B]},NAME")}, or use {Opt.Unweighted}";
        return ends with
        {
            Weight = choice.Weight?.Position,
            Idle = choice.Idle,
            Doubt = choice.Doubt is null ? null : $"{choice.Doubt}; {advice}",
        };
    }

    // The text that Gephi and Neo4j put beside an edge is no sign in words, though Neo4j's kind of relation may be.
    private static bool IsRemark(Field field, bool hasType, bool isNeo4js)
    {
        string key = ColumnNames.Key(field.Name);
        bool isGephis = hasType && key is "label" or "timeset" or "interval" or "kind";
        bool isDirection = field.Cells.TrueForAll(cell =>
            ColumnNames.Key(cell) is "directed" or "undirected" or "mutual");
        return !field.HoldsNumbers && (isGephis || isDirection || (isNeo4js && key != "type"));
    }
}
