using System.Text.RegularExpressions;

namespace FairCut.Formats.Cells;

/// <summary>Keeps ids that a spreadsheet would run as formulas as text, by an apostrophe that can be taken off again.</summary>
internal static partial class Formulas
{
    /// <summary>A signed number starts like a formula but is none.</summary>
    public static bool WouldRun(string id) => StartsLikeOne(id) && !SignedNumber().IsMatch(id);

    /// <summary>An id that already looks guarded is guarded again, so that no two ids end up alike.</summary>
    public static string Guard(string id) => WouldRun(id) || IsGuarded(id) ? "'" + id : id;

    /// <summary>
    /// Whether a cell is guarded. In stored files, all signed numbers but negative whole ones may be.
    /// </summary>
    public static bool IsGuarded(string cell) => cell is ['\'', ..] && StartsLikeOne(cell.TrimStart('\''));

    private static bool StartsLikeOne(string id) =>
        id is ['=' or '+' or '@' or '\t' or '\r', ..] || (id is ['-', _, ..] && id.AsSpan(1).ContainsAnyExceptInRange('0', '9'));

    [GeneratedRegex(@"^[+-][0-9]+(\.[0-9]+)?\z")]
    private static partial Regex SignedNumber();
}
