using FairCut.Formats.Bytes;
using FairCut.Formats.Tables;
using FairCut.Options;

namespace FairCut.Formats.Layouts;

/// <summary>The columns of a table that hold its edges.</summary>
internal sealed record EdgeColumns(int A, int B)
{
    /// <summary>Null in a table without weights.</summary>
    public int? Weight { get; init; }

    /// <summary>The columns that say which source each end's record is from.</summary>
    public (int A, int B)? Sources { get; init; }

    /// <inheritdoc cref="WeightChoice.Idle"/>
    public List<Field> Idle { get; init; } = [];

    /// <summary>A row with more cells than this has probably been split in the wrong places.</summary>
    public int Width { get; init; } = int.MaxValue;

    /// <summary>Why the columns cannot be told, if they cannot.</summary>
    public string? Doubt { get; init; }

    /// <summary>What was guessed, and the option that settles it.</summary>
    public string? Warning { get; init; }

    /// <summary>Every column that is read.</summary>
    public List<int> Used =>
        [A, B, Weight ?? A, Sources?.A ?? A, Sources?.B ?? B, .. Idle.Select(idle => idle.Position)];

    public static EdgeColumns Chosen(Row? header, List<Row> rows, IReadOnlyList<string> choices)
    {
        int[] columns = [.. choices.Select(choice => ColumnNames.Resolve(header, choice))];
        if (Array.IndexOf(columns, -1) is >= 0 and var unknown)
        {
            string known = header is null
                ? "the table has no header, so give positions from 1"
                : $"the header has {Input.ShowAll(header.Cells)}";
            return new EdgeColumns(0, 1) { Doubt = $"{Opt.Columns} names {Input.Show(choices[unknown])}, but {known}" };
        }

        return At(columns, header, rows);
    }

    /// <summary>The ends and perhaps the weight, by their positions.</summary>
    public static EdgeColumns At(int[] columns, Row? header, List<Row> rows) => new(columns[0], columns[1])
    {
        Weight = columns.Length > 2 ? columns[2] : null,
        Sources = header is null ? null : Splink.SourcesOf(columns[0], header, rows),
    };

    /// <summary>Whether no pair is a loop or stands twice.</summary>
    public static bool AreDistinctPairs(List<(string A, string B)> pairs)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        return pairs.TrueForAll(pair => pair.A != pair.B && seen.Add($"{pair.A}\n{pair.B}"));
    }

    /// <summary>Without what the options say is not there.</summary>
    public EdgeColumns Under(ReadOptions options) => this with
    {
        Weight = options.Unweighted ? null : Weight,
        Sources = options.TwoTables == false ? null : Sources,
    };
}
