using System.Diagnostics;

namespace FairCut.Tests.Cli;

public class CommandTests : Workspace
{
    [Theory]
    [InlineData("", 4, "the labels have 3 clusters, but 1 can keep the rules")]
    [InlineData("a b\nb c\na c\n", 0, "The fewest parts that keep the rules are 3, proved")]
    [InlineData("a b\nb c\nc d\nd e\ne a\n", 0, "it was not checked that the rules need 3 parts")]
    public void VerifyChecksTheFewestPartsOrSaysThatItHasNot(string apart, int status, string told)
    {
        string graph = Write("graph.txt", "a b -1\nb c -1\na c -1\na d 1\nc e 1\n");
        string[] rules = apart == "" ? [] : ["--cannot-link", Write("apart.txt", apart)];
        FairCut(["solve", graph, .. rules, "--parts", "3", "-o", PathOf("labels.csv"), "--certificate", PathOf("proof")]);
        var run = FairCut(["verify", graph, PathOf("labels.csv"), PathOf("proof"), .. rules, "--parts", "min"]);
        Assert.Equal(status, run.Status);
        Assert.Contains(told, run.Output + run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", 0, 0)]
    [InlineData("a a 1\n", 1, 1)]
    [InlineData("a b 1\nb c 2\n", 3, 1)]
    [InlineData("a b -1\nb c -2\n", 3, 3)]
    public void TrivialGraphsAreOrdinaryInput(string text, int vertices, int clusters) => Assert.All(
        ["solve", "solve --objective min-max", "solve --method approx", "solve --method sdp",
            "solve --method lp --refine", "frontier"],
        command =>
        {
            var run = Pipe(
                text, [.. command.Split(' '), "-", "--missing", "0", "--json", "--report", PathOf("page.html")]);
            Assert.Equal((vertices, clusters, 0, "optimal"), (run["vertices"], run["clusters"], run["worst"], run.Text("status")));
        });

    [Fact]
    public void AFailedRunLeavesAnEarlierOutputWholeAndNoLitter()
    {
        string labels = Write("labels.csv", "earlier");
        Assert.Equal(1, Pipe("a b 1\nb c x\n", "solve", "-", "-o", labels).Status);
        Assert.Equal(3, Pipe("a b 1\nb c 1\na c -1\n", "solve", "-", "-o", labels, "--max-cost", "0").Status);
        Assert.Equal("earlier", File.ReadAllText(labels));
        Assert.Equal([labels], Directory.GetFiles(Folder));
    }

    [Fact]
    public void ScoreNamesAFaultOfTheGraphBeforeOneOfTheLabels()
    {
        string labels = Write("labels.json", """[{"vertex": "a", "cluster": 0}, 7]""");
        Assert.Contains("standard input", Pipe("a b 1\nb c x\n", "score", "-", labels).Error);
        var run = Pipe("a b 1\n", "score", "-", labels);
        Assert.Equal(1, run.Status);
        Assert.Contains("labels.json: item 2 of the JSON is not an object", run.Error);
    }

    [Fact]
    public void ARulesFileMayHaveAnyHeader()
    {
        var run = Pipe("a b 1\n", "solve", "-", "--cannot-link", Write("rules", "Player A,Player B\na,b\n"), "--json");
        Assert.Equal(2, run["clusters"]);
        Assert.Contains("taken for a header", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void SourcesComeFromAVerticesFile() => Assert.Equal(
        "vertex,cluster\na,0\nb,0\nc,1\nd,2\n",
        Pipe("a b 2\nb c 1\n", "solve", "-", "--vertices",
            Write("vertices", "id,source\na,x\nc,x\nd,y\n"), "--one-per-source", "-o", "-").Output);

    [Fact]
    public void EachPointOfTheFrontierHasLabelsThatScoreAsListed()
    {
        string graph = Write("graph", Cases.Grouped(150, seed: 1, noise: 0.2));
        var points = FairCut("frontier", graph, "--points", "4", "-o", PathOf("points"), "--json").Json
            .GetProperty("points").EnumerateArray().ToList();
        Assert.InRange(points.Count, 3, 4);
        Assert.All(points, (point, index) =>
        {
            var score = FairCut("score", graph, PathOf($"points/point-{index + 1}.csv"), "--json");
            Assert.Equal((point.GetProperty("worst").GetDecimal(), point.GetProperty("total").GetDecimal()),
                (score["worst"], score["total"]));
        });
    }

    [Fact]
    public void TheSummaryShowsThePriceOfFairnessAndThePapersFigures()
    {
        string orchestra = Places.Example("orchestra.csv");
        Assert.Matches(@"(?s)min-sum clustering has worst 10 and total 12.*1.25 times",
            FairCut("solve", orchestra, "--objective", "min-max").Output);
        Assert.Matches(@"(?s)k = \d+, \d+ rounds, \d+ sets, B = \d+.*repairs.*H = .*value",
            FairCut("solve", orchestra, "--method", "lp", "--verbose").Output);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public async Task ASignalWritesTheBestClusteringSoFar(string signal)
    {
        string kill = Places.Program("kill");
        string graph = Write("graph", Cases.Grouped(30_000, seed: 1, noise: 0.2)), labels = PathOf("labels.csv");
        string[] command =
        [
            Path.Combine(AppContext.BaseDirectory, "FairCut.Cli.dll"), "solve",
            graph, "--objective", "min-max", "--effort", "high", "--threads", "1", "-o", labels, "--json",
        ];

        // A shell's background jobs ignore SIGINT and pass that on, so the default is restored.
        using var solver = Process.Start(
            new ProcessStartInfo(Places.Program("env"),
                ["--default-signal=INT", "dotnet", .. command])
            { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Assert.Matches(@"^\d+ s: ", await solver.StandardError.ReadLineAsync(Places.Cancellation));
        using var sender = Process.Start(kill, [$"-{signal}", $"{solver.Id}"]);
        var summary = new Run(0, await solver.StandardOutput.ReadToEndAsync(Places.Cancellation), "");
        await solver.WaitForExitAsync(Places.Cancellation);

        Assert.Equal((130, "interrupted"), (solver.ExitCode, summary.Text("stopReason")));
        Assert.Equal(summary["worst"], FairCut("score", graph, labels, "--json")["worst"]);
    }
}
