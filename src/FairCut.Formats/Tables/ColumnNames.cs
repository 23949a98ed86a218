using System.Globalization;
using System.Text.RegularExpressions;

namespace FairCut.Formats.Tables;

/// <summary>The names that people and programs give to columns, compared without case, spaces or punctuation.</summary>
internal static partial class ColumnNames
{
    private static readonly string[] EndStems =
        ["", "id", "node", "nodeid", "vertex", "vertexid", "record", "recordid", "uniqueid",
            "name", "item", "user", "userid", "person", "entity", "protein", "gene"];

    private static readonly (string First, string Second)[] EndMarks =
    [
        ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("source", "destination"), ("left", "right"),
        ("sender", "receiver"), ("rater", "ratee"), ("follower", "followee"), ("person", "friend"), ("user", "friend"), ("name", "friend"),
        ("ego", "alter"), ("truster", "trustee"), ("trustor", "trustee"), ("origin", "destination"),
            ("ltable", "rtable"),
        ("l", "r"), ("1", "2"), ("a", "b"), ("u", "v"), ("i", "j"), ("head", "tail"), ("start", "end"),
            ("row", "column"), ("row", "col"),
    ];

    private static readonly string[] Bookkeeping =
    [
        "", "id", "index", "idx", "row", "rowid", "rownum", "rownumber", "rowname", "rownames", "no", "key", "edge", "edgeid",
        "unnamed0", "level0", "indexlevel0", "indexlevel1", "nulldaskindex",
        "igraphindex", "time", "timestamp", "ts", "date", "datetime", "year", "wave", "since", "created", "createdat",
            "updatedat",
    ];

    // What programs put before a column's number when it has no name.
    private static readonly string[] DefaultStems = ["", "v", "x", "c", "f", "col", "column", "var", "field"];

    private static readonly char[] Digits = [.. "0123456789"];

    public static string Key(string name)
    {
        string bare = name.Contains(':') ? Neo4jMarkup().Replace(name, "") : name;
        return string.Concat(bare.Where(char.IsLetterOrDigit)).ToLowerInvariant();
    }

    /// <summary>Whether a program made the name up, as it does 2 and V3.</summary>
    public static bool IsMadeUp(string name) =>
        name is [.., >= '0' and <= '9'] && DefaultStems.Contains(Key(name).TrimEnd(Digits));

    /// <summary>The columns that pandas makes of an index with two unnamed levels, as a stacked matrix has.</summary>
    public static (int A, int B)? FindLevels(Row header)
    {
        var levels = header.Cells is ["", "", not "", ..]
            ? (0, 1)
            : (Find(header, "level0", "indexlevel0"), Find(header, "level1", "indexlevel1"));
        return levels is ( >= 0, >= 0) ? levels : null;
    }

    /// <summary>Whether a column holds row numbers or times, which are numbers but never weights.</summary>
    public static bool IsBookkeeping(string name) => Bookkeeping.Contains(Key(name));

    /// <summary>Whether a column is named as one that refers to something, such as <c>batch_id</c> or <c>pairKey</c>.</summary>
    public static bool IsKey(string name) =>
        name.EndsWith("Id", StringComparison.Ordinal) || name.EndsWith("ID", StringComparison.Ordinal)
            || name.EndsWith("Key", StringComparison.Ordinal)
        || name[(name.AsSpan().LastIndexOfAny(" _.-") + 1)..].ToLowerInvariant() is "id" or "key" or "idx" or "uuid";

    /// <summary>Whether cells count up from 0 or 1, bare or after a stem such as the V of V1.</summary>
    public static bool AreCounted(string[] cells)
    {
        string first = cells.Length > 1 ? Key(cells[0]) : "";
        return first is [.. var stem, ('0' or '1') and var start] && DefaultStems.Contains(stem) && cells.Index().All(cell =>
            !NumberStyle.IsOddAsId(cell.Item)
                && Key(cell.Item) == string.Create(CultureInfo.InvariantCulture, $"{stem}{start - '0' + cell.Index}"));
    }

    /// <summary>Whether a row holds the names that a program made up, such as 0, 1, 2 or V1, V2, above ids of another kind.</summary>
    public static bool IsDefaultHeader(Row row, List<Row> table)
    {
        bool hasIndex = row[0] == "";
        if (row != table[0] || table.Count < 2 || !AreCounted(hasIndex ? row.Cells[1..] : row.Cells))
        {
            return false;
        }

        string stem = row.Cells[^1].TrimEnd(Digits);
        bool IsAlike(string id) => id.StartsWith(stem, StringComparison.Ordinal) && NumberStyle.IsNumber(id[stem.Length..]);
        return hasIndex ? table[1][0] != "" : !table.Skip(1).Any(other => IsAlike(other[0]) || IsAlike(other[1]));
    }

