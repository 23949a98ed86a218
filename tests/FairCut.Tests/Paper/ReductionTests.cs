using CsCheck;
using FairCut.Paper;

namespace FairCut.Tests.Paper;

public class ReductionTests
{
    private static readonly Gen<Case> Small = Gen.OneOf(Cases.Graphs(Cases.Whole, 1, 5), Cases.Graphs(Cases.Wide, 1, 4), Cases.Repelling)
        .Where(graph => graph.Vertices + graph.Pairs.Count(edge => edge.Weight < 0) <= 8);

    [Fact]
    public void TheTwoOptimaAreEqual() => Small.Check(400, graph =>
        Assert.Equal(new Enumeration(graph).LeastWorst,
            new Enumeration(AsCase(new Reduction(graph.Build()))).LeastWorst));

    [Fact]
    public void SolutionsCarryOverBothWaysAtNoCost() => Gen.Select(Small, Gen.Int[0, 2].Array[8]).Check(600, sample =>
    {
        var (graph, labels) = sample;
        var input = graph.Build();
        var reduction = new Reduction(input);
        var (reduced, clustering) = (AsCase(reduction), Clustering.Score(input, labels[..graph.Vertices]));

        var multicut = reduction.ToMulticut(clustering).Labels;
        Assert.True(reduced.Obeys(multicut) && reduced.Worst(multicut) <= graph.Worst(clustering.Labels));
        if (reduced.Obeys(labels[..reduced.Vertices]))
        {
            Assert.True(
                reduction.ToClustering(Clustering.Score(reduction.Graph, labels[..reduced.Vertices])).Worst <= reduced.Worst(
                    labels[..reduced.Vertices]));
        }
    });

    private static Case AsCase(Reduction reduction) =>
        new(reduction.Graph.VertexCount, [.. reduction.Graph.Edges]) { Rules = new Constraints { CannotLink = reduction.Pairs } };
}
