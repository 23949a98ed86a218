namespace FairCut.Tests.Proofs;

/// <summary>Graphs on which a plain flow proves only half. The checker is the oracle.</summary>
public class HeavyNodeTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void AHubInARandomGraphIsProvedByChargesForCycles(int seed)
    {
        const int Vertices = 1500, Fans = 150;
        var random = new Random(seed);
        var edges = Enumerable.Range(0, 5 * Vertices)
            .Select(_ => new Edge(random.Next(Vertices), random.Next(Vertices), random.Next(5) == 0 ? -1 : 1))
            .Where(edge => edge.A != edge.B).DistinctBy(edge => (Math.Min(edge.A, edge.B), Math.Max(edge.A, edge.B)));
        var graph = new Case(Vertices + 1, [.. edges, .. Enumerable.Range(0, Fans).Select(fan => new Edge(fan, Vertices, 1))]);
        var proof = Certified.Solve(graph, graph.Options);
        Assert.True(proof.AssertHolds().IsOptimal);
        Assert.Contains("\nloop ", proof.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void ARecordWithThousandsOfCandidatesFromOneSourceKeepsTheBest()
    {
        const int Candidates = 3000;
        var random = new Random(1);
        Edge[] edges = [.. Enumerable.Range(1, Candidates).Select(candidate => new Edge(0, candidate, random.Next(1, 1000)))];
        var graph = new Case(Candidates + 1, edges) { Rules = new Constraints { Sources = [0, .. Enumerable.Repeat(1, Candidates)] } };
        var check = Certified.Solve(graph, graph.Options).AssertHolds();
        decimal optimum = edges.Sum(edge => edge.Weight) - edges.Max(edge => edge.Weight);
        Assert.Equal((optimum, optimum), (check.Bound, check.Cost));
    }
}
