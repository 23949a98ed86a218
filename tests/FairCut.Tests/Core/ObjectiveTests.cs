using CsCheck;

namespace FairCut.Tests.Core;

/// <summary>Every objective's bound, status and certificate on graphs that are too large to enumerate.</summary>
public class ObjectiveTests
{
    [Theory]
    [InlineData(Objective.MinSum, 1, 0.0, null, null)]
    [InlineData(Objective.MinSum, 2, -0.5, null, null)]
    [InlineData(Objective.MinSum, 3, 0.0, 9, null)]
    [InlineData(Objective.MinSum, 4, 0.0, null, 2)]
    [InlineData(Objective.MinMaxVertex, 5, 0.0, null, null)]
    [InlineData(Objective.MinMaxVertex, 6, -1.0, null, null)]
    public void LargerGraphsAgreeWithAnIntegerProgram(Objective objective, int seed, double missing, int? maxSize, int? parts)
    {
        var rules = new Constraints { MaxSize = maxSize, CannotLink = [(0, 1)], MustLink = [(2, 14)] };
        var graph = Cases.Grouped(18, seed, noise: 0.25) with { Missing = (decimal)missing, Rules = rules };
        var solved = Certified.Solve(graph, graph.Options with { Objective = objective, Effort = Effort.High }, parts);
        decimal optimum = IntegerProgram.Optimum(graph, objective, parts == 2);
        Assert.Equal((optimum, optimum, SolveStatus.Optimal), (solved.AssertHolds().Cost, solved.Bound, solved.Solution.Status));
    }

    // Regions grow, searches branch and prices take over on graphs of this size.
    [Theory]
    [InlineData(0, 400, 0.0, null, false)]
    [InlineData(1, 300, 0.0, null, true)]
    [InlineData(2, 200, 0.0, 9, false)]
    [InlineData(3, 100, -0.5, null, false)]
    [InlineData(4, 100, -0.1, 10, true)]
    [InlineData(5, 300, -0.01, null, false)]
    [InlineData(6, 300, 0.0, 4, false)]
    public void EveryBoundOfALargerGraphPassesTheChecker(int seed, int vertices, double missing, int? maxSize, bool hasSources) =>
        Assert.All(Enum.GetValues<Objective>(), objective =>
    {
        int[]? sources = hasSources ? [.. Enumerable.Range(0, vertices).Select(vertex => vertex % 7 == 0 ? vertex % 3 : -1)] : null;
        var graph = Cases.Grouped(vertices, seed) with
        {
            Missing = (decimal)missing,
            Rules = new Constraints { MaxSize = maxSize, Sources = sources, MustLink = [(1, 2), (30, 50)] },
        };
        var solved = Certified.Solve(graph, graph.Options with { Objective = objective });
        Assert.Equal(solved.Bound, solved.AssertHolds().Bound);
        Assert.True(solved.Bound > 0 && (objective != Objective.MinMax || solved.Solution.Status == SolveStatus.Optimal));
    });

    [Theory]
    [InlineData(Objective.MinMax, null)]
    [InlineData(Objective.MinSum, null)]
    [InlineData(Objective.MinSum, 2)]
    [InlineData(Objective.MinMaxVertex, null)]
    [InlineData(Objective.MinMaxVertex, 3)]
    public void NeitherThreadsNorAStopChangeWhatHolds(Objective objective, int? parts)
    {
        var graph = Cases.Grouped(700, seed: 2, noise: 0.15);
        var options = new SolveOptions { Objective = objective, Seed = 7 };
        var (one, two) = (Certified.Solve(graph, options with { Threads = 1 }, parts),
            Certified.Solve(graph, options with { Threads = 2 }, parts));
        Assert.Equal(one.Solution.Clustering.Labels, two.Solution.Clustering.Labels);
        Assert.Equal(one.Text, two.Text);

        var stopped = Certified.Solve(graph, options with { TimeLimit = TimeSpan.Zero }, parts);
        Assert.Equal(StopReason.TimeLimit, stopped.Solution.StopReason);
        Assert.InRange(one.AssertHolds().Cost, stopped.AssertHolds().Bound, stopped.AssertHolds().Cost);
    }

    [Fact]
    public void UnrelatedRowsDoNotChangeAProvedComponent() =>
        Gen.Select(Cases.Graphs(Cases.OneOf(-1m, 1m, 1m), 6), Cases.Graphs(Cases.Wide, 3)).Check(200, sample =>
    {
        var (own, other) = sample;
        var shifted = own.Edges.Select(edge => new Edge(edge.A + other.Vertices, edge.B + other.Vertices, edge.Weight));
        var both = new Case(other.Vertices + own.Vertices, [.. other.Edges, .. shifted]);
        var options = new SolveOptions { Objective = Objective.MinSum };
        var among = Solver.Solve(both.Build(), options).Clustering.Labels.Skip(other.Vertices);
        Assert.Equal(Solver.Solve(own.Build(), options).Clustering.Labels, Clustering.Score(own.Build(), [.. among]).Labels);
    });

    [Fact]
    public void APartialProofSaysWhichComponentsItCovers()
    {
        var hard = Cases.Grouped(900, seed: 1, noise: 0.4);
        var graph = new Case(903, [.. hard.Edges, new(900, 901, 2), new(901, 902, 2), new(900, 902, -1)]);
        var solution = Solver.Solve(graph.Build(), new SolveOptions { Objective = Objective.MinSum }, null, Places.Cancellation);
        var (components, labels) = (solution.Components!, solution.Clustering.Labels);
        Assert.Equal((SolveStatus.Feasible, components.Count - 1), (solution.Status, components.Proved));
        Assert.Equal((false, true), (components.IsClusterProved[labels[0]], components.IsClusterProved[labels[900]]));
    }
}
