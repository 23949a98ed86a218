using FairCut.Formats.Bytes;
using FairCut.Formats.Cells;
using FairCut.Formats.Drafting;

namespace FairCut.Formats.Lists;

/// <summary>
/// Finds the ids that the cells of a side file mean, though a guard against formulas or a float has changed their text.
/// </summary>
/// <param name="input">The file.</param>
/// <param name="cells">All its cells that hold ids. They are read only if one looks guarded.</param>
/// <param name="isKnown">Whether a text is the id of a record.</param>
internal sealed class IdCells(Input input, IEnumerable<string> cells, Func<string, bool> isKnown)
{
    private bool? areGuarded;

    /// <summary>A program that guards formulas leaves none unguarded.</summary>
    public bool AreGuarded => areGuarded ??= !input.IsFromCells && !cells.Any(Formulas.WouldRun);

    /// <summary>The id of a record in a table that may name each one's source.</summary>
    public string IdOf(string cell, string? source)
    {
        string? qualified = source is null ? null : IdOf(SideTable.Qualify(source, cell));
        return qualified is not null && isKnown(qualified) ? qualified : IdOf(cell);
    }

    public string IdOf(string cell)
    {
        if (Formulas.IsGuarded(cell))
        {
            string bare = cell[1..];
            return (isKnown(bare), isKnown(cell)) switch
            {
                (true, false) => bare,
                (false, true) => cell,
                _ => AreGuarded ? bare : cell,
            };
        }

        return isKnown(cell) ? cell : OtherSpellings(cell).FirstOrDefault(isKnown, cell);
    }

    /// <summary>
    /// A whole number as it was before a column of floats gave it a point. Null if the id is no such thing.
    /// </summary>
    public static string? WithoutPointZero(string id) =>
        id.AsSpan().TrimEnd('0') is [.., >= '0' and <= '9', '.'] and var stem && stem.Length < id.Length
            ? stem[..^1].ToString()
            : null;

    private static IEnumerable<string> OtherSpellings(string cell)
    {
        yield return WithoutPointZero(cell) ?? (cell.All(char.IsAsciiDigit) ? cell + ".0" : SuspectIds.Visible(cell));
        if (Guid.TryParseExact(cell, "N", out var uuid))
        {
            yield return uuid.ToString();
        }
    }
}
