using FairCut.OrTools;

namespace FairCut.Tests.Core;

/// <summary>Requests that take little work stay so. Work is counted, so these hold on any machine.</summary>
public class WorkTests
{
    /// <summary>About three seconds.</summary>
    private const long Affordable = 600_000_000;

    [Theory]
    [InlineData(400, Objective.MinMax, 1)]
    [InlineData(700, Objective.MinMax, 1)]
    [InlineData(600, Objective.MinSum, 4)]
    public void ASmallSizeOnACompleteGraph(int vertices, Objective objective, int size)
    {
        var pairs = from b in Enumerable.Range(0, vertices)
                    from a in Enumerable.Range(0, b)
                    select new Edge(
            a, b, 1 + (a * b) % 7);
        var options = new SolveOptions { Objective = objective, Constraints = new() { MaxSize = size } };
        Assert.InRange(WorkOf(new Case(vertices, [.. pairs]).Build(), options), 1, Affordable);
    }

    [Fact]
    public void FewPartsOfASmallDenseGraphCallTheIntegerSolverBrieflyAndOnlyFromDefaultEffortOn()
    {
        var graph = Cases.Scattered(25, 900).Build();
        var options =
            new SolveOptions { Objective = Objective.MinMax, Constraints = new() { Parts = 3 }, IntegerSolver = new CpSat() };
        Assert.InRange(WorkOf(graph, options), 1, Affordable);
        Assert.InRange(WorkOf(graph, options with { Effort = Effort.Fast }), 1, Affordable / 20);
    }

    [Theory]
    [InlineData(150)]
    [InlineData(300)]
    [InlineData(301)]
    public void CommunitiesOfAWeightedNetwork(int vertices)
    {
        var network = Cases.Grouped(vertices, seed: 1);
        network = network
            with
        { Edges = Array.ConvertAll(network.Edges, edge => edge with { Weight = Math.Abs(edge.Weight) / 7 }) };
        Assert.InRange(WorkOf(network.Build().ForCommunities(), new SolveOptions()), 1, Affordable / 2);
    }

    [Fact]
    public void NoAnswerWithLiftedPairsIsWorseThanOneCluster()
    {
        const int Length = 400;
        var path = new Case(
            Length, [.. Enumerable.Range(1, Length - 1).Select(v => new Edge(v - 1, v, v % 2 == 0 ? 1 : -1))]);
        var graph = path.Build().WithLifted(Enumerable.Range(0, Length / 4).Select(v =>
            new Edge(v, v + Length / 2, 5)));
        var solution = Solver.Solve(graph, new SolveOptions { Effort = Effort.Fast }, null, Places.Cancellation);
        Assert.InRange(solution.Clustering.Total, 0, Clustering.Score(graph, new int[Length]).Total);
    }

    private static long WorkOf(SignedGraph graph, SolveOptions options) =>
        Solver.Solve(graph, options, null, Places.Cancellation).Steps.Sum(step => step.Work);
}
