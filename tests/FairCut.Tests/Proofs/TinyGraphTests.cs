using System.Globalization;
using System.Text.RegularExpressions;
using FairCut.Verify;

namespace FairCut.Tests.Proofs;

/// <summary>Tiny graphs are settled by our own argument, and the rule that shows it accepts nothing false.</summary>
public class TinyGraphTests
{
    [Theory]
    [InlineData(null)]
    [InlineData(2)]
    [InlineData(3)]
    public void EveryObjectiveEndsOptimalWithACertificate(int? parts) => Cases.Ruled.Check(60, graph =>
    {
        var all = new Enumeration(graph);
        bool isFeasible = all.Partitions.Exists(partition => !(partition.Parts > parts));
        foreach (var objective in isFeasible ? Enum.GetValues<Objective>() : [])
        {
            var solved = Certified.Solve(graph, graph.Options with { Objective = objective }, parts);
            var check = solved.AssertHolds();
            Assert.Equal((all.Least(objective, parts), true, "faircut"), (check.Bound, check.IsOptimal, solved.Solution.BoundBy));
        }
    });

    [Fact]
    public void ExhaustHoldsUpToTheOptimumAndNoFurther() => Cases.Ruled.Check(80, graph =>
    {
        var all = new Enumeration(graph);
        foreach (var objective in all.Partitions.Count > 0 ? Enum.GetValues<Objective>() : [])
        {
            var options = graph.Options with { Objective = objective };
            string header = Regex.Match(Certified.Solve(graph, options).Text, "objective.*\n.*\n.*\nnote\n").Value;
            long least = (long)(all.Least(objective) / graph.Build().Resolution);
            string Claiming(long bound) =>
                string.Create(CultureInfo.InvariantCulture, $"faircut-certificate 2\n{header}bound {bound}\nexhaust\nend\n");

            // Labels that are seldom optimal, so that only the rule itself can refuse a higher bound.
            var unweighted = (graph with { Edges = [], Missing = -1 }).Build();
            var labels = Solver.Solve(unweighted, options, cancellation: Places.Cancellation).Clustering.Labels;
            Assert.Equal(all.Least(objective), Certified.Verify(graph, labels, Claiming(least)).Bound);
            Assert.Throws<CertificateException>(() => Certified.Verify(graph, labels, Claiming(least + 1)));
            string older = Claiming(least).Replace("certificate 2", "certificate 1", StringComparison.Ordinal);
            Assert.Throws<CertificateException>(() => Certified.Verify(graph, labels, older));
        }
    });

    [Theory]
    [InlineData(12, null)]
    [InlineData(12, 4)]
    [InlineData(20, 2)]
    public void TheLargestTinyGraphsAreSettledToo(int vertices, int? parts) => Assert.All(Enum.GetValues<Objective>(), objective =>
    {
        var graph = Cases.Scattered(vertices, edges: vertices * vertices);
        Assert.True(Certified.Solve(graph, new SolveOptions { Objective = objective }, parts).AssertHolds().IsOptimal);
    });

    [Theory]
    [InlineData(Objective.MinSum, null)]
    [InlineData(Objective.MinSum, 3)]
    [InlineData(Objective.MinMaxVertex, null)]
    [InlineData(Objective.MinMax, 3)]
    public void MaxEffortGoesOnUntilAProofOrTheLimit(Objective objective, int? parts)
    {
        var options = new SolveOptions { Objective = objective, Effort = Effort.Max, Constraints = new() { Parts = parts } };
        var easy = Solver.Solve(Cases.Grouped(14, seed: 1, noise: 0).Build(), options, cancellation: Places.Cancellation);
        var limited = options with { TimeLimit = TimeSpan.FromSeconds(1) };

        // With as much negative weight as positive, no proof is in reach on any machine.
        var leaning = Cases.Scattered(150, 9000);
        var even = leaning with { Edges = Array.ConvertAll(leaning.Edges, edge => edge with { Weight = edge.Weight - 3 }) };
        var hard = Solver.Solve(even.Build(), limited, cancellation: Places.Cancellation);
        Assert.Equal((SolveStatus.Optimal, StopReason.TimeLimit), (easy.Status, hard.StopReason));
    }

    [Fact]
    public void MaxEffortDoesNotEndAtABoundOnWork()
    {
        // Without an outside solver, no bound of ours meets the worst of two parts here.
        var graph = Cases.Scattered(16, 100).Build();
        var high = new SolveOptions { Objective = Objective.MinMax, Effort = Effort.High, SettlesTiny = false };
        high = high with { Constraints = new() { Parts = 2 } };
        using var patience = new CancellationTokenSource();
        var progress = new Listener(step =>
        {
            if (step.Finished?.Effort == Effort.Max)
            {
                patience.Cancel();
            }
        });
        var first = Solver.Solve(graph, high, cancellation: Places.Cancellation);
        var longer = Solver.Solve(graph, high with { Effort = Effort.Max }, progress, patience.Token);
        Assert.Equal((StopReason.WorkLimit, StopReason.Cancelled), (first.StopReason, longer.StopReason));
        Assert.InRange(first.Clustering.Worst, longer.Clustering.Worst, decimal.MaxValue);
    }
}
