using FairCut.Model;
using FairCut.Objectives.Total.Bound;
using FairCut.Support;

namespace FairCut.Tests.Core;

/// <summary>What a stop leaves. The stop comes at a point of the work, so no test depends on the clock.</summary>
public class StopTests
{
    private static readonly TimeSpan Endless = TimeSpan.FromDays(1);

    [Theory]
    [InlineData(Objective.MinMax, null)]
    [InlineData(Objective.MinSum, null)]
    [InlineData(Objective.MinMaxVertex, null)]
    [InlineData(Objective.MinMax, 3)]
    [InlineData(Objective.MinSum, 3)]
    [InlineData(Objective.MinMaxVertex, 3)]
    public void HighEffortThatIsCutShortKeepsWhatDefaultEffortFinds(Objective objective, int? parts)
    {
        var graph = Cases.Grouped(900, seed: 3, noise: 0.3);
        var options = new SolveOptions { Objective = objective, Constraints = new() { Parts = parts }, Threads = 1 };
        using var counter = new StopAfter(int.MaxValue);
        var usual = Solver.Solve(graph.Build(), options, counter, Places.Cancellation);

        using var stop = new StopAfter(counter.Reports + 1);
        var cut = Solver.Solve(graph.Build(), options with { Effort = Effort.High, TimeLimit = Endless }, stop, stop.Token);
        Assert.Equal(StopReason.Cancelled, cut.StopReason);
        Assert.Equal(usual.Clustering.Labels, cut.Clustering.Labels);
        Assert.Equal((usual.LowerBound, usual.WorstVertexLowerBound), (cut.LowerBound, cut.WorstVertexLowerBound));
    }

    [Fact]
    public void APackingEndsAtTheStop()
    {
        var pairs = new PairGraph(CostGraph.Of(Cases.Scattered(2000, 10_000).Build(), Workers.Single), StopSignal.Never);
        Int128 Packed(StopSignal stop) => new GreedyPacking(pairs, new int[pairs.Count], 1 << 30, stop).Packing.Value;
        Assert.True(Packed(StopSignal.Never) > 0);
        Assert.Equal(0, Packed(new StopSignal(TimeSpan.Zero, CancellationToken.None)));
    }

    [Fact]
    public void ASignalThatWasSeenIsSetAtEveryStep()
    {
        var stop = new StopSignal(TimeSpan.Zero, CancellationToken.None);
        Assert.All(Enumerable.Range(0, 5), step => Assert.True(stop.IsSetAt(step)));
    }

    private sealed class StopAfter(int reports) : CancellationTokenSource, IProgress<SolveProgress>
    {
        public int Reports { get; private set; }

        public void Report(SolveProgress value)
        {
            if (++Reports >= reports)
            {
                Cancel();
            }
        }
    }
}
