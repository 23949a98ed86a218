using System.Text.RegularExpressions;
using FairCut.Cli.Commands;

namespace FairCut.Tests.Cli;

/// <summary>Runs the examples that people will copy.</summary>
public class DocumentationTests : Workspace
{
    private static readonly string Readme = File.ReadAllText(Path.Combine(Places.Repository, "README.md"));

    [Fact]
    public void TheReadmesRunPrintsWhatItShows()
    {
        string command = Regex.Match(Readme, @"dotnet run .* -- (.*)").Groups[1].Value, shown = Blocks(Readme, "text").First();
        string printed = Call($"faircut {command}").Output.Replace(
            Places.Repository + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
        static string Timeless(string summary) => Regex.Replace(summary, @"\([\d.]+ s\)", "");
        Assert.Equal(Timeless(shown), Timeless(printed));
    }

    [Theory]
    [InlineData("min-sum")]
    [InlineData("min-max")]
    public void TheReadmesTableOfObjectivesIsTrue(string objective)
    {
        var run = Call($"faircut solve examples/orchestra.csv --objective {objective} --json");
        string figures = $@"\| {run["clusters"]} \| \**{run["worst"]}\** \| \**{run["total"]}\** \|";
        Assert.Matches($"`{objective}`[^|]*{figures}", Readme);
    }

    // .ci/install-check builds that file against the package and checks what it prints.
    [Fact]
    public void TheReadmesProgramIsTheExample() =>
        Assert.Equal(File.ReadAllText(Places.Example("library-sample.cs")), Blocks(Readme, "csharp").Single());

    [Fact]
    public void EveryCommandInTheDocsWorks()
    {
        var pages = Directory.GetFiles(Path.Combine(Places.Repository, "docs"), "*.md").Select(File.ReadAllText).Append(Readme);
        var commands = pages.SelectMany(page => Blocks(page, "sh")).SelectMany(block => block.Split('\n'))
            .Where(line => line.StartsWith("faircut ", StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(commands);
        Assert.All(commands, AssertWorks);
    }

    [Fact]
    public void EveryCommandsHelpHasExamplesThatWork() =>
        Assert.All<GraphCommand>(
            [new SolveCommand(), new MulticutCommand(), new FrontierCommand(),
                new SweepCommand(), new ScoreCommand(), new VerifyCommand()], command =>
        Assert.All(command.Examples, example =>
        {
            Assert.Contains(example, FairCut(command.Name, "--help").Output, StringComparison.Ordinal);
            AssertWorks(example);
        }));

    [Fact]
    public void ThePageOfOptionsIsTheTable()
    {
        string path = Path.Combine(Places.Repository, "docs", "options.md");
        if (Environment.GetEnvironmentVariable("FAIRCUT_REWRITE") is not null)
        {
            File.WriteAllText(path, OptionsPage.Text());
        }

        Assert.Equal(OptionsPage.Text(), File.ReadAllText(path));
    }

    [Fact]
    public void EveryLinkLeadsToAFileAndAHeading()
    {
        static string AnchorOf(string heading) => Regex.Replace(heading.ToLowerInvariant(), @"[^\w -]", "").Trim().Replace(' ', '-');
        static bool Leads(string page, string target, string anchor)
        {
            string path = target == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, target);
            return Path.Exists(path)
                && (anchor == "" || File.ReadLines(path).Any(line => line.StartsWith('#') && AnchorOf(line) == anchor));
        }

        string[] pages =
        [
            .. Directory.GetFiles(Places.Repository, "*.md"),
            .. Directory.GetFiles(Path.Combine(Places.Repository, "docs"), "*.md"),
        ];
        Assert.Empty(
            from page in pages
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!http)([^)#]*)#?([^)]*)\)")
            where !Leads(page, link.Groups[1].Value, link.Groups[2].Value)
            select $"{Path.GetFileName(page)}: {link.Value}");
    }

    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex.Matches(page, $"(?s)```{language}\n(.*?)```").Select(block => block.Groups[1].Value);

    private void AssertWorks(string command)
    {
        var run = Call(command);
        Assert.True(run.Status == 0, $"{command}: {run.Error}");
        Assert.DoesNotContain("warning", run.Error, StringComparison.Ordinal);
    }

    // Examples are read from the repository, and every other file is in this test's folder.
    private Run Call(string command) => FairCut([.. command.Split(' ').Skip(1).Select(word =>
        word.StartsWith("examples/", StringComparison.Ordinal) ? Path.Combine(Places.Repository, word)
        : Regex.IsMatch(word, @"\.(csv|html|txt|gz)$|^points$") ? PathOf(word)
        : word)]);
}
