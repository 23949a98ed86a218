namespace FairCut.Tests.Cli;

/// <summary>
/// What scripts rely on: JSON keys, file formats and exit statuses. A change here needs an entry in the changelog.
/// </summary>
public class ContractTests : Workspace
{
    private const string Triangle = "b a 2\nb c 1\na c -3\nd d 1\n";
    private const string Common = "vertices edges clusters worst total lowerBound status witness seconds input warnings"
        + " worstVertex worstVertexId largest totalLowerBound worstVertexLowerBound gap boundBy";

    [Theory]
    [InlineData("solve GRAPH --objective min-max", "objective method stopReason steps minSum")]
    [InlineData("solve GRAPH --method lp", "objective method stopReason steps stages")]
    [InlineData("multicut UNSIGNED --pairs PAIRS --parts min", "objective method stopReason steps minSum parts partsProvedFewest fewestBy")]
    [InlineData("solve GRAPH --certificate NOWHERE",
        "objective method stopReason steps minSum components provedComponents certifiedBound")]
    [InlineData("solve GRAPH --initial LABELS --keep-ids", "objective method stopReason steps minSum components provedComponents changes")]
    [InlineData("sweep GRAPH --thresholds 0,1", "objective method stopReason steps minSum components provedComponents points bestThreshold")]
    [InlineData("frontier GRAPH", "objective method stopReason steps minSum points")]
    [InlineData("score GRAPH LABELS --truth LABELS", "precision recall f1 ari viSplit viMerge")]
    public void JsonKeys(string command, string ownKeys) => Assert.Equal(
        $"{Common} {ownKeys}".Split(' ').Order(),
        Call($"{command} --json").Json.EnumerateObject().Select(property => property.Name).Order());

    [Fact]
    public void JsonValues()
    {
        var run = Call("solve GRAPH --objective min-max --json");
        Assert.Equal((4m, 3m, 3m, 1m, 1m, 1m, "optimal"),
            (run["vertices"], run["edges"], run["clusters"], run["worst"], run["total"], run["lowerBound"], run.Text("status")));
        Assert.Matches("^[abc]$", run.Text("witness"));
        Assert.Equal(["format", "rows", "repeats", "loops", "resolution", "rounded"],
            run.Json.GetProperty("input").EnumerateObject().Select(property => property.Name));
        Assert.Equal(["clusters", "worst", "total", "worstVertex"],
            Call("frontier GRAPH --json").Json.GetProperty("points")[0].EnumerateObject().Select(property => property.Name));

        var minSum = Call("solve GRAPH --json");
        Assert.Equal(("optimal", 1, null, null),
            (minSum.Text("status"), minSum["totalLowerBound"], minSum.Text("lowerBound"), minSum.Text("witness")));
    }

