namespace FairCut.Formats.Tables;

/// <summary>Keeps ids that a spreadsheet would run as formulas as text, by an apostrophe that can be taken off again.</summary>
internal static class Formulas
{
    /// <summary>A negative whole number starts like a formula but is harmless.</summary>
    public static bool WouldRun(string id) =>
        id is ['=' or '+' or '@' or '\t' or '\r', ..] || (id is ['-', _, ..] && id.AsSpan(1).ContainsAnyExceptInRange('0', '9'));

    /// <summary>An id that already looks guarded is guarded again, so that no two ids end up alike.</summary>
    public static string Guard(string id) => WouldRun(id.TrimStart('\'')) ? "'" + id : id;

    /// <summary>Whether a cell is what <see cref="Guard"/> makes of all but its first character.</summary>
    public static bool IsGuarded(string cell) => cell is ['\'', ..] && WouldRun(cell.TrimStart('\''));
}
