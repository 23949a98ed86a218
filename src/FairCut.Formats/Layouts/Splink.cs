using FairCut.Formats.Bytes;
using FairCut.Formats.Tables;
using FairCut.Options;

namespace FairCut.Formats.Layouts;

/// <summary>
/// The prediction tables of Splink, the record linkage library. Each field is a column ending in _l and one ending in _r:
/// first the source, if there is one, then the id, then any others. Users may rename them all.
/// </summary>
internal static class Splink
{
    private const string MatchWeight = "matchweight";
    private const int MostFields = 100, MostSources = 20;

    private static readonly string[] SourceWords = ["source", "dataset", "src", "origin", "table", "file"];

    /// <summary>What Splink puts between a record's source and its id to name it across sources.</summary>
    public static ReadOnlySpan<byte> IdJoint => "-__-"u8;

    /// <summary>The column to score pairs by, or -1. The match weight keeps its precision where probabilities round to 1.</summary>
    public static int ScoreColumn(Row header) => ColumnNames.Find(header, MatchWeight, "matchprobability");

    public static (int A, int B)? SourceColumns(Row header) =>
        (ColumnNames.Find(header, "sourcedatasetl"), ColumnNames.Find(header, "sourcedatasetr")) is ( >= 0, >= 0) and var columns
            ? columns
            : null;

    /// <summary>The source columns that go with a column of ids that the user chose.</summary>
    public static (int A, int B)? SourcesOf(int id, Row header, List<Row> rows)
    {
        if (SourceColumns(header) is { } usual)
        {
            return usual.A == id ? null : usual;
        }

        return FieldsOf(header) is [var source, var ids, ..] && ids.Columns.A == id
            && (source.IsNamedLikeSource || source.HoldsSources(rows))
            ? source.Columns
            : null;
    }

    /// <summary>The columns that hold one side's value of a field, which is never the pair's score.</summary>
    public static HashSet<int> FieldColumns(Row header) =>
        [.. FieldsOf(header).SelectMany(field => new[] { field.Columns.A, field.Columns.B })];

    /// <summary>The id and source columns. Null if the table is of another kind, as when other columns are named as the ends.</summary>
    public static EdgeColumns? FindEnds(Row header, List<Row> rows, (int A, int B)? named)
    {
        var fields = FieldsOf(header);
        bool hasOtherEnds = named is not null && !fields.Exists(field => field.Columns == named);
        if (fields.Count == 0 || (hasOtherEnds && (ScoreColumn(header) < 0 || ColumnNames.Find(header, "source") >= 0)))
        {
            return null;
        }

        var source = fields.Find(field => field.Key == "sourcedataset");
        source ??= fields.Count > 1 && fields[0].IsNamedLikeSource && !fields[0].Identifies(rows, null) ? fields[0] : null;
        source ??= fields.Count > 1 && fields[0].IsNamedLikeSource && fields[1].IsNamedLikeId ? fields[0] : null;
        var others = fields.FindAll(field => field != source);
        var id = others.Find(field => field.Key == "uniqueid") ?? (others.Count == 1 ? others[0] : null);
        string? warning = null;
        if (source is null && others.Count > 1 && (id ?? others[1]) == others[1]
            && others[0].HoldsSources(rows) && others[1].Identifies(rows, others[0]))
        {
            source = others[0];
            id = others[1];
            warning = $"{Input.Show(header[source.Columns.A])} was taken for each record's source; "
                + $"{Opt.TwoTables.At("no")} says otherwise";
        }

        var identifying = id is null ? others.FindAll(field => field.Identifies(rows, source)) : [id];
        id = identifying.Find(field => field == others[0] && field.IsNamedLikeId)
            ?? (!identifying.Exists(field => field.IsNamedLikeId) || identifying.Count == 1 ? identifying.FirstOrDefault() : null)
            ?? (others is [{ IsNamedLikeId: true } leading, ..] ? leading : null);
        string names = Input.ShowAll(others.Select(field => header[field.Columns.A]));
        string doubt = $"it is not clear which of {names} is a record's id; "
            + $"name it unique_id_l and unique_id_r, or use {Opt.Columns}";
        return id is null
            ? new EdgeColumns(0, 1) { Doubt = doubt }
            : new EdgeColumns(id.Columns.A, id.Columns.B) { Sources = source?.Columns, Warning = warning };
    }

    // Every header passes through here, and LINQ over tuples would wait for the JIT.
    private static List<SidedField> FieldsOf(Row header)
    {
        var fields = new List<SidedField>();
        for (int column = 0; column < header.Cells.Length && fields.Count < MostFields; column++)
        {
            if (header[column] is [_, .., '_' or ' ' or '.', 'l' or 'L'] left)
            {
                fields.Add(new SidedField(left[..^2], (column, ColumnNames.Resolve(header, left[..^1] + "r"))));
            }
        }

        return fields.FindAll(field => field.Columns.B >= 0);
    }

    private sealed record SidedField(string Name, (int A, int B) Columns)
    {
        public string Key => ColumnNames.Key(Name);

        public bool IsNamedLikeId => Key.EndsWith("id", StringComparison.Ordinal) || ColumnNames.IsKey(Name);

        public bool IsNamedLikeSource => !IsNamedLikeId && Array.Exists(SourceWords, Key.Contains);

        /// <summary>Splink compares two records once, and none with itself.</summary>
        public bool Identifies(List<Row> rows, SidedField? source)
        {
            string IdIn(Row row, int column, int? sourceColumn) => sourceColumn is { } at ? $"{row[at]}\t{row[column]}" : row[column];
            return IsFilled(rows)
                && EdgeColumns.AreDistinctPairs(
                    rows.ConvertAll(row => (IdIn(row, Columns.A, source?.Columns.A), IdIn(row, Columns.B, source?.Columns.B))));
        }

        /// <summary>Sources are few, and Splink puts the earlier one on the left.</summary>
        public bool HoldsSources(List<Row> rows)
        {
            int count = rows.SelectMany(row => new[] { row[Columns.A], row[Columns.B] }).Distinct().Count();
            bool linksTwo = rows.Exists(row => row[Columns.A] != row[Columns.B]);
            return (!IsNamedLikeId || linksTwo) && IsFilled(rows)
                && count <= Math.Min(MostSources, rows.Count) && rows.Count > 1 && !Identifies(rows, null)
                && rows.TrueForAll(row => string.CompareOrdinal(row[Columns.A], row[Columns.B]) <= 0);
        }

        private bool IsFilled(List<Row> rows) => rows.TrueForAll(row => row[Columns.A] != "" && row[Columns.B] != "");
    }
}