    [Theory]
    [InlineData("-o -", "vertex,cluster\nb,0\na,0\nc,1\nd,2\n")]
    [InlineData("-o - --label-format metis", "0\n0\n1\n2\n")]
    [InlineData("-o - --label-format tsv", "vertex\tcluster\nb\t0\na\t0\nc\t1\nd\t2\n")]
    [InlineData("--clusters - --objective min-max", "cluster,size,cost,cut_positive,inside_negative\n0,2,1,1,0\n1,1,1,1,0\n2,1,0,0,0\n")]
    [InlineData("--clusters -",
        "cluster,size,cost,cut_positive,inside_negative,proved\n0,2,1,1,0,true\n1,1,1,1,0,true\n2,1,0,0,0,true\n")]
    [InlineData("--disagreements -", "source,target,weight,source_cluster,target_cluster,kind\nb,c,1,0,1,cut_positive\n")]
    public void FilesOnStandardOutputMoveTheSummaryToStandardError(string options, string expected)
    {
        var run = Pipe(Triangle, ["solve", "-", .. options.Split(' ')]);
        Assert.Equal((0, expected), (run.Status, run.Output));
        Assert.Contains("No clustering does better", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void JsonLabelsAreAnArrayOfObjects() => Assert.Equal(
        """[{"vertex":"b","cluster":0},{"vertex":"a","cluster":0},{"vertex":"c","cluster":1},{"vertex":"d","cluster":2}]""",
        string.Concat(Pipe(Triangle, "solve", "-", "-o", "-", "--label-format", "json").Output.Split(' ', '\n')));

    [Fact]
    public void FormulasStayTextUnlessAskedOtherwise()
    {
        Assert.Equal("vertex,cluster\n'=A1,0\n-7,1\n", Pipe("=A1 -7 -1", "solve", "-", "-o", "-").Output);
        Assert.Equal("vertex,cluster\n+4412345,0\n'+A1,1\n", Pipe("+4412345 +A1 -1", "solve", "-", "-o", "-").Output);
        Assert.Equal("vertex,cluster\n=A1,0\n-7,1\n", Pipe("=A1 -7 -1", "solve", "-", "-o", "-", "--raw-ids").Output);
    }

    [Theory]
    [InlineData("solve NOWHERE", 1, "no such file")]
    [InlineData("solve BROKEN", 1, "line 2: the weight 'x'")]
    [InlineData("solve GRAPH -o NOWHERE/labels.csv", 1, "cannot write")]
    [InlineData("solve GRAPH --must-link STRANGER", 1, "line 2: 'z' is not a vertex")]
    [InlineData("solve GRAPH --must-link BROKEN", 1, "line 1: the row has more than two cells")]
    [InlineData("solve GRAPH --one-per-source", 1, "source")]
    [InlineData("score GRAPH PAIRS", 1, "no label for 3")]
    [InlineData("multicut GRAPH --pairs PAIRS", 1, "'a', 'c' weighs -3")]
    [InlineData("multicut UNSIGNED --pairs LOOP", 1, "line 2: the vertex 'd' cannot be separated from itself")]
    [InlineData("solve", 2, "--help")]
    [InlineData("solve GRAPH --fast", 2, "'--fast'")]
    [InlineData("solve --slak 10 GRAPH", 2, "'--slak'")]
    [InlineData("solve GRAPH --method best", 2, "exact, approx, sdp, lp")]
    [InlineData("solve GRAPH --threads 0", 2, "--threads")]
    [InlineData("solve GRAPH --max-cost 1 --slack 1", 2, "--slack cannot be used with --max-cost")]
    [InlineData("solve GRAPH --method sdp --max-size 2", 2, "--max-size cannot be used")]
    [InlineData("solve GRAPH -o GRAPH", 2, "is an input")]
    [InlineData("solve GRAPH --keep-ids", 2, "--initial")]
    [InlineData("solve GRAPH --method lp --parts 2", 2, "--parts cannot be used with --method lp")]
    [InlineData("sweep GRAPH", 2, "--thresholds")]
    [InlineData("solve GRAPH --objective min-max-vertex --max-cost 0.5", 3, "every vertex's cost")]
    [InlineData("verify GRAPH LABELS PAIRS", 4, "line 1: expected 'faircut-certificate'")]
    [InlineData("multicut UNSIGNED", 2, "--pairs")]
    [InlineData("solve GRAPH --max-cost 0.5", 3, "the optimum is 1, since every cluster that holds vertex")]
    [InlineData("solve GRAPH --must-link CHAIN --cannot-link PAIRS", 3, "'a' = 'b' = 'c'")]
    [InlineData("multicut UNSIGNED --pairs PAIRS --parts 1", 3, "too few")]
    public void AFailureIsOneLineAndAStatus(string command, int status, string cause)
    {
        var run = Call(command);
        Assert.Equal((status, ""), (run.Status, run.Output));
        Assert.Matches("^faircut: [^\n]+\n$", run.Error);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    private Run Call(string command)
    {
        var files = new Dictionary<string, string>
        {
            ["GRAPH"] = Triangle,
            ["UNSIGNED"] = "a b 2\nb c 1\n",
            ["CHAIN"] = "a b\nb c\n",
            ["STRANGER"] = "a b\nb z\n",
            ["LOOP"] = "a c\nd d\n",
            ["PAIRS"] = "a c\n",
            ["LABELS"] = "a,0\nb,0\nc,1\nd,1\n",
            ["BROKEN"] = "a b 1\nb z x\n",
        };
        return FairCut(
            [.. command.Split(' ')
                .Select(word => files.TryGetValue(word, out string? text)
                    ? Write(word, text)
                    : word.Replace("NOWHERE", PathOf("nowhere"), StringComparison.Ordinal))]);
    }
}
