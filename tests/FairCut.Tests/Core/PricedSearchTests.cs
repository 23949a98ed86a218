using CsCheck;
using FairCut.Bounds.WorstCluster.Root;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Tests.Core;

/// <summary>On small graphs the plain network would win the portfolio, so these run the priced search by itself.</summary>
public class PricedSearchTests
{
    private static readonly Gen<Case> Sized = Gen.Select(
        Gen.OneOf(Cases.Graphs(Cases.Whole, 2, 10), Cases.Graphs(Cases.Positive, 2, 10), Cases.Graphs(Cases.Wide, 2, 8)),
        Cases.OneOf(0m, 0m, -0.01m, -0.3m, -2m), Gen.Int[1, 12],
        (graph, missing, size) => graph with { Missing = missing, Rules = new Constraints { MaxSize = size } });

    private static readonly Gen<Case> Any = Gen.OneOf(Sized, Cases.Ruled.Where(graph => new Enumeration(graph).Partitions.Count > 0));

    [Fact]
    public void NoLinePassesTheCostOfASizeAndEachSizeHasOneThatMeetsIt() => Sized.Check(300, graph =>
    {
        var (costs, region, _) = Prepare(graph, root: 0);
        var prices = new SizePrice(costs, region);
        Assert.All(Enumerable.Range(1, Math.Min(region.Size, costs.MaxSize)), size =>
        {
            long cost = prices.Scale * costs.Repulsion * size * (size - 1) / 2;
            Assert.Equal(cost, (long)prices.Charge(prices.Touching(size), size));
            Assert.All([0, 1, 1000, prices.Scale, prices.Touching(3) + 1, prices.Highest],
                price => Assert.True(prices.Charge(price, size) <= cost));
        });
    });

    [Fact]
    public void ItFindsTheCheapestSetAndItsBoundIsHonestAtEveryPause() => Any.Check(2500, graph =>
    {
        var problem = new Problem(graph.Build(), graph.Rules, Workers.Single);
        var listed = graph with { Edges = [.. graph.Pairs], Missing = 0 };
        decimal cheapest = Enumerable.Range(0, 1 << graph.Vertices)
            .Where(set => Case.Has(set, 0) && graph.Allows(vertex => Case.Has(set, vertex)))
            .Min(listed.Cost);

        var (costs, region, incumbent) = Prepare(graph, problem.NodeOf[0]);
        var search = new PricedSearch(costs, region, incumbent, long.MaxValue, Workers.Single, StopSignal.Never);
        while (search.Run(search.Work + 100, StopSignal.Never) is var end && end != SearchEnd.Proved)
        {
            Assert.Equal(SearchEnd.Paused, end);
            Assert.True(problem.Input.Units.ToDecimal(Math.Min(search.Bound, incumbent.Cost)) <= cheapest);
        }

        Assert.Equal(cheapest, problem.Input.Units.ToDecimal(incumbent.Cost));
    });

    [Fact]
    public void WeightsThatFillTheFixedPointRangeDoNotOverflowThePrices() => Cases.Graphs(Cases.Positive, 6, 9).Check(200, small =>
    {
        // A tiny edge forces the finest scale at which the rest still fit.
        var graph = new Case(
            small.Vertices + 2,
            [.. small.Edges.Select(edge => edge with { Weight = edge.Weight * 1e14m }),
                new Edge(small.Vertices, small.Vertices + 1, 1e-9m)])
        {
            Missing = -1e14m,
            Rules = new Constraints { MaxSize = 4, CannotLink = [(1, 2), (1, 3), (2, 3)] },
        };
        var listed = graph with { Edges = [.. graph.Pairs], Missing = 0 };
        var (costs, region, incumbent) = Prepare(graph, root: 0);
        Assert.Equal(
            SearchEnd.Proved,
            new PricedSearch(costs, region, incumbent, long.MaxValue, Workers.Single, StopSignal.Never).Run(
                long.MaxValue, StopSignal.Never));
        Assert.Equal(
            Enumerable.Range(0, 1 << small.Vertices)
                .Where(set => Case.Has(set, 0) && graph.Allows(vertex => Case.Has(set, vertex))).Min(listed.Cost),
            graph.Build().Units.ToDecimal(incumbent.Cost));
    });

    // A hub's cheapest set takes its heaviest leaves until the size binds or the next one repels more than it pulls.
    [Theory]
    [InlineData(0, 700)]
    [InlineData(-0.01, null)]
    public void AHubWithMoreLeavesThanPairsCanBeListedIsProved(double missing, int? maxSize)
    {
        const int Leaves = 5000;
        decimal[] weights = [.. Enumerable.Range(0, Leaves).Select(leaf => 1m + leaf % 17).OrderDescending()];
        var graph = new Case(Leaves + 1, [.. weights.Select((weight, leaf) => new Edge(0, leaf + 1, weight))])
        {
            Missing = (decimal)missing,
            Rules = new Constraints { MaxSize = maxSize },
        };
        decimal saved = weights.Take(maxSize - 1 ?? Leaves)
            .Select((weight, earlier) => weight + graph.Missing * earlier).TakeWhile(gain => gain > 0).Sum();

        var solution = Solver.Solve(graph.Build(), graph.Options with { Effort = Effort.Fast }, null, Places.Cancellation);
        Assert.Equal((weights.Sum() - saved, SolveStatus.Optimal), (solution.Clustering.Worst, solution.Status));
    }

    [Fact]
    public void ASizeIsPricedEvenWhenOneWeightHasAllTheDecimalsThatFit()
    {
        var star = new Case(
            1001,
            [.. Enumerable.Range(1, 1000)
                .Select(leaf => new Edge(0, leaf, leaf <= 50 ? 100 + leaf : leaf == 51 ? 0.333333333333333m : 1))]);
        var solution = Solver.Solve(star.Build(),
            star.Options with { Constraints = new() { MaxSize = 20 }, Effort = Effort.Fast }, null,
                Places.Cancellation);
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(star.Edges.Select(edge => edge.Weight).OrderDescending().Skip(19).Sum(), solution.Clustering.Worst, precision: 10);
    }

    // The root's whole positive component, and an incumbent that is the root alone and never good enough.
    private static (CostGraph Costs, Region Region, CheapestSet CheapestSet) Prepare(Case graph, int root)
    {
        var costs = new Problem(graph.Build(), graph.Rules, Workers.Single).Graph;
        int[] identity = Labelling.Identity(costs.Count);
        var region = new Region(costs, identity);
        region.Reset(root, long.MaxValue);
        region.Grow(long.MaxValue, [], long.MaxValue, StopSignal.Never);
        return (costs, region, new CheapestSet(
            new GrowingSet(costs, identity), region, costs.Alone[root], goodEnough: -1, isApprox: false));
    }
}
