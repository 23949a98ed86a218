using System.Globalization;

namespace FairCut.Formats.Tables;

/// <summary>The names that people and programs give to columns, compared without case, spaces or punctuation.</summary>
internal static class ColumnNames
{
    private static readonly string[] EndStems =
        ["", "id", "node", "nodeid", "vertex", "vertexid", "record", "recordid", "uniqueid", "name", "item", "user", "userid", "person", "entity", "protein", "gene"];

    private static readonly (string First, string Second)[] EndMarks =
    [
        ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("source", "destination"), ("left", "right"),
        ("sender", "receiver"), ("rater", "ratee"), ("follower", "followee"), ("person", "friend"), ("user", "friend"), ("name", "friend"),
        ("l", "r"), ("1", "2"), ("a", "b"), ("u", "v"), ("i", "j"), ("head", "tail"), ("start", "end"),
    ];

    private static readonly string[] Weights =
        ["weight", "weights", "w", "sign", "score", "similarity", "rating", "value", "probability", "prob", "cost", "strength", "correlation", "trust", "edgeweight"];

    private static readonly string[] Bookkeeping = ["", "id", "index", "row", "no", "edge", "edgeid", "unnamed0", "time", "timestamp", "date", "year"];

    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static bool IsWeight(string name) => Weights.Contains(Key(name));

    /// <summary>Whether a column holds row numbers or times, which are numbers but never weights.</summary>
    public static bool IsBookkeeping(string name) => Bookkeeping.Contains(Key(name));

    /// <summary>The column with the first of these keys that the header has, or -1.</summary>
    public static int Find(Row header, params string[] keys)
    {
        string[] present = Array.ConvertAll(header.Cells, Key);
        return keys.Select(key => Array.IndexOf(present, key)).FirstOrDefault(column => column >= 0, -1);
    }

    /// <summary>The column that a user means by a name or by a position from 1, or -1.</summary>
    public static int Resolve(Row? header, string choice) =>
        header is not null && Array.FindIndex(header.Cells, cell => cell.Equals(choice, StringComparison.OrdinalIgnoreCase)) is >= 0 and var named ? named
        : IsPosition(choice) ? int.Parse(choice, CultureInfo.InvariantCulture) - 1
        : -1;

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
            && FindEnds(row, allowShort: Array.Exists(row.Cells, IsWeight) || (later.Count > 0 && (HasOwnStem() || IsOverNumbers()))) is not null;
    }

    /// <summary>The columns of an edge's two ends. Names as short as "a" and "b" count only on request, since they are common as ids too.</summary>
    public static (int A, int B)? FindEnds(Row header, bool allowShort)
    {
        string[] keys = Array.ConvertAll(header.Cells, Key);
        string[] stems = [.. EndStems, .. keys.Where(key => key is [_, _, _, .., >= 'a', '1']).Select(key => key[..^1])];
        foreach (var (first, second) in EndMarks)
        {
            // Marks such as 1 and 2 make ids like "node1" too, so they are as doubtful as short names.
            bool isDoubtful = first.Length == 1 && first != "l";
            foreach (string stem in stems.Where(stem => (allowShort || !isDoubtful || stem is "id" or "uniqueid") && stem + first != "1"))
            {
                var (a, b) = (Array.FindIndex(keys, key => Joins(key, stem, first)), Array.FindIndex(keys, key => Joins(key, stem, second)));
                if (a >= 0 && b >= 0 && (allowShort || keys[a].Length > 1))
                {
                    return (a, b);
                }
            }
        }

        return null;
    }

    private static bool Joins(string key, string stem, string mark) => key.Length == stem.Length + mark.Length && (key == stem + mark || key == mark + stem);
}
