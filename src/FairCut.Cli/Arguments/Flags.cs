using System.CommandLine;
using System.Globalization;

namespace FairCut.Cli.Arguments;

/// <summary>
/// Declares a command's options. All are parsed as text and converted when read, so that every bad value gets a message
/// of one form and start-up compiles no generic code for each type.
/// </summary>
internal static class Flags
{
    public static Option<string> Text(this Command command, string name, string valueName, string description, params string[] aliases)
    {
        var option = new Option<string>(name, aliases) { HelpName = valueName, Description = description };
        command.Add(option);
        return option;
    }

    /// <summary>An option that takes one of the given words.</summary>
    public static Option<string> Choice(this Command command, string name, string words, string description)
    {
        var option = command.Text(name, words, description);
        option.CompletionSources.Add(words.Split('|'));
        return option;
    }

    public static Option<bool> Switch(this Command command, string name, string description)
    {
        var option = new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero };
        command.Add(option);
        return option;
    }

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>The position of the chosen word among the option's words.</summary>
    public static int? Chosen(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } word ? null
        : Array.IndexOf(option.HelpName!.Split('|'), word.ToLowerInvariant()) is >= 0 and var position ? position
        : throw Bad(option, word, $"one of {option.HelpName.Replace("|", ", ", StringComparison.Ordinal)}");

    public static int? Whole(this ParseResult parsed, Option<string> option, int least, int most = int.MaxValue) =>
        parsed.GetValue(option) is not { } text ? null
        : int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most ? value
        : throw Bad(option, text, $"a whole number from {least} to {most}");

    public static decimal? Number(this ParseResult parsed, Option<string> option, bool mayBeNegative) =>
        parsed.GetValue(option) is not { } text ? null
        : decimal.TryParse(option.HelpName == "PERCENT" ? text.TrimEnd('%') : text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) && (mayBeNegative || value >= 0) ? Math.Abs(value) * Math.Sign(value)
        : throw Bad(option, text, mayBeNegative ? "a number such as -0.5" : "a number that is not negative, such as 2.5");

    /// <summary>Names or positions with commas between them.</summary>
    public static string[]? Columns(this ParseResult parsed, Option<string> option, int most) =>
        parsed.GetValue(option) is not { } text ? null
        : text.Split(',', StringSplitOptions.TrimEntries) is { Length: >= 2 } columns && columns.Length <= most && !columns.Contains("") ? columns
        : throw Bad(option, text, $"{option.HelpName}: names, or positions from 1");

    /// <summary>Those of the options that were given, each with its value.</summary>
    public static IEnumerable<string> Typed(this ParseResult parsed, params Option[] options) =>
        options.Where(parsed.Has).Select(option => option is Option<string> text ? $"{option.Name} {parsed.GetValue(text)}" : option.Name);

    public static CommandException Bad(Option option, string value, string wanted) => CommandException.Usage($"{option.Name} takes {wanted}, not '{value}'");

    /// <summary>Refuses the first of the options that was given.</summary>
    public static void Forbid(this ParseResult parsed, string beside, params ReadOnlySpan<Option> options)
    {
        foreach (var option in options)
        {
            if (parsed.Has(option))
            {
                throw CommandException.Usage($"{option.Name} cannot be used with {beside}");
            }
        }
    }
}
