using System.Text.RegularExpressions;

namespace FairCut.Options;

/// <summary>An option that a message names.</summary>
/// <param name="Name">In lower case with underscores, such as max_cost.</param>
/// <param name="Property">In .NET, such as MaxCost.</param>
/// <param name="Value">The value that the message gives it, if any.</param>
public sealed record Mention(string Name, string Property, string? Value);

/// <summary>A warning or an error that may name options, so that each front end can spell them in its own way.</summary>
public sealed partial class Notice
{
    // Until it is spelled, text holds each mention between characters that Unicode keeps for a program's own use.
    private const string Open = "\uFDD0", Joint = "\uFDD1", Close = "\uFDD2";

    internal Notice(string marked) => Marked = marked;

    /// <summary>The text before it is spelled, to make part of another notice.</summary>
    internal string Marked { get; }

    /// <summary>The options that it names, in order.</summary>
    public IReadOnlyList<Mention> Mentions => [.. Marks().Matches(Marked).Select(MentionIn)];

    /// <summary>The text, with each option as the given function spells it.</summary>
    public string Spell(Func<Mention, string> spelling) =>
        Marked.Contains(Open, StringComparison.Ordinal)
            ? Marks().Replace(Marked, mark => spelling(MentionIn(mark)))
            : Marked;

    /// <summary>The text, with the names that options have in .NET.</summary>
    public override string ToString() =>
        Spell(mention => mention.Value is null ? mention.Property : $"{mention.Property} = {mention.Value}");

    internal static string Mark(Option option, string? value) =>
        $"{Open}{option.Name} {option.Property}{(value is null ? "" : Joint + value)}{Close}";

    private static Mention MentionIn(Match mark) =>
        new(mark.Groups[1].Value, mark.Groups[2].Value, mark.Groups[3].Success ? mark.Groups[3].Value : null);

    [GeneratedRegex($@"{Open}(\w+) (\w+)(?:{Joint}([^{Close}]*))?{Close}")]
    private static partial Regex Marks();
}

/// <summary>An exception whose message may name options.</summary>
public interface IHasNotice
{
    /// <summary>The message, before its options are spelled.</summary>
    Notice Notice { get; }
}

/// <summary>An option has a value that it does not take, or two options do not go together.</summary>
public sealed class OptionException : ArgumentException, IHasNotice
{
    internal OptionException(string marked)
        : base(new Notice(marked).ToString()) => Notice = new Notice(marked);

    /// <inheritdoc/>
    public Notice Notice { get; }
}
