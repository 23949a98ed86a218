using System.Globalization;
using FairCut.Formats;

namespace FairCut.Tests.Cli;

/// <summary>What a nightly linkage needs around the clustering.</summary>
public class LinkageTests : Workspace
{
    private static readonly string Customers = Places.Example("customers.csv"), Truth = Places.Example("customers-truth.csv");

    [Theory]
    [InlineData("n,c,1\na,b,2\nc,d,2\nb,c,-3\n", "a,E100\nb,E100\nc,E200\nd,E200\n",
        "n E200 c E200 a E100 b E100 d E200", "unchanged 1 grown 1")]
    [InlineData("a,b,-1\nb,c,1\n", "a,x\nb,x\nc,x\n", "a new-1 b x c x", "split 2")]
    [InlineData("a,b,1\nb,c,1\n", "a,007\nb,big\nc,big\n", "a big b big c big", "merged 1 gone 1")]
    [InlineData("a,b,1\n", "b,second\na,first\n", "a second b second", "merged 1 gone 1")]
    [InlineData("a,n,-1\n", "a,E08\nleft,E09\n", "a E08 n E10 left E09", "unchanged 2 new 1")]
    public void AClusterKeepsItsLabel(string graph, string earlier, string expected, string changes)
    {
        var run = Pipe(graph, "solve", "-", "--missing", "0", "--initial",
            Write("old.csv", "vertex,cluster\n" + earlier),
            "--keep-ids", "-o", PathOf("new.csv"), "--json");
        var counts = run.Json.GetProperty("changes").EnumerateObject().Where(change => change.Value.GetInt32() > 0);
        Assert.Equal(expected, string.Join(' ', File.ReadLines(PathOf("new.csv")).Skip(1)).Replace(',', ' '));
        Assert.Equal(
            (changes, false),
            (string.Join(' ', counts.Select(change => $"{change.Name} {change.Value}")),
                run.Error.Contains("--initial", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("min-max", "csv")]
    [InlineData("min-sum", "parquet")]
    [InlineData("min-max-vertex", "json")]
    public void ARerunOnUnchangedDataChangesNothing(string objective, string format)
    {
        string graph = Write("graph", Cases.Grouped(700, seed: 3, noise: 0.3)), labels = PathOf($"labels.{format}");
        string[] night =
        [
            "solve", graph, "--objective", objective, "--keep-ids", "-o",
            labels, "--changes", PathOf("changes.csv"), "--json", "--initial",
        ];
        Assert.Equal(0, FairCut([.. night, Write("first.csv", "vertex,cluster\n0,\"=a, b\"\n")]).Status);
        byte[] before = File.ReadAllBytes(labels);
        var again = FairCut([.. night, labels]);
        Assert.Equal(before, File.ReadAllBytes(labels));
        Assert.Equal(again["clusters"],
            File.ReadLines(PathOf("changes.csv")).Count(line => line.Contains(",unchanged,", StringComparison.Ordinal)));
    }

    [Fact]
    public void AMarginIsTheBestOtherMoveThatTheRulesAllow() => CsCheck.Gen.OneOf(Cases.Signed, Cases.Ruled).Check(400, graph =>
    {
        if (new Enumeration(graph).Partitions.Count == 0)
        {
            return;
        }

        var clustering = Solver.Solve(graph.Build(), graph.Options with { Effort = Effort.Fast }).Clustering;
        var (labels, members) = (clustering.Labels, new Review(clustering, graph.Rules).Members());
        Assert.Equal(members.Select(member => member.Margin ?? decimal.MaxValue).Order(),
            members.Select(member => member.Margin ?? decimal.MaxValue));
        Assert.All(members, member =>
        {
            int v = member.Vertex;
            int[] Moved(int cluster) => [.. labels.Select((label, vertex) => vertex == v ? cluster : label)];
            var reached = (graph.Missing > 0 ? graph.Pairs : graph.Edges)
                .Where(edge => edge.A == v || edge.B == v).Select(edge => labels[edge.A + edge.B - v]);
            var moves = reached.Concat(clustering[labels[v]].Size > 1 ? [-1] : [])
                .Where(cluster => cluster != labels[v] && graph.Obeys(Moved(cluster)));
            Assert.Equal(moves.Min(cluster => (decimal?)graph.Total(Moved(cluster))) - clustering.Total, member.Margin);
            Assert.Equal(member.Margin, member.Margin is null ? null : graph.Total(Moved(member.RunnerUp ?? -1)) - clustering.Total);
            Assert.Equal(graph.CostAt(v, other => labels[other] == labels[v]), member.Cost);
        });
    });

    [Fact]
    public void MembersAreWrittenLeastSureFirst() => Assert.Equal(
        "vertex,cluster,cost,margin,runner_up\nc,1,1,2,0\nb,0,1,3,1\na,0,0,4,\n",
        Pipe("a b 4\nb c 1\na c -3\n", "solve", "-", "--members", "-").Output);

    [Fact]
    public void OnlyTheChosenSourcesAreUnique()
    {
        string[] reading =
        [
            Write("graph", "A1 A2 6\nA1 B1 5\nA2 B2 4\n"), "--vertices",
            Write("records", "id,source\nA1,A\nA2,A\nB1,B\nB2,B\n"), "--json",
        ];
        var run = FairCut(["solve", .. reading, "--unique-in", "B", "-o", PathOf("labels.csv"), "--certificate", PathOf("proof")]);
        Assert.Equal((4, "optimal", "vertex,cluster\nA1,0\nA2,0\nB1,0\nB2,1\n"),
            (run["worst"], run.Text("status"), File.ReadAllText(PathOf("labels.csv"))));
        Assert.Equal("optimal", FairCut(["verify", .. reading, PathOf("labels.csv"), PathOf("proof"), "--unique-in", "B"]).Text("status"));
        Assert.Matches("other rules.*--unique-in B", FairCut(["verify", .. reading, PathOf("labels.csv"), PathOf("proof")]).Error);
        Assert.Contains("its sources are 'A', 'B'", FairCut(["solve", .. reading, "--unique-in", "C"]).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--thresholds", "--threshold", "0.2,0.5,0.9,0.999")]
    [InlineData("--match-weights", "--match-weight", "-2,0,3.5")]
    public void EachPointOfASweepIsASolveAndAScore(string list, string alone, string values)
    {
        var sweep = FairCut("sweep", Customers, $"{list}={values}", "--truth", Truth, "--missing", "0.4", "--json");
        var points = sweep.Json.GetProperty("points").EnumerateArray().Select(point => new Run(0, point.GetRawText(), "")).ToList();
        Assert.Equal(values, string.Join(',', points.Select(point => point["threshold"].ToString(CultureInfo.InvariantCulture))));
        Assert.Equal(points.MaxBy(point => point["f1"])!["threshold"], sweep["bestThreshold"]);
        Assert.All(points, point =>
        {
            string[] reading = [Customers, $"{alone}={point["threshold"]}", "--missing", "0.4", "--json"];
            var solve = FairCut(["solve", .. reading, "-o", PathOf("labels.csv")]);
            var score = FairCut(["score", .. reading, PathOf("labels.csv"), "--truth", Truth]);
            Assert.Equal((solve["worst"], solve["total"], solve["totalLowerBound"], score["f1"], score["ari"]),
                (point["worst"], point["total"], point["totalLowerBound"], point["f1"], point["ari"]));
        });
    }

    [Fact]
    public void AMatchWeightIsTheLogOddsOfAThreshold()
    {
        var (byWeight, byChance) = (new ReadOptions { MatchWeight = 2 }, new ReadOptions { Threshold = 0.8m });
        Assert.Equal(GraphFile.Read(Customers, byChance, Places.Cancellation).Graph.Edges,
            GraphFile.Read(Customers, byWeight, Places.Cancellation).Graph.Edges);
    }

    [Fact]
    public void RecordsWithoutAPairAreCountedAndCanBeIncluded()
    {
        string[] score = ["score", Write("graph", "a b 1\n"), "--truth", Write("truth", "vertex,cluster\na,1\nb,1\nc,1\n"), "--json"];
        var partial = FairCut([.. score, Write("labels", "a,0\nb,0\n")]);
        Assert.Matches("1 of its records.*--vertices", partial.Error);
        Assert.Equal((1, 0.5m), (partial["f1"], FairCut([.. score, PathOf("labels"), "--vertices", PathOf("truth")])["f1"]));
    }

    [Theory]
    [InlineData("NA")]
    [InlineData("nan")]
    [InlineData("-1")]
    public void AMarkOfNoClusterJoinsNobody(string mark)
    {
        string graph = Write("graph", "a b 1\nc d -1\n");
        string marked = Write("marked", $"id,cluster\na,0\nb,0\nc,{mark}\nd,{mark}\n");
        var run = FairCut("score", graph, marked, "--truth", marked, "--json");
        Assert.Equal((0, 3, 1), (run["total"], run["clusters"], run["recall"]));
    }

    [Fact]
    public void MinusOneBesideOneIsACamp() =>
        Assert.Equal(
            2, Pipe("a b 1\nc d 1\n", "score", "-", Write("camps", "a,1\nb,1\nc,-1\nd,-1\n"), "--json")["clusters"]);

    // The values are scikit-learn's adjusted_rand_score, and its entropy less its mutual_info_score, in bits.
    [Fact]
    public void TheMeasuresMatchScikitLearn()
    {
        var accuracy = PairwiseAccuracy.Measure([0, 0, 1, 1, 1, 2, 2, 3, 3, 3], [0, 0, 0, 1, 1, 1, 1, 2, 2, 2]);
        Assert.Equal(0.4915254237288136, accuracy.AdjustedRandIndex, 12);
        Assert.Equal(0.6754887502163469, accuracy.SplitInformation, 12);
        Assert.Equal(0.27548875021634683, accuracy.MergeInformation, 12);
    }

    [Theory]
    [InlineData("a b 5\nb c 1\na c -3\n", false, OverruledBy.Evidence)]
    [InlineData("a b 5\nb c 1\n", true, OverruledBy.Rule)]
    public void AnOverruledPairHasItsReason(string text, bool isRuled, OverruledBy reason)
    {
        var (graph, rules) = (Formats.Reading.Read(text).Graph, new Constraints { CannotLink = isRuled ? [(0, 2)] : [] });
        var solution = Solver.Solve(graph, new SolveOptions { Constraints = rules }, null, Places.Cancellation);
        Assert.Equal(reason,
            new Review(solution.Clustering, rules).ReasonFor(Assert.Single(solution.Clustering.Disagreements), solution.MinSum));
    }

    [Fact]
    public void ACapThatShattersIsWarnedOfAndBlamed()
    {
        var random = new Random(1);
        var grid = from v in Enumerable.Range(0, 1600)
                   from step in (int[])[1, 40]
                   where v + step < 1600
                   select new Edge(v, v + step, random.Next(10) == 0 ? -1 : 3);
        string graph = Write("grid", new Case(1600, [.. grid]));
        Assert.Matches(@"1 group of \d+ vertices became \d+ clusters.*--objective min-max-vertex",
            FairCut("solve", graph, "--objective", "min-max", "--json").Json.GetProperty("warnings")[0].GetString());
        Assert.Equal("", FairCut("solve", graph, "--objective", "min-max-vertex").Error);

        var solution = Solver.Solve(
            GraphFile.Read(graph, null, Places.Cancellation).Graph, new() { Objective = Objective.MinMax }, null,
                Places.Cancellation);
        var review = new Review(solution.Clustering);
        Assert.Equal(
            OverruledBy.Cap,
            solution.Clustering.Disagreements.CountBy(edge => review.ReasonFor(edge, solution.MinSum))
                .MaxBy(reason => reason.Value).Key);
    }
}
