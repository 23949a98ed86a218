using System.Text.RegularExpressions;
using FairCut.Formats.Bytes;
using FairCut.Formats.Tables;
using FairCut.Options;

namespace FairCut.Formats.Drafting;

/// <summary>Finds ids that were probably damaged on their way, so that records are merged or split unnoticed.</summary>
/// <param name="ids">The distinct ids. Plain numbers may be left out.</param>
/// <param name="isId">Whether a text is any vertex's id.</param>
internal sealed partial class SuspectIds(IReadOnlyCollection<string> ids, Func<string, bool> isId)
{
    private const char FirstAccent = '\u0300', LastAccent = '\u036F';

    /// <summary>Each id with a separate accent is compared with all the others, so only so many are.</summary>
    private const int MostAccented = 50;

    private static readonly string[] Placeholders =
        ["NA", "N/A", "#N/A", "<NA>", "NaN", "nan", "NaT", "NULL", "null", "None", "\\N"];

    /// <summary>The names of vertices in memory, where different values may print alike.</summary>
    public static SuspectIds Among(string[] names)
    {
        var distinct = new HashSet<string>(names.Length, StringComparer.Ordinal);
        string? repeated = Array.FindAll(names, name => !distinct.Add(name)).FirstOrDefault();
        string[] words = Array.FindAll(names, name => name.AsSpan().ContainsAnyExceptInRange('0', '9'));
        return new SuspectIds([.. words.Distinct()], distinct.Contains) { Repeated = repeated };
    }

    private string? Repeated { get; init; }

    /// <summary>An id without the spaces that do not show, or that look like plain ones.</summary>
    public static string Visible(string id) => id.AsSpan().ContainsAny("\u00A0\u202F\u200B\uFEFF")
        ? id.Replace('\u00A0', ' ').Replace('\u202F', ' ').Replace("\u200B", "").Replace("\uFEFF", "").Trim()
        : id;

    /// <summary>
    /// What each id was before a float or a stray space changed it. Null unless that has certainly split a record in
    /// two.
    /// </summary>
    public Func<string, string>? Mending()
    {
        // Beside 7.5, 7.0 may be an id of its own.
        bool areFloats = ids.Any(HasWholeTwin) && !ids.Any(NumberStyle.IsFraction);
        string Mended(string id) => HasVisibleTwin(id) ? Visible(id) : areFloats && IsFloat(id) ? id[..^2] : id;
        return areFloats || ids.Any(HasVisibleTwin) ? Mended : null;
    }

    /// <summary>Refuses damage. Ids that differ only by case are often meant to, and get a warning.</summary>
    public void Judge(Input input)
    {
        if (Damage() is { } damage)
        {
            throw input.Fault(null, $"{damage}; mend the ids, or take them as they are with {Opt.LiteralIds}");
        }

        var folded = new HashSet<string>(StringComparer.Ordinal);
        if (ids.FirstOrDefault(id => HasTwinInOtherCase(id, folded)) is { } cased)
        {
            input.Warn($"{Twin(cased, "case")}; they are kept as two vertices");
        }
    }

    private string? Damage()
    {
        if (Array.Find(Placeholders, text => isId(text) && !(text == "NA" && AreCountries())) is { } placeholder)
        {
            return $"the id {Input.Show(placeholder)} often stands for a missing value, and would join all rows that have it";
        }

        if (ids.FirstOrDefault(id => id is [>= '1' and <= '9', ..] && Rounded().IsMatch(id)) is { } rounded)
        {
            return $"the id {Input.Show(rounded)} looks like a long number that a spreadsheet or a float has rounded, which merges records";
        }

        var accented = ids.Where(id => id.AsSpan().ContainsAnyInRange(FirstAccent, LastAccent)).Take(MostAccented);
        return Twin(Repeated, "its type, as a number does from text")
            ?? Twin(ids.FirstOrDefault(HasVisibleTwin), "an invisible or no-break space")
            ?? Twin(ids.FirstOrDefault(HasWholeTwin), "'.0', as when a column of ids was stored as floats")
            ?? Twin(accented.FirstOrDefault(id => ids.Any(other => MayBeComposedOf(other, id))),
                "the Unicode form of its accents");
    }

    // NA is Namibia.
    private bool AreCountries() => ids.Count > 2 && ids.All(id => id is [>= 'A' and <= 'Z', >= 'A' and <= 'Z']);

    private static string? Twin(string? id, string difference) =>
        id is null ? null : $"the id {Input.Show(id)} differs from another only by {difference}";

    private static bool IsFloat(string id) => id is [>= '0' and <= '9', .., '.', '0']
        && !id.AsSpan(..^2).ContainsAnyExceptInRange('0', '9') && !Rounded().IsMatch(id);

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

    private bool HasWholeTwin(string id) => IsFloat(id) && isId(id[..^2]);

    private bool HasVisibleTwin(string id) => Visible(id) is var visible && visible != id && isId(visible);

    private bool HasTwinInOtherCase(string id, HashSet<string> folded)
    {
        string lower = id.ToLowerInvariant();
        return lower != id && (isId(lower) || !folded.Add(lower));
    }
}
