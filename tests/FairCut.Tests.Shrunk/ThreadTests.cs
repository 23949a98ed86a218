using FairCut.Support;

namespace FairCut.Tests.Shrunk;

/// <summary>With tiny sizes every parallel path runs on a small graph, so there is time to run it very often.</summary>
public class ThreadTests
{
    private const int Threads = 8, Repeats = 25;

    [Fact]
    public void EightThreadsReallyRunAtOnce()
    {
        using var together = new Barrier(Threads);
        new Workers(Threads).For(Threads, (_, _) => Assert.True(together.SignalAndWait(TimeSpan.FromMinutes(1))));
    }

    [Theory]
    [InlineData(Objective.MinMax, 0.0, null)]
    [InlineData(Objective.MinMax, -0.1, null)]
    [InlineData(Objective.MinSum, 0.0, null)]
    [InlineData(Objective.MinSum, 0.0, 3)]
    [InlineData(Objective.MinMaxVertex, 0.0, null)]
    public void EightThreadsGiveTheAnswerOfOneEveryTime(Objective objective, double missing, int? parts)
    {
        var graph = (Cases.Grouped(48, seed: 1, noise: 0.2) with { Missing = (decimal)missing }).Build();
        var options = new SolveOptions { Objective = objective, Constraints = new Constraints { Parts = parts } };
        string AnswerOn(int threads)
        {
            var solution = Solver.Solve(graph, options with { Threads = threads }, null, Places.Cancellation);
            decimal? bound = solution.LowerBound ?? solution.TotalLowerBound ?? solution.WorstVertexLowerBound;
            return $"{bound}: {string.Join(' ', solution.Clustering.Labels)}";
        }

        string expected = AnswerOn(1);
        Assert.All(Enumerable.Range(0, Repeats), _ => Assert.Equal(expected, AnswerOn(Threads)));
    }
}
