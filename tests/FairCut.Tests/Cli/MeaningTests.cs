namespace FairCut.Tests.Cli;

/// <summary>
/// Scores and rules mean what their writer meant, or the run is refused with the option that settles it.
/// </summary>
public class MeaningTests : Workspace
{
    private const string Chain = "a,b,0.99\nb,c,0.01\nc,d,0.98\n";

    [Theory]
    [InlineData("probability", "", "0 0 1 1")]
    [InlineData("p_same", "", "0 0 1 1")]
    [InlineData("Match Prob", "--columns 1,2,3", "0 0 1 1")]
    [InlineData("score", "--threshold 0.5", "0 0 1 1")]
    [InlineData("distance", "--threshold 0.5", "0 1 1 2")]
    [InlineData("edit_dist", "--threshold 0.5 --similarities", "0 0 1 1")]
    [InlineData("levenshtein_ratio", "--threshold 0.5", "0 0 1 1")]
    [InlineData("weight", "--missing 0", "0 0 0 0")]
    [InlineData("weight", "--max-size 2", "0 0 1 1")]
    public void AColumnIsReadByItsName(string name, string options, string labels) =>
        Assert.Equal(labels, Labels(Solve($"source,target,{name}\n{Chain}", options)));

    [Theory]
    [InlineData("source,target,score\n" + Chain, "", "--threshold T, --probabilities or --distances")]
    [InlineData("source,target,boundary_probability\n" + Chain, "--parts 2", "no weight is negative")]
    [InlineData("a b\nb c\n", "--max-size 3", "--missing -1")]
    [InlineData("source,target,distance\n" + Chain, "", "--threshold")]
    [InlineData("0 1 9 9\n1 0 9 9\n9 9 0 2\n9 9 2 0\n", "--threshold 5", "--distances or --similarities")]
    public void ScoresOfUnknownMeaningAreRefused(string table, string options, string advice)
    {
        var run = Solve(table, options);
        Assert.Equal((1, ""), (run.Status, run.Output));
        Assert.Contains(advice, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void SignedWeightsInCodeNeedNoNegativeOne() =>
        Assert.Single(Solver.Solve(new Case(2, [new(0, 1, 3)]).Build(), cancellation: Places.Cancellation).Clustering);

    [Theory]
    [InlineData("source,target,verdict\n1,2,Different\n4,5,SAME\n2,3,unsure\n3,4,\n")]
    [InlineData("source,target,is_match\n1,2,0\n4,5,1\n")]
    [InlineData("unique_id_l,unique_id_r,clerical_match_score\n1.0,2.0,0.0\n4.0,5.0,1.0\n2.0,3.0,0.5\n")]
    [InlineData("left,right,outcome\n1,2,no match\n4,5,match\n")]
    public void AVerdictIsObeyedUnderEitherOption(string review) =>
        Assert.All(["--must-link", "--cannot-link"], option =>
        Assert.Equal("0 1 2 2 2 2", Labels(Solve(
            File.ReadAllText(Places.Fixture("faults/verdict.csv")), $"{option} {Write("review", review)}"))));

    [Theory]
    [InlineData("source,target,verdict\na,b,smae\n", "line 2: 'smae' under 'verdict' is no verdict")]
    [InlineData("source,target,checked\na,b,yes\nb,c,no\n", "name it 'verdict'")]
    public void ADoubtfulVerdictIsRefused(string review, string cause) =>
        Assert.Contains(cause, Solve("a b 1\nb c -1\n", $"--must-link {Write("review", review)}").Error,
            StringComparison.Ordinal);

    [Fact]
    public void AStoredReviewIsObeyed() => Assert.Equal(
        "0 1 1 1",
        Labels(Solve("a b 1\nb =c -1\n=c d 1\n", $"--cannot-link {Places.Fixture("review-1/review.csv")}")));

    [Fact]
    public void GuardedIdsAreUnderstoodInEverySideFile()
    {
        string rules = Write("rules.csv", "source,target\n'=a,'@b\n");
        string records = Write("records.csv", "id,name\n'=a,Ann\n'@b,Bo\n'=c,Cy\n");
        var run = Pipe("=a @b -1\n", "solve", "-", "--must-link", rules, "--vertices", records, "--records", records,
            "--report", PathOf("page.html"), "-o", "-");
        Assert.Equal("vertex,cluster\n'=a,0\n'@b,0\n'=c,1\n", run.Output);
        Assert.DoesNotContain("warning", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("login basket 1\nbasket mail 1\n", "login mial\n", 1)]
    [InlineData("1 2 1\n2 3 1\n", "1 4\n", 1)]
    [InlineData("0 1 1\n1 4 1\n", "0 2\n3 4\n", 0)]
    public void APairToSeparateNamesVerticesOrTheGapsInTheirNumbers(string graph, string pairs, int status) =>
        Assert.Equal(status, Pipe(graph, "multicut", "-", "--pairs", Write("pairs", pairs)).Status);

    private static string Labels(Run run) => run.Status == 0 ? run.Output.TrimEnd().Replace('\n', ' ') : run.Error;

    private static Run Solve(string table, string options) =>
        Pipe(table, ["solve", "-", "-o", "-", "--label-format", "metis",
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}
