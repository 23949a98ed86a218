using CsCheck;
using FairCut.Bounds.WorstCluster.Root;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Tests.Core;

public class OptimalityTests
{
    [Fact]
    public void ExactIsOptimalOnSignedGraphs() => Cases.Signed.Check(3000, AssertOptimal);

    [Fact]
    public void ExactIsOptimalWhenUnlistedPairsHaveAWeight() => Cases.Repelling.Check(1500, AssertOptimal);

    [Fact]
    public void ExactIsOptimalUnderRulesOrSaysThatTheyConflict() => Cases.Ruled.Check(3000, AssertOptimal);

    [Fact]
    public void MulticutIsOptimal() => Cases.Multicuts.Check(1000, graph =>
    {
        var solution = Solver.Solve(graph.Build(),
            new SolveOptions { Pairs = graph.Rules.CannotLink, Effort = Effort.Fast });
        Assert.Equal((new Enumeration(graph).LeastWorst, SolveStatus.Optimal), (solution.Clustering.Worst, solution.Status));
        Assert.True(graph.Obeys(solution.Clustering.Labels));
    });

    [Fact]
    public void ApproxIsWithinTwiceABoundThatNeverPassesTheOptimum() =>
        Gen.OneOf(Cases.Signed, Cases.Repelling,
            Cases.Ruled.Select(graph => graph with { Rules = graph.Rules with { MustLink = [] } })).Check(3000, graph =>
    {
        var solution = Solver.Solve(graph.Build(), graph.Options with { Method = Method.Approx, Effort = Effort.Fast });
        decimal bound = solution.LowerBound!.Value, worst = graph.Worst(solution.Clustering.Labels);
        Assert.InRange(new Enumeration(graph).LeastWorst, bound, worst);
        Assert.InRange(worst, bound, 2 * bound);
        Assert.Equal(worst == bound, solution.Status == SolveStatus.Optimal);
    });

    [Fact]
    public void EveryRootsSearchFindsItsCheapestSet() => Gen.OneOf(Cases.Graphs(Cases.Whole, 9, 11), Cases.Ruled).Check(250, graph =>
    {
        graph = graph with { Rules = graph.Rules with { MustLink = [] } };
        var (problem, listed) =
            (new Problem(graph.Build(), graph.Rules, Workers.Single), graph with { Edges = [.. graph.Pairs], Missing = 0 });
        var costs = Enumerable.Range(0, 1 << graph.Vertices)
            .Where(set => graph.Allows(vertex => Case.Has(set, vertex))).ToDictionary(set => set, listed.Cost);
        Assert.All(Enumerable.Range(0, graph.Vertices),
            root => Assert.Equal(costs.Where(set => Case.Has(set.Key, root)).Min(set => set.Value), CheapestSet(problem, root)));
    });

    // These graphs are large enough for regions to grow, to be misled and to meet walls.
    [Theory]
    [InlineData(0, 400, 0.0, null, false)]
    [InlineData(1, 300, 0.0, null, true)]
    [InlineData(2, 200, 0.0, 9, false)]
    [InlineData(3, 60, -0.5, null, false)]
    [InlineData(4, 60, -0.1, 10, true)]
    public void LargerGraphsAgreeWithAnIntegerProgram(int seed, int vertices, double missing, int? maxSize, bool hasSources)
    {
        var rules = new Constraints
        {
            MaxSize = maxSize,
            Sources = hasSources ? [.. Enumerable.Range(0, vertices).Select(vertex => vertex % 7 == 0 ? vertex % 3 : -1)] : null,
        };
        var graph = Cases.Grouped(vertices, seed) with { Missing = (decimal)missing, Rules = rules };
        graph = graph with
        {
            Rules = rules with
            {
                CannotLink =
                [.. graph.Edges.Where((_, index) => index % 97 == 0).Select(edge => (edge.A, edge.B))]
            },
        };
        var listed = graph with { Edges = [.. graph.Pairs], Missing = 0 };
        var solution = Solver.Solve(graph.Build(), graph.Options, null, Places.Cancellation);

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.True(graph.Obeys(solution.Clustering.Labels));
        Assert.Equal(listed.Worst(solution.Clustering.Labels), IntegerProgram.CheapestSetWith(listed, solution.Witness!.Value));
        var problem = new Problem(graph.Build(), graph.Rules, Workers.Single);
        Assert.All([1, 17, 40], root => Assert.Equal(IntegerProgram.CheapestSetWith(listed, root), CheapestSet(problem, root)));
    }

    // The flow has to run far along the band, so its searches go deep and carry on past their first meeting.
    [Theory]
    [InlineData(1, null)]
    [InlineData(2, null)]
    [InlineData(3, 40)]
    [InlineData(4, 7)]
    public void LongThinGraphsAgreeWithAnIntegerProgram(int seed, int? maxSize)
    {
        const int Length = 150;
        var random = new Random(seed);
        var graph = new Case(Length + 5,
        [
            .. from v in Enumerable.Range(0, Length)
               from step in (int[])[1, 2, 5]
               select new Edge(v, v + step, step == 5 ? -random.Next(1, 30) / 100m : random.Next(2, 9)),
        ])
        { Rules = new Constraints { MaxSize = maxSize } };
        var problem = new Problem(graph.Build(), graph.Rules, Workers.Single);
        Assert.All([10, 30, 75], root => Assert.Equal(IntegerProgram.CheapestSetWith(graph, root), CheapestSet(problem, root)));
    }

    [Fact]
    public void ASearchThatRunsOutOfWorkKeepsItsBoundsHonest() =>
        Gen.Select(Cases.Graphs(Cases.Whole, 8, 8), Gen.Int[1, 1500]).Check(500, sample =>
    {
        var (graph, work) = sample;
        var costs = CostGraph.Of(graph.Build(), Workers.Single);
        var result = new RootSearch(costs, Labelling.Identity(8), isApprox: false).Run(
            0, costs.Alone[0], goodEnough: -1, work, Workers.Single, StopSignal.Never);
        Assert.InRange(new Enumeration(graph).CheapestSetWith(0), result.Bound, result.Cost);
    });

    private static void AssertOptimal(Case graph)
    {
        var all = new Enumeration(graph);
        var options = graph.Options with { Effort = Effort.Fast };
        if (all.Partitions.Count == 0)
        {
            Assert.Throws<InfeasibleException>(() => Solver.Solve(graph.Build(), options));
            return;
        }

        var solution = Solver.Solve(graph.Build(), options);
        var labels = solution.Clustering.Labels;
        Assert.True(graph.Obeys(labels));
        Assert.Equal((all.LeastWorst, all.LeastWorst, SolveStatus.Optimal),
            (graph.Worst(labels), solution.LowerBound!.Value, solution.Status));
        Assert.Equal((graph.Worst(labels), graph.Total(labels)), (solution.Clustering.Worst, solution.Clustering.Total));
        Assert.Equal(all.LeastWorst, solution.Witness is { } witness ? all.CheapestSetWith(witness) : 0);
    }

    private static decimal CheapestSet(Problem problem, int root)
    {
        var search = new RootSearch(problem.Graph, Labelling.Identity(problem.Graph.Count), isApprox: false);
        var result = search.Run(root, problem.Graph.Alone[root], goodEnough: -1, long.MaxValue, Workers.Single, StopSignal.Never);
        Assert.Equal(result.Bound, result.Cost);
        return problem.Input.Units.ToDecimal(result.Cost);
    }
}
