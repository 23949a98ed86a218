using System.Text;
using CsCheck;
using FairCut.Bounds.Dense;
using FairCut.Bounds.Total;
using FairCut.Bounds.WorstVertex.Hubs;
using FairCut.Model;
using FairCut.Proofs;
using FairCut.Support;
using MathNet.Numerics.LinearAlgebra;

namespace FairCut.Tests.Proofs;

/// <summary>Each of the bounds that small graphs seldom need, alone, against enumeration and the checker.</summary>
public class StrongBoundTests
{
    private static readonly Gen<Case> Any = Gen.OneOf(Cases.Graphs(Cases.Whole, 2), Cases.Repelling, Cases.Ruled)
        .Where(graph => graph.Vertices > 1 && new Enumeration(graph).Partitions.Count > 0);

    [Fact]
    public void TheDenseSearchProvesTheOptimumAndNoMore() => Any.Check(300, graph =>
    {
        var problem = ProblemOf(graph);
        long least = Units(graph, new Enumeration(graph).Least(Objective.MinSum));
        var proof = SearchDensely(problem, cost: least - problem.TotalInside, Workers.Single);
        Assert.InRange(problem.TotalInside + proof.Bound, graph.Rules.MaxSize is null ? least : 0, least);
        AssertVerifies(graph, problem, proof);
    });

    [Fact]
    public void TheDenseSearchNeverPassesTheOptimumWhenItsClusteringIsPoor() => Any.Check(60, graph =>
    {
        var problem = ProblemOf(graph);
        long least = Units(graph, new Enumeration(graph).Least(Objective.MinSum));
        var proof = SearchDensely(problem, cost: 2 * least + 5, Workers.Single, work: 1_000_000);
        Assert.InRange(problem.TotalInside + proof.Bound, 0, least);
        AssertVerifies(graph, problem, proof);
    });

    [Fact]
    public void LargeStarsNeverPassTheOptimum() => Any.Where(graph => graph.Missing < 0).Check(200, graph =>
    {
        var problem = ProblemOf(graph);
        var proof = StarPacking.Of(problem.Graph, new Context(new Rng(1), Workers.Single, StopSignal.Never));
        Assert.InRange(problem.TotalInside + proof.Bound, 0, Units(graph, new Enumeration(graph).Least(Objective.MinSum)));
        AssertVerifies(graph, problem, proof);
    });

    [Fact]
    public void AHubWithManyLeavesIsBoundedByNearlyAllItsEdges()
    {
        var star = new Case(3001, [.. Enumerable.Range(1, 3000).Select(leaf => new Edge(0, leaf, 1))]) { Missing = -1 };
        var check = Certified.Solve(star, new SolveOptions { Objective = Objective.MinSum }).AssertHolds();
        Assert.InRange(check.Bound, 0.95m * 2999, 2999);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(2)]
    public void PlacingEveryVertexFindsNearlyTheWorstVertex(int? parts)
    {
        int exact = 0;
        Cases.Graphs(Cases.Whole, 2, 7).Check(100, graph =>
        {
            var problem = ProblemOf(graph);
            long least = Units(graph, new Enumeration(graph).Least(Objective.MinMaxVertex, parts));
            var bound = new HubBound(problem.Uncontracted, parts).Raise(worst: 1000, long.MaxValue / 2, StopSignal.Never);
            Assert.InRange(bound.Value, 0, least);
            exact += bound.Value == least ? 1 : 0;
            if (bound.Value > 0)
            {
                AssertVerifies(graph, problem, Objective.MinMaxVertex, parts, bound.Value, bound.Evidence);
            }
        });
        Assert.InRange(exact, 90, 100);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(37)]
    public void EigenvaluesAgreeWithMathNet(int size)
    {
        var random = new Random(size);
        var half = Matrix<double>.Build.Dense(size, size, (_, _) => random.Next(-1, 2));
        var matrix = half + half.Transpose();
        var eigen = new SymmetricEigen(matrix.ToRowMajorArray(), size, StopSignal.Never);
        var expected = matrix.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real);
        Assert.Equal(expected.Order(), eigen.Values.Order(), (a, b) => Math.Abs(a - b) < 1e-8);
        for (int index = 0; index < size; index++)
        {
            var vector = Vector<double>.Build.Dense(eigen.VectorOf(index).ToArray());
            Assert.Equal(1, vector.L2Norm(), 1e-8);
            Assert.Equal(0, (matrix * vector - eigen.Values[index] * vector).L2Norm(), 1e-8);
        }
    }

    private static Problem ProblemOf(Case graph) => new(graph.Build(), graph.Rules, Workers.Single);

    private static long Units(Case graph, decimal cost) => (long)(cost / graph.Build().Resolution);

    private static TotalProof SearchDensely(Problem problem, long cost, Workers workers, long work = 20_000_000)
    {
        var context = new Context(new Rng(1), workers, StopSignal.Never);
        return new DenseSearch(new PairGraph(problem.Graph, StopSignal.Never, listsAll: true),
            new Known(cost), certifies: true, context.Rng).Run(work, context);
    }

    private static void AssertVerifies(Case graph, Problem problem, TotalProof proof)
    {
        void Write(ProofWriter output)
        {
            output.Line("part", 1);
            proof.Write(output);
        }

        AssertVerifies(graph, problem, Objective.MinSum, null, problem.TotalInside + proof.Bound, new Evidence(Write, proof.Version));
    }

    private static void AssertVerifies(Case graph, Problem problem, Objective objective, int? parts, long bound, Evidence evidence)
    {
        var options = graph.Options with { Objective = objective, Constraints = graph.Rules with { Parts = parts } };
        using var text = new MemoryStream();
        new Certificate(problem, objective, options.Constraints, parts, bound, evidence).WriteTo(text);
        var labels = Solver.Solve(graph.Build(), options with { Effort = Effort.Fast }).Clustering.Labels;
        Assert.Equal(bound, Units(graph, Certified.Verify(graph, labels, Encoding.UTF8.GetString(text.ToArray()), parts).Bound));
    }

    /// <summary>A cost that is never improved.</summary>
    private sealed record Known(long Cost) : IBestClustering
    {
        public int[] Labels => [];

        public void ImproveBy(CostGraph reweighted)
        {
        }
    }
}
