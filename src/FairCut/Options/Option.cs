using System.Globalization;

namespace FairCut.Options;

/// <summary>What kind of value an option takes.</summary>
internal enum OptionType
{
    Switch,
    Choice,
    Whole,
    Number,
    Text,

    /// <summary>Several values. On a command line, commas separate them.</summary>
    List,

    /// <summary>A file to read or, in memory, what it would hold.</summary>
    Input,

    /// <summary>A file to write.</summary>
    Output,
}

/// <summary>One option, as every front end has it. In a message it stands for its own name; see <see cref="Notice"/>.</summary>
/// <param name="Name">As a key of the C interface and a keyword in Python. A flag has dashes for the underscores.</param>
/// <param name="Type">What it takes.</param>
/// <param name="Value">What help calls its value. For a choice, the words with bars between them.</param>
/// <param name="Help">What it does, in a sentence or two.</param>
internal sealed record Option(string Name, OptionType Type, string Value, string Help)
{
    /// <summary>Its name in .NET, where that is not the name in Pascal case.</summary>
    public string Property { get; init; } = CultureInfo.InvariantCulture.TextInfo.ToTitleCase(Name).Replace("_", "");

    public string? Default { get; init; }

    /// <summary>The least number that it takes, or the fewest items of a list.</summary>
    public int? Least { get; init; }

    public int? Most { get; init; }

    /// <summary>The words of a choice, or those that a number may be replaced by.</summary>
    public string[] Words { get; init; } = Type == OptionType.Choice ? Value.Split('|') : [];

    /// <summary>Whether only the command has it, since other front ends return what it writes.</summary>
    public bool IsCommandOnly { get; init; }

    /// <summary>The values that it takes, in words.</summary>
    public string Range => Type switch
    {
        OptionType.Switch => "true or false",
        OptionType.Choice => $"one of {string.Join(", ", Words)}",
        OptionType.Whole => $"a whole number from {Least ?? int.MinValue} to {Most ?? int.MaxValue}"
            + string.Concat(Words.Select(word => $", or {word}")),
        OptionType.Number => Least is null ? "a number such as -0.5" : "a number that is not negative, such as 2.5",
        OptionType.List => $"a list such as {Value}",
        _ => "text",
    };

    /// <summary>For a message: the option with a value.</summary>
    public string At(string value) => Notice.Mark(this, value);

    public override string ToString() => Notice.Mark(this, value: null);
}

/// <summary>An option that is given or, if there are words, that has one of them as its value.</summary>
internal sealed record Use(Option Option, params string[] Words)
{
    public static implicit operator Use(Option option) => new(option);
}

/// <summary>Two uses of options that do not go together.</summary>
internal sealed record Conflict(Use Refused, Use Beside);

/// <summary>An option that means nothing without another.</summary>
internal sealed record Requirement(Option Given, Option Needed);
