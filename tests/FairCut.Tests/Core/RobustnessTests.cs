using FairCut.Bounds.WorstCluster.Flow;
using FairCut.Bounds.WorstCluster.Root;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Tests.Core;

public class RobustnessTests
{
    // The larger graph is past the sizes at which contraction, pieces and moves go parallel.
    [Theory]
    [InlineData(500)]
    [InlineData(80_000)]
    public void TheThreadCountChangesNothing(int vertices)
    {
        var graph = Cases.Grouped(vertices, seed: 5, noise: 0.03).Build();
        Solution On(int threads) =>
            Solver.Solve(graph, new SolveOptions { Objective = Objective.MinMax, Threads = threads, Seed = 7 }, null,
                Places.Cancellation);
        var (one, many) = (On(1), On(8));
        Assert.Equal(one.Clustering.Labels, many.Clustering.Labels);
        Assert.Equal((one.Witness, SolveStatus.Optimal), (many.Witness, many.Status));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void AHubsProofIsTheSameOnOneThreadAndOnTwo(int foesPercent)
    {
        const int Fans = 4000;
        var random = new Random(1);
        var among = Enumerable.Range(0, 3 * Fans)
            .Select(_ => new Edge(random.Next(Fans), random.Next(Fans), random.Next(100) < foesPercent ? -1 : 1));
        var graph =
            new Case(Fans + 1,
                [.. Enumerable.Range(0, Fans).Select(fan => new Edge(fan, Fans, 1)),
                    .. among.Where(edge => edge.A != edge.B)]).Build();
        Solution On(int threads) =>
            Solver.Solve(graph, new() { Objective = Objective.MinMax, Threads = threads, Effort = Effort.Fast }, null,
                Places.Cancellation);
        var (one, two) = (On(1), On(2));
        Assert.Equal(one.Clustering.Labels, two.Clustering.Labels);
        Assert.Equal((one.LowerBound, one.Witness, one.StopReason), (two.LowerBound, two.Witness, two.StopReason));
    }

    [Fact]
    public void ANetworkWhoseBuildingIsStoppedShowsNoUnwrittenArcs()
    {
        NetworkEdge[][] edges = [[NetworkEdge.Signed(0, 1, 5), NetworkEdge.Signed(1, 2, -3)]];
        int ArcsOn(StopSignal stop) => new Network(edges, [0, 0, 2], Workers.Single, stop).ArcCount;
        Assert.Equal((6, 0), (ArcsOn(StopSignal.Never), ArcsOn(new StopSignal(TimeSpan.Zero, CancellationToken.None))));
    }

    [Theory]
    [InlineData(true, StopReason.Cancelled)]
    [InlineData(false, StopReason.TimeLimit)]
    public void AStoppedSolveReturnsAValidClusteringAndAnHonestBound(bool isCancelled, StopReason reason)
    {
        var graph = Cases.Grouped(300, seed: 2) with { Rules = new Constraints { MustLink = [(0, 299)], CannotLink = [(0, 1)] } };
        var stopped = Solver.Solve(graph.Build(), graph.Options with { TimeLimit = isCancelled ? null : TimeSpan.Zero },
            null, new CancellationToken(isCancelled));
        Assert.Equal((reason, SolveStatus.Feasible), (stopped.StopReason, stopped.Status));
        Assert.True(graph.Obeys(stopped.Clustering.Labels));
        Assert.InRange(Solver.Solve(graph.Build(), graph.Options, null, Places.Cancellation).Clustering.Worst,
            stopped.LowerBound!.Value, stopped.Clustering.Worst);
    }

    [Fact]
    public void APathOfTwoHundredThousandVerticesDoesNotOverflowTheStack()
    {
        const int Length = 200_000;
        var path = new Case(
            Length,
            [.. Enumerable.Range(1, Length - 1).Select(v => new Edge(v - 1, v, v == Length / 2 ? 7 : 9)),
                new Edge(0, Length - 1, -8)]);
        var solution = Solver.Solve(path.Build(), path.Options with { Effort = Effort.Fast }, null,
            Places.Cancellation);
        Assert.Equal((7, 2, SolveStatus.Optimal), (solution.Clustering.Worst, solution.Clustering.Count, solution.Status));
    }

    [Fact]
    public void AFlowOfManyLongPathsKeepsToItsWorkLimit()
    {
        // A broom: every bristle pulls on the far end of the handle and pushes on the near one, so all paths lie in one layer.
        const int Length = 3000, Limit = 1_000_000;
        var broom = new Case(2 * Length + 1,
        [
            .. from v in Enumerable.Range(1, Length)
               from edge in (Edge[])[new(v - 1, v, 10 * Length), new(Length, Length + v, 2), new(0, Length + v, -1)]
               select edge,
        ]);
        var costs = CostGraph.Of(broom.Build(), Workers.Single);
        var search = new RootSearch(costs, Labelling.Identity(costs.Count), isApprox: false);
        Assert.InRange(search.Run(0, costs.Alone[0], goodEnough: -1, Limit, Workers.Single, StopSignal.Never).Work, Limit, 2 * Limit);
    }

    [Fact]
    public void TheFlowLogMergesRepeatsButNeverAcrossAMark()
    {
        var (log, step) = (new FlowLog(mergeAbove: 4), new Step(3, 1));
        int outer = log.Mark();
        log.Add(step, 7);
        int inner = log.Mark();
        Enumerable.Range(1, 1000).ToList().ForEach(amount => log.Add(step, amount));

        var taken = log.TakeSince(inner).ToArray();
        Assert.Equal((500_500, true), (taken.Sum(entry => entry.Amount), taken.Length <= 4));
        Assert.Equal([(step, 7L)], log.TakeSince(outer).ToArray());
    }

    [Fact]
    public void HugeWeightsAreRoundedOnceAndNeverOverflow()
    {
        var graph = new Case(
            40, [.. from b in Enumerable.Range(0, 40) from a in Enumerable.Range(0, b)
                select new Edge(a, b, (a + b) % 7 == 0 ? -1e18m : 1e18m)]);
        var input = (graph with { Vertices = 41, Edges = [.. graph.Edges, new Edge(0, 40, 0.001m)] }).Build();
        var clustering = Solver.Solve(input, new() { Objective = Objective.MinMax }, null,
            Places.Cancellation).Clustering;
        Assert.True(input.Input.Rounded && input.Resolution > 1);
        Assert.Equal(graph.Worst(clustering.Labels), clustering.Worst);
    }

    [Fact]
    public void DoublesAreTakenAsTheDecimalsThatTheyPrintAs()
    {
        var builder = new GraphBuilder<string>(StringComparer.OrdinalIgnoreCase);
        builder.AddEdge("a", "b", 0.1);
        builder.AddEdge("B", "A", 0.2);
        builder.AddEdge("a", "a", 5);
        var graph = builder.Build();
        Assert.Equal([new Edge(0, 1, 0.3m)], graph.Edges);
        Assert.Equal((3, 1, 1, false), (graph.Input.Rows, graph.Input.Repeats, graph.Input.Loops, graph.Input.Rounded));
        Assert.Equal(1, graph.VertexOf("B"));
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.AddEdge("a", "c", double.NaN));
        Assert.Equal(2, builder.Build().VertexCount);
    }

    [Fact]
    public void AConflictShowsItsShortestChain()
    {
        var rules = new Constraints { MustLink = [(0, 1), (1, 2), (2, 3), (3, 4), (1, 4)], CannotLink = [(0, 4)] };
        var conflict = Assert.Throws<InfeasibleException>(
            () => Solver.Solve(new Case(5, []).Build(), new SolveOptions { Constraints = rules }, null, Places.Cancellation));
        Assert.Equal([0, 1, 4], conflict.Vertices);
        Assert.Contains("'0' = '1' = '4'", conflict.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void PairwiseAccuracyCountsPairs()
    {
        // Of four joined pairs, two are true; the truth has three; the last vertex has no truth.
        var accuracy = PairwiseAccuracy.Measure([0, 0, 0, 1, 1, 2, 2], [5, 5, 6, 7, 7, 6, -1]);
        Assert.Equal((0.5, 2 / 3.0, 4 / 7.0), (accuracy.Precision, accuracy.Recall, accuracy.F1));
    }
}
