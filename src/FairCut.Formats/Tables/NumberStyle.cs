using System.Text;
using FairCut.Formats.Bytes;
using FairCut.Graphs.Loading;
using FairCut.Options;

namespace FairCut.Formats.Tables;

/// <summary>How one file writes its numbers.</summary>
/// <param name="Mark">The decimal mark.</param>
/// <param name="IsCertain">Whether the mark is known, so that the other one can be taken to group thousands.</param>
internal readonly record struct NumberStyle(char Mark, bool IsCertain)
{
    /// <summary>Whether + and - are weights. Among other numbers, a dash more likely stands for a blank.</summary>
    public bool HasBareSigns { get; init; }

    public static NumberStyle Plain => new('.', IsCertain: false);

    /// <summary>The style that the first cell which can be read only one way shows.</summary>
    public static NumberStyle Infer(IEnumerable<string> cells, char? chosen)
    {
        var kinds = cells.Select(WithPlainMinus).ToHashSet();
        if (kinds.SetEquals(["-"]) || kinds.Contains("+"))
        {
            return Infer(cells.Where(cell => WithPlainMinus(cell) is not ("+" or "-")), chosen) with { HasBareSigns = true };
        }

        if (chosen is { } mark)
        {
            return new NumberStyle(mark, IsCertain: true);
        }

        foreach (string cell in cells)
        {
            var (point, comma) = ReadBothWays(cell);
            if (point != comma)
            {
                return new NumberStyle(point ? '.' : ',', IsCertain: true);
            }
        }

        return Plain;
    }

    public static bool IsNumber(string cell) => WithPlainMinus(cell) is "+" or "-" || ReadBothWays(cell) is not (false, false);

    /// <summary>Whether a cell is empty, or says that there is no value as R, pandas or a spreadsheet does.</summary>
    public static bool IsAbsent(string cell) => cell is "" or "." || ColumnNames.Key(cell) is "na" or "nan" or "null" or "none";

    public static bool IsFraction(string cell) => Infer([cell], null).TryParse(cell, out var number) && number.Exponent < 0;

    /// <summary>Whether a cell is a number such as weights often are and ids seldom: negative, or a fraction.</summary>
    public static bool IsOddAsId(string cell) =>
        cell.AsSpan().ContainsAny('-', '.', ',') && (IsFraction(cell) || (cell[0] == '-' && IsNumber(cell)));

    public bool TryParse(ReadOnlySpan<byte> text, out ExactNumber number) =>
        ExactNumber.TryParse(text, (byte)Mark, out number) || TryParse(Encoding.UTF8.GetString(text), out number);

    /// <summary>Also takes a bare sign, a typographic minus and grouped thousands.</summary>
    public bool TryParse(string text, out ExactNumber number)
    {
        text = WithPlainMinus(text);
        text = HasBareSigns && text is "+" or "-" ? text + "1" : text;
        return ExactNumber.TryParse(Encoding.UTF8.GetBytes(text), (byte)Mark, out number)
            || ExactNumber.TryParse(Encoding.UTF8.GetBytes(Ungroup(text)), (byte)Mark, out number);
    }

    /// <summary>Why <see cref="TryParse(string, out ExactNumber)"/> failed.</summary>
    public string Explain(string text) =>
        text.Length == 0 ? "the weight is missing"
        : WithPlainMinus(
            text) is "+" or "-" ? $"the weight {Input.Show(text)} stands among numbers, where it may mean no value; write it as a number"
        : !IsNumber(text) ? $"the weight {Input.Show(text)} is not a finite number, such as 1, -1 or 0.9"
        : IsCertain ? $"the weight {Input.Show(text)} does not have the decimal mark '{Mark}' of the other weights"
        : $"the comma in the weight {Input.Show(text)} may mark decimals or thousands; "
            + $"settle it with {Opt.Decimal.At("comma")} or {Opt.Decimal.At("point")}";

    private static string WithPlainMinus(string text) => text.Trim().Replace('\u2212', '-').Replace('\u2013', '-');

    private static (bool Point, bool Comma) ReadBothWays(string cell) =>
        (new NumberStyle('.', true).TryParse(cell, out _), new NumberStyle(',', true).TryParse(cell, out _));

    // Returns the text unchanged unless its whole part is one to three digits and then groups of three.
    private string Ungroup(string text)
    {
        int start = text is ['+' or '-', ..] ? 1 : 0;
        int end = text.IndexOf(Mark, StringComparison.Ordinal) is >= 0 and var at ? at : text.Length;
        string[] groups = text[start..end].Split([' ', '\u00A0', '\u202F', '\'', '\u2019', !IsCertain ? ' ' : Mark == '.' ? ',' : '.']);
        bool isGrouped = groups[0] is { Length: <= 3 } and [not '0', ..] && groups.Skip(1).All(group => group.Length == 3);
        return isGrouped ? text[..start] + string.Concat(groups) + text[end..] : text;
    }
}
