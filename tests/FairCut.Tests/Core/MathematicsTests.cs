using CsCheck;
using FairCut.Bounds.WorstCluster.Flow;
using FairCut.Bounds.WorstCluster.Root;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Tests.Core;

/// <summary>The four facts that the proof rests on, as docs/proof.md states them.</summary>
public class MathematicsTests
{
    private static readonly Gen<Case> Small = Cases.Graphs(Cases.Whole, least: 1, most: 6);

    [Fact]
    public void UncrossingLosesNothing() => Gen.Select(Cases.Signed, Gen.Int[0, 255], Gen.Int[0, 255]).Check(2000, sample =>
    {
        var (graph, a, b) = sample;
        Assert.True(graph.Cost(a & ~b) + graph.Cost(b & ~a) <= graph.Cost(a) + graph.Cost(b));
    });

    [Fact]
    public void TheOptimumIsTheCostliestVertexsCheapestSet() => Small.Check(500, graph =>
    {
        var all = new Enumeration(graph);
        Assert.Equal(all.LeastWorst, Enumerable.Range(0, graph.Vertices).Max(all.CheapestSetWith));
    });

    [Fact]
    public void HalfTheMaximumFlowIsTheRelaxation() =>
        Small.Check(400, graph => Assert.Equal(HalfIntegralOptimum(graph), RootRelaxation(graph).Bound));

    [Fact]
    public void TheOnesCostAtMostTwiceTheBoundAndSomeCheapestSetAgreesWithThem() => Small.Check(1000, graph =>
    {
        var (bound, ones, zeros) = RootRelaxation(graph);
        Assert.True(graph.Cost(ones) <= 2 * bound);
        var agreeing = Enumerable.Range(0, 1 << graph.Vertices).Where(set => (set & ones) == ones && (set & zeros) == 0);
        Assert.Equal(new Enumeration(graph).CheapestSetWith(0), agreeing.Min(graph.Cost));
    });

    [Fact]
    public void ThePairBoundNeverPassesASetThatHoldsThePair() =>
        Gen.OneOf(Small, Cases.Repelling.Where(graph => graph.Vertices > 1)).Check(600, graph =>
    {
        var input = graph.Build();
        var bound = new PairBound(CostGraph.Of(input, Workers.Single), Labelling.Identity(graph.Vertices));
        bound.Reset(0);
        var listed = graph with { Edges = [.. graph.Pairs], Missing = 0 };
        Assert.All(Enumerable.Range(1, graph.Vertices - 1), other => Assert.True(
            input.Units.ToDecimal(bound.With(other)) <= Enumerable.Range(0, 1 << graph.Vertices)
                .Where(set => Case.Has(set, 0) && Case.Has(set, other)).Min(listed.Cost)));
    });

    private static (decimal Bound, int Ones, int Zeros) RootRelaxation(Case graph)
    {
        // With an incumbent that anything beats, the region has no walls and is the root's positive component.
        var costs = CostGraph.Of(graph.Build(), Workers.Single);
        var region = new Region(costs, Labelling.Identity(graph.Vertices));
        region.Reset(0, long.MaxValue);
        region.Grow(long.MaxValue, [], long.MaxValue, StopSignal.Never);
        var flow = new DoubledFlow(
            RegionEdges.Plain(costs, region, densePlaces: 0, Workers.Single, StopSignal.Never).ToNetwork(StopSignal.Never));
        Assert.True(flow.Maximise([0], long.MaxValue, long.MaxValue, StopSignal.Never));
        int[] literals = flow.Reachable.ToArray();
        int Side(int side) => literals.Where(literal => literal % 2 == side).Sum(literal => 1 << region.Members[literal / 2]);
        return (flow.Value / 2m, Side(0), Side(1));
    }

    private static decimal HalfIntegralOptimum(Case graph) => Enumerable.Range(0, (int)Math.Pow(3, graph.Vertices - 1)).Min(code =>
    {
        decimal X(int vertex) => vertex == 0 ? 1 : code / (int)Math.Pow(3, vertex - 1) % 3 / 2m;
        return graph.Edges.Sum(
            edge => edge.Weight > 0
                ? edge.Weight * Math.Abs(X(edge.A) - X(edge.B))
                : -edge.Weight * Math.Max(0, X(edge.A) + X(edge.B) - 1));
    });
}
