using System.Text.RegularExpressions;
using FairCut.Formats.Bytes;

namespace FairCut.Formats.Drafting;

/// <summary>Finds ids that were probably damaged on their way, so that records are merged or split unnoticed.</summary>
/// <param name="ids">The distinct ids. Plain numbers may be left out.</param>
/// <param name="isId">Whether a text is any vertex's id.</param>
internal sealed partial class SuspectIds(IReadOnlyCollection<string> ids, Func<string, bool> isId)
{
    private const string Invisible = "\u00A0\u202F\u200B\uFEFF";
    private const char FirstAccent = '\u0300', LastAccent = '\u036F';

    /// <summary>Each id with a separate accent is compared with all the others, so only so many are.</summary>
    private const int MostAccented = 50;

    private static readonly string[] Placeholders =
        ["NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "NaT", "NULL", "null", "None", "\\N"];

    /// <summary>The warnings about the names of vertices in memory, where different values may print alike.</summary>
    public static IEnumerable<string> Among(string[] names)
    {
        var distinct = new HashSet<string>(names.Length, StringComparer.Ordinal);
        string[] repeated = Array.FindAll(names, name => !distinct.Add(name));
        var twins = repeated.Take(1).Select(name => Twin(name, "its type, as a number does from text"));
        string[] words = Array.FindAll(names, name => name.AsSpan().ContainsAnyExceptInRange('0', '9'));
        return twins.Concat(new SuspectIds([.. words.Distinct()], distinct.Contains).Warnings());
    }

    /// <summary>One warning for each kind of damage.</summary>
    public IEnumerable<string> Warnings()
    {
        if (Array.Find(Placeholders, text => isId(text)) is { } placeholder)
        {
            yield return $"the id {Input.Show(placeholder)} often stands for a missing value; "
                + "all rows with it are taken to name one vertex";
        }

        if (ids.FirstOrDefault(id => id is [>= '1' and <= '9', ..] && Rounded().IsMatch(id)) is { } rounded)
        {
            yield return $"the id {Input.Show(rounded)} looks like a long number that a spreadsheet or a float has "
                + "rounded, which merges records; store ids as text";
        }

        if (ids.FirstOrDefault(HasVisibleTwin) is { } spaced)
        {
            yield return Twin(spaced, "an invisible or no-break space");
        }

        if (ids.FirstOrDefault(id => id is [>= '0' and <= '9', .., '.', '0'] && isId(id[..^2])) is { } floated)
        {
            yield return Twin(floated, "'.0', as when a column of ids was stored as floats");
        }

        var folded = new HashSet<string>(StringComparer.Ordinal);
        if (ids.FirstOrDefault(id => HasTwinInOtherCase(id, folded)) is { } cased)
        {
            yield return Twin(cased, "case");
        }

        var accented = ids.Where(id => id.AsSpan().ContainsAnyInRange(FirstAccent, LastAccent)).Take(MostAccented);
        if (accented.FirstOrDefault(id => ids.Any(other => MayBeComposedOf(other, id))) is { } decomposed)
        {
            yield return Twin(decomposed, "its accents, or by the Unicode form that they are written in");
        }
    }

    private static string Twin(string id, string difference) =>
        $"the id {Input.Show(id)} differs from another only by {difference}; they are kept as two vertices";

    // Without Unicode's tables, a letter with separate accents matches any letter outside ASCII.
    private static bool MayBeComposedOf(string composed, string decomposed)
    {
        int at = 0;
        foreach (char letter in composed)
        {
            int end = at + 1;
            while (end < decomposed.Length && decomposed[end] is >= FirstAccent and <= LastAccent)
            {
                end++;
            }

            if (at == decomposed.Length || (end > at + 1 ? char.IsAscii(letter) : letter != decomposed[at]))
            {
                return false;
            }

            at = end;
        }

        return at == decomposed.Length && composed.Length < decomposed.Length;
    }

    [GeneratedRegex(@"^([0-9]+([.,][0-9]+)?[eE]\+[0-9]{1,2}|[0-9]{16,}\.0)$")]
    private static partial Regex Rounded();

    private bool HasVisibleTwin(string id)
    {
        static string Visible(char c) => c is '\u00A0' or '\u202F' ? " " : Invisible.Contains(c) ? "" : $"{c}";
        return id.AsSpan().ContainsAny(Invisible) && isId(string.Concat(id.Select(Visible)).Trim());
    }

    private bool HasTwinInOtherCase(string id, HashSet<string> folded)
    {
        string lower = id.ToLowerInvariant();
        return lower != id && (isId(lower) || !folded.Add(lower));
    }
}
