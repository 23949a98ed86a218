using FairCut.Cli.Arguments;
using FairCut.Options;

namespace FairCut.Tests.Cli;

/// <summary>Makes docs/options.md from the table of options.</summary>
internal static class OptionsPage
{
    public static string Text()
    {
        var options = OptionTable.Commands.Values.SelectMany(taken => taken).Distinct().ToList();
        (string Title, Option[] Members)[] groups =
        [
            ("What to minimise", OptionTable.Aims),
            ("Rules", [.. OptionTable.Rules, .. OptionTable.Multicut]),
            ("The search", [.. OptionTable.Search, Opt.KeepIds, Opt.Threads]),
            ("Reading", OptionTable.Reading),
        ];
        groups = [.. groups, ("Results", [.. options.Except(groups.SelectMany(group => group.Members))])];
        string[] lines =
        [
            "# Options",
            "",
            "<!-- Made from src/FairCut/Options. To write it anew, run the tests with FAIRCUT_REWRITE=1. -->",
            "",
            "In Python and the C interface a name has underscores: `--max-cost` is `max_cost`. An option marked * is the "
                + "command's alone. In .NET, options are properties of `SolveOptions`, `Constraints` and `ReadOptions`.",
            .. groups.SelectMany(group => Section(group.Title, group.Members)),
            "",
            "## What does not go together",
            "",
            .. OptionTable.Conflicts.Concat(OptionTable.Alternatives).GroupBy(conflict => Spell(conflict.Beside))
                .Select(beside => $"- {beside.Key} with {string.Join(", ", beside.Select(conflict => Spell(conflict.Refused)))}"),
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static string[] Section(string title, Option[] options) =>
        ["", $"## {title}", "", "| option | meaning | commands |", "| --- | --- | --- |", .. options.Select(Row)];

    private static string Row(Option option)
    {
        var commands = OptionTable.Commands.Where(command => command.Value.Contains(option)).Select(command => command.Key).ToList();
        string flag = Spell(option, option.Value.Replace("|", "\\|", StringComparison.Ordinal));
        string takers = commands.Count == OptionTable.Commands.Count ? "all" : string.Join(", ", commands);
        return $"| {flag}{(option.IsCommandOnly ? "*" : "")} | {Flags.For(option).Description} | {takers} |";
    }

    private static string Spell(Use use) => Spell(use.Option, string.Join('|', use.Words));

    private static string Spell(Option option, string value) => $"`{new Notice(option.At(value)).Spell(Flags.Spell)}`";
}
