using System.Globalization;

namespace FairCut.Options;

/// <summary>The options of one request. A front end supplies their text, and this parses and checks it for all alike.</summary>
internal abstract class Given
{
    /// <summary>What a switch that is on, or a file that is given, has as its text.</summary>
    public const string Yes = "yes";

    /// <summary>Null if the option is not given.</summary>
    public abstract string? Text(Option option);

    public virtual string[]? Items(Option option) => Text(option)?.Split(',', StringSplitOptions.TrimEntries);

    public bool Has(Option option) => option.Type == OptionType.Switch ? IsOn(option) : Text(option) is not null;

    /// <summary>The position of the chosen word, or else of the default, among the option's words.</summary>
    public int? Choice(Option option)
    {
        if ((Text(option) ?? option.Default)?.ToLowerInvariant() is not { } word)
        {
            return null;
        }

        int position = Array.IndexOf(option.Words, word);
        return position >= 0 ? position : throw Bad(option);
    }

    /// <summary>Null if it is not given, or is one of the option's words.</summary>
    public decimal? Number(Option option)
    {
        if ((Text(option) ?? option.Default) is not { } text || option.Words.Contains(text))
        {
            return null;
        }

        decimal value = NumberIn(option.Value == "PERCENT" ? text.TrimEnd('%') : text, option);
        return value < option.Least || value > option.Most ? throw Bad(option) : value;
    }

    public int? Whole(Option option) => Number(option) switch
    {
        null => null,
        >= int.MinValue and <= int.MaxValue and var value when decimal.IsInteger(value) => (int)value,
        _ => throw Bad(option),
    };

    public string[]? List(Option option) => Items(option) switch
    {
        { } items when items.Length < option.Least || items.Length > option.Most => throw Bad(option),
        var items => items,
    };

    public decimal[]? Numbers(Option option) => List(option)?.Select(item => NumberIn(item, option)).ToArray();

    public OptionException Bad(Option option, string? wanted = null) =>
        new($"{option} takes {wanted ?? option.Range}, not '{Text(option)}'");

    /// <exception cref="OptionException">Two options do not go together.</exception>
    public void RefuseConflicts(IEnumerable<Conflict> conflicts)
    {
        foreach (var (refused, beside) in conflicts)
        {
            if (MentionOf(refused) is { } first && MentionOf(beside) is { } second)
            {
                throw new OptionException($"{first} cannot be used with {second}");
            }
        }
    }

    /// <exception cref="OptionException">An option is given without one that it needs.</exception>
    public void RefuseUnmet(IEnumerable<Requirement> requirements)
    {
        foreach (var (given, needed) in requirements.Where(requirement =>
            Has(requirement.Given) && !Has(requirement.Needed)))
        {
            throw new OptionException($"{given} needs {needed}");
        }
    }

    private bool IsOn(Option option) => Text(option) switch
    {
        null or "no" => false,
        Yes => true,
        _ => throw Bad(option),
    };

    // A negative zero becomes a plain one.
    private decimal NumberIn(string text, Option option) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            ? Math.Abs(value) * Math.Sign(value)
            : throw Bad(option);

    // Null if the use is not made.
    private string? MentionOf(Use use)
    {
        if (use.Words.Length == 0)
        {
            return Has(use.Option) ? use.Option.ToString() : null;
        }

        string? word = Text(use.Option) ?? use.Option.Default;
        return use.Words.Contains(word, StringComparer.OrdinalIgnoreCase) ? use.Option.At(word!) : null;
    }
}
