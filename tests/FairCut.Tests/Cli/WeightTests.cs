namespace FairCut.Tests.Cli;

/// <summary>Weights are rounded in one place, which reports it or refuses.</summary>
public class WeightTests : Workspace
{
    [Theory]
    [InlineData("solve", "")]
    [InlineData("solve", "--objective min-max")]
    [InlineData("solve", "--objective min-max-vertex")]
    [InlineData("solve", "--signs")]
    [InlineData("communities", "")]
    public void ScalingAllWeightsChangesNothingOrIsRefused(string command, string options) => Assert.All([1, 2], seed =>
    {
        var random = new Random(seed);
        var edges = Cases.Grouped(seed == 1 ? 9 : 26, seed, noise: 0.2).Edges
            .Select(edge => (edge.A, edge.B, Weight: (command == "solve" ? Math.Sign(edge.Weight) : 1) * random.Next(
                1, 40))).ToList();
        string? Answer(int power)
        {
            string table = string.Concat(edges.Select(edge => $"{edge.A} {edge.B} {edge.Weight}e{power}\n"));
            var run = Pipe(table, [command, "-", "-o", PathOf("labels.csv"), "--json",
                .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
            Assert.InRange(run.Status, 0, power is >= -27 and <= 16 ? 0 : 1);
            return run.Status > 0 ? null
                : $"{run.Text("status")} {(command == "solve" ? 0 : run["modularity"])} {File.ReadAllText(PathOf("labels.csv"))}";
        }

        Assert.Single(Enumerable.Range(-40, 81).Select(Answer).OfType<string>().Distinct());
    });

    [Fact]
    public void MinuteWeightsHaveTheirCommunities()
    {
        string graph = Places.Fixture("faults/minute-weights.csv");
        var run = FairCut("communities", graph, "-o", PathOf("labels.csv"), "--certificate", PathOf("proof"), "--json");
        var check = FairCut("verify", graph, PathOf("labels.csv"), PathOf("proof"), "--quality", "modularity",
            "--json");
        Assert.Equal(
            (0.357m, 0.357m), (decimal.Round(run["modularity"], 3), decimal.Round(check["modularityUpperBound"], 3)));
    }

    [Fact]
    public void SignsAreThoseOfTheRowsAsWritten()
    {
        var run = FairCut("solve", Places.Fixture("faults/minute-signs.csv"), "--signs", "--json");
        Assert.Equal((3, 1), (run["edges"], run["total"]));
        Assert.Equal(3, Pipe("a b 1\nb c 3e-20\nc b -1e-20\na c 1e-20\nc a -2e-20\n", "solve", "-", "--signs",
            "--max-size", "1", "--json")["edges"]);
    }

    [Fact]
    public void WeightsThatAHugeOneWouldBlurAreRefused()
    {
        var run = FairCut("solve", Places.Fixture("faults/rounded.csv"), "--lifted",
            Places.Fixture("faults/rounded-lifted.csv"));
        Assert.Equal(1, run.Status);
        Assert.Contains("--must-link", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AWeightThatBecomesZeroIsTold()
    {
        string summary = Pipe("a b 1\nb c 1\na c -1e-30\n", "solve", "-").Output;
        Assert.Contains("1 weight became 0", summary, StringComparison.Ordinal);
        Assert.DoesNotContain("No edge is violated", summary, StringComparison.Ordinal);
    }

    [Fact]
    public void ALiftedPairIsNotUnlisted() => Assert.Equal(1, FairCut(
        "score", Places.Fixture("faults/missing.csv"), Places.Fixture("faults/missing-labels.csv"),
        "--lifted", Places.Fixture("faults/missing-lifted.csv"), "--missing", "1", "--json")["total"]);

    [Fact]
    public void CommunitiesCountTheEdgesThatWereGiven() =>
        Assert.Equal(3, Pipe("a b 1.4142135623730951\nb c 1.7320508075688772\nc d 2.23606797749979\n", "communities",
            "-", "--json")["edges"]);
}
