using FairCut.Formats.Bytes;
using FairCut.Formats.Tables;

namespace FairCut.Formats.Lists;

/// <summary>Reads what a review or a table of labelled pairs says of each of its pairs.</summary>
internal static class Verdicts
{
    private static readonly string[] Names =
        ["verdict", "clericalmatchscore", "ismatch", "issame", "isduplicate", "match", "matched", "same", "duplicate",
            "decision"];

    private static readonly string[] ForSame = ["same", "match", "duplicate", "mustlink"];
    private static readonly string[] ForDifferent = ["different", "distinct", "nonmatch", "nomatch", "notmatch",
        "notamatch", "cannotlink"];
    private static readonly string[] ForYes = ["yes", "y", "true", "t"], ForNo = ["no", "n", "false", "f"];
    private static readonly string[] ForUndecided = ["unsure", "uncertain", "undecided", "unknown", "maybe", "skip",
        "skipped"];

    /// <summary>A verdict for each row.</summary>
    /// <param name="input">The file.</param>
    /// <param name="header">Its header.</param>
    /// <param name="rows">The rows below that.</param>
    /// <param name="taken">The columns of the ids and their sources.</param>
    public static List<PairVerdict> In(Input input, Row header, List<Row> rows, IEnumerable<int> taken)
    {
        int[] others = [.. Enumerable.Range(0, header.Cells.Length).Except(taken)];
        int column = Names.SelectMany(name => others.Where(other => ColumnNames.Key(header[other]) == name))
            .Concat(others.Where(other => HoldsVerdicts(input, header, rows, other)))
            .FirstOrDefault(-1);
        return rows.ConvertAll(row => column < 0 ? PairVerdict.None : Of(row[column]) ?? throw input.Fault(
            row.Line,
                $"{Input.Show(row[column])} under {Input.Show(header[column])} is no verdict; write same, different or unsure"));
    }

    private static PairVerdict? Of(string cell)
    {
        if (NumberStyle.Infer([cell], null).TryParse(cell, out var number))
        {
            return number.ToDouble() switch
            {
                1 => PairVerdict.Same,
                0 => PairVerdict.Different,
                0.5 => PairVerdict.Undecided,
                _ => null,
            };
        }

        return ColumnNames.Key(cell) switch
        {
            var word when ForSame.Contains(word) || ForYes.Contains(word) => PairVerdict.Same,
            var word when ForDifferent.Contains(word) || ForNo.Contains(word) => PairVerdict.Different,
            var word when word == "" || ForUndecided.Contains(word) || NumberStyle.IsAbsent(cell) =>
                PairVerdict.Undecided,
            _ => null,
        };
    }

    // Under an unknown name, the words same and different speak for themselves, but yes and no may answer any question.
    private static bool HoldsVerdicts(Input input, Row header, List<Row> rows, int column)
    {
        string name = header[column];
        bool isSplinks = name is [.., '_', 'l' or 'r'] || name.StartsWith("gamma_", StringComparison.Ordinal);
        if (isSplinks || ColumnNames.IsBookkeeping(name))
        {
            return false;
        }

        string[] cells = [.. rows.Select(row => row[column]).Distinct()];
        if (Array.Exists(cells, cell => ForSame.Contains(ColumnNames.Key(cell))
            || ForDifferent.Contains(ColumnNames.Key(cell))))
        {
            return cells.All(cell => Of(cell) is not null) || ColumnNames.Key(name) == "label";
        }

        PairVerdict?[] verdicts = Array.ConvertAll(cells, Of);
        if (verdicts.Contains(null) || ColumnNames.IsKey(name))
        {
            return false;
        }

        if (ColumnNames.Key(name) == "label")
        {
            return verdicts.Any(verdict => verdict != PairVerdict.Undecided);
        }

        if (verdicts.Contains(PairVerdict.Same) && verdicts.Contains(PairVerdict.Different))
        {
            throw input.Fault(header.Line, $"the column {Input.Show(name)} says yes of some pairs and no of others; "
                + "name it 'verdict' if yes means the same, or remove it");
        }

        return false;
    }
}