    /// <summary>Whether a header names the ends by words that would not also name the vertices of a matrix.</summary>
    public static bool NamesEndsBeyondDoubt(Row header) =>
        FindEnds(header, allowShort: Array.Exists(header.Cells, name =>
            name.Length > 1 && ScoreNames.IsWeight(name))) is not null;

    /// <summary>The column with the first of these keys that the header has, or -1.</summary>
    public static int Find(Row header, params string[] keys)
    {
        string[] present = Array.ConvertAll(header.Cells, Key);
        return Array.Find(keys, key => present.Contains(key)) is { } first ? Array.IndexOf(present, first) : -1;
    }

    /// <summary>The column that a user means by a name or by a position from 1, or -1.</summary>
    public static int Resolve(Row? header, string choice)
    {
        // STRING and others start their header as a comment.
        bool IsChosen(string name) => name.AsSpan().TrimStart('#')
            .Equals(choice.AsSpan().TrimStart('#'), StringComparison.OrdinalIgnoreCase);
        int named = Array.FindIndex(header?.Cells ?? [], IsChosen);
        return named < 0 && IsPosition(choice) ? int.Parse(choice, CultureInfo.InvariantCulture) - 1 : named;
    }

    public static bool IsPosition(string choice) => choice is { Length: <= 6 } and [not '0', ..] && choice.All(char.IsAsciiDigit);

    /// <summary>
    /// Whether a row of a table names an edge's two ends. Names that could be ids need more evidence: a named weight,
    /// numbers in all rows below, or a stem that no other row shares, as "node1" has unless "node3" follows.
    /// </summary>
    public static bool NamesEnds(Row row, List<Row> table)
    {
        var later = table.FindAll(other => other.Line > row.Line);
        bool HasOwnStem() => row[0].Length > 1 && !later.Exists(other => other[0].StartsWith(row[0][..^1], StringComparison.Ordinal));
        bool IsOverNumbers() => later.TrueForAll(other => NumberStyle.IsNumber(other[0]) && NumberStyle.IsNumber(other[1]));
        return !Array.Exists(row.Cells, NumberStyle.IsNumber)
            && FindEnds(row, allowShort: Array.Exists(row.Cells, ScoreNames.IsWeight)
                || (later.Count > 0 && (HasOwnStem() || IsOverNumbers()))) is not null;
    }

    /// <summary>
    /// The columns of an edge's two ends. Names as short as "a" and "b" count only on request, since they are common as
    /// ids too.
    /// </summary>
    public static (int A, int B)? FindEnds(Row header, bool allowShort)
    {
        string[] keys = Array.ConvertAll(header.Cells, Key);
        var columnOf = new Dictionary<string, int>(StringComparer.Ordinal);
        for (int column = 0; column < keys.Length; column++)
        {
            columnOf.TryAdd(keys[column], column);
        }

        int ColumnOf(string stem, string mark) =>
            Math.Min(columnOf.GetValueOrDefault(stem + mark, int.MaxValue), columnOf.GetValueOrDefault(mark + stem, int.MaxValue));

        string[] stems = [.. EndStems, .. keys.Where(key => key is [_, _, _, .., >= 'a', '1']).Select(key => key[..^1])];
        foreach (var (first, second) in EndMarks)
        {
            // Marks such as 1 and 2 make ids like "node1" too, so they are as doubtful as short names.
            bool isDoubtful = first.Length == 1 && first != "l";
            foreach (string stem in stems.Where(stem => (allowShort || !isDoubtful || stem is "id" or "uniqueid") && stem + first != "1"))
            {
                int a = ColumnOf(stem, first);
                int b = ColumnOf(stem, second);
                if (Math.Max(a, b) < keys.Length && (allowShort || keys[a].Length > 1))
                {
                    return (a, b);
                }
            }
        }

        return null;
    }

    // Neo4j writes person:START_ID(People) and weight:float.
    [GeneratedRegex(@"^.*(?=:(START|END)_ID)|(?<=_ID)\(.*\)$|:(int|long|short|byte|float|double|string)$")]
    private static partial Regex Neo4jMarkup();
}
