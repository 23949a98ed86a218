using FairCut.Options;
using Parser = System.CommandLine;

namespace FairCut.Cli.Arguments;

/// <summary>
/// The table's options as flags. All are parsed as text and converted when they are read, so that every bad value
/// gets a message of one form and start-up compiles no generic code for each type.
/// </summary>
internal sealed class Flags(Parser.ParseResult parsed) : Given
{
    private Option[] Taken => OptionTable.Commands[parsed.CommandResult.Command.Name];

    public static Parser.Option For(Option option)
    {
        string help = option.Default is null ? option.Help : $"{option.Help} [default: {option.Default}]";
        if (option.Type == OptionType.Switch)
        {
            return new Parser.Option<bool>(FlagOf(option.Name)) { Description = help, Arity = Parser.ArgumentArity.Zero };
        }

        bool listsWords = option.Type == OptionType.Choice && !option.Value.Contains('|', StringComparison.Ordinal);
        var flag = new Parser.Option<string>(FlagOf(option.Name), option.Name == Opt.Labels.Name ? ["-o"] : [])
        {
            HelpName = option.Value,
            Description = listsWords ? $"{help} [{option.Range}]" : help,
        };
        Parser.CompletionSourceExtensions.Add(flag.CompletionSources, option.Words);
        return flag;
    }

    /// <summary>How the command names an option in a message.</summary>
    public static string Spell(Mention mention) => $"{FlagOf(mention.Name)} {mention.Value}".TrimEnd();

    public override string? Text(Option option) => parsed.GetResult(FlagOf(option.Name)) switch
    {
        Parser.Parsing.OptionResult { Implicit: false, Tokens: [.., var last] } => last.Value,
        Parser.Parsing.OptionResult { Implicit: false } => Yes,
        _ => OwnDefault(option),
    };

    /// <summary>Those of the options that were given, as they were typed.</summary>
    public IEnumerable<string> Typed(IEnumerable<Option> options) => options.Where(Has)
        .Select(option => option.Type == OptionType.Switch ? FlagOf(option.Name) : $"{FlagOf(option.Name)} {Text(option)}");

    /// <summary>The paths that were given to the command's inputs or outputs.</summary>
    public string[] Paths(OptionType type, Option? except) =>
        [.. Taken.Where(option => option.Type == type && option.Name != except?.Name).Select(Text).OfType<string>()];

    // A command may take an option with a default of its own.
    private string? OwnDefault(Option option)
    {
        var own = Array.Find(Taken, taken => taken.Name == option.Name);
        return own?.Default == option.Default ? null : own?.Default;
    }

    private static string FlagOf(string name) => $"--{name.Replace('_', '-')}";
}
