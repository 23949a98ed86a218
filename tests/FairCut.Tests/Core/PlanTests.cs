using FairCut.OrTools;
using FairCut.Verify;

namespace FairCut.Tests.Core;

/// <summary>What the runner promises of every plan.</summary>
public class PlanTests
{
    private static readonly Dictionary<string, SolveOptions> Requests = new()
    {
        ["total"] = new(),
        ["total under a cap"] = new() { Objective = Objective.MinSum, SlackPercent = 0 },
        ["total in parts"] = new() { Constraints = new() { Parts = 3 } },
        ["total with lifted pairs"] = new(),
        ["worst cluster"] = new() { Objective = Objective.MinMax },
        ["worst part"] = new() { Objective = Objective.MinMax, Constraints = new() { Parts = 3 } },
        ["worst balanced part"] =
            new() { Objective = Objective.MinMax, Constraints = new() { Parts = 3, ImbalancePercent = 5 } },
        ["worst vertex"] = new() { Objective = Objective.MinMaxVertex },
        ["worst vertex in parts"] = new() { Objective = Objective.MinMaxVertex, Constraints = new() { Parts = 3 } },
    };

    public static TheoryData<string> Names => [.. Requests.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void TheRecordIsTheSameOnAnyNumberOfThreadsAndEndsAtTheAnswer(string name)
    {
        var (graph, options) = RequestOf(name, vertices: 150);
        var one = Solver.Solve(graph, options with { Threads = 1 }, null, Places.Cancellation);
        var four = Solver.Solve(graph, options with { Threads = 4 }, null, Places.Cancellation);
        Assert.Equal(one.Steps.Select(step => step with { Seconds = 0 }),
            four.Steps.Select(step => step with { Seconds = 0 }));
        Assert.Equal((RankOf(one).First, one.Bound), (one.Steps[^1].Value, one.Steps[^1].Bound));
        decimal[] bounds = [.. one.Steps.Select(step => step.Bound ?? 0)];
        Assert.Equal(bounds.Order(), bounds);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void NeitherMoreEffortNorALaterCtrlCIsWorse(string name)
    {
        var (graph, options) = RequestOf(name, vertices: 26);
        var fast = Solver.Solve(graph, options with { Effort = Effort.Fast }, null, Places.Cancellation);
        var usual = Solver.Solve(graph, options, null, Places.Cancellation);
        var best = RankOf(fast);

        // Default effort's last step is its recount, in place of which high effort takes its first.
        for (int steps = fast.Steps.Count - 1; steps <= usual.Steps.Count; steps++)
        {
            var stopped = StoppedAfter(steps, graph, options with { Effort = Effort.High });
            Assert.True(RankOf(stopped).CompareTo(steps < usual.Steps.Count ? best : RankOf(usual)) <= 0,
                $"after {steps} steps");
        }

        Assert.True(RankOf(usual).CompareTo(best) <= 0);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AStopAtAnyStepLeavesAnAnswerThatVerifies(string name)
    {
        var (graph, options) = RequestOf(name, vertices: 26);
        int count = Solver.Solve(graph, options, null, Places.Cancellation).Steps.Count;
        for (int steps = 1; steps < count; steps++)
        {
            AssertVerifies(graph, options, StoppedAfter(steps, graph, options with { Certify = true }));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void WithAnyOneStepLeftOutTheAnswerStillVerifies(string name)
    {
        var (graph, options) = RequestOf(name, vertices: 26);
        options = options with { Certify = true };
        var whole = Solver.Solve(graph, options, null, Places.Cancellation);
        foreach (string step in whole.Steps.Select(step => step.Name).Distinct())
        {
            var lacking = Solver.Solve(graph, options with { LeftOut = step }, null, Places.Cancellation);
            AssertVerifies(graph, options, lacking);
            Assert.True(lacking.Bound <= RankOf(whole).First && whole.Bound <= RankOf(lacking).First, step);
        }
    }

    // Without enumeration, and with any one step gone, the others must stand on their own.
    [Theory]
    [InlineData(Objective.MinSum, null)]
    [InlineData(Objective.MinSum, 2)]
    [InlineData(Objective.MinMax, null)]
    [InlineData(Objective.MinMax, 2)]
    [InlineData(Objective.MinMaxVertex, null)]
    [InlineData(Objective.MinMaxVertex, 2)]
    public void EveryStepKeepsTheOptimumBetweenItsBoundAndItsValue(Objective objective, int? parts) =>
        Cases.Signed.Check(25, graph =>
    {
        var options =
            graph.Options with { Objective = objective, Constraints = new() { Parts = parts }, SettlesTiny = false };
        decimal optimum = new Enumeration(graph).Least(objective, parts);
        var names = Solver.Solve(graph.Build(), options).Steps.Select(step => step.Name).Distinct();
        var steps = names.SelectMany(name => Solver.Solve(graph.Build(), options with { LeftOut = name }).Steps);
        Assert.All(steps, step => Assert.InRange(optimum, step.Bound ?? 0, step.Value ?? optimum));
    });

    private static (SignedGraph Graph, SolveOptions Options) RequestOf(string name, int vertices)
    {
        var signed = Cases.Grouped(vertices, seed: 3, edgesPerVertex: 6, noise: 0.35);
        var positive = signed with { Edges = Array.FindAll(signed.Edges, edge => edge.Weight > 0) };
        var graph = (name.Contains("balanced", StringComparison.Ordinal) ? positive : signed).Build();
        Edge[] lifted = [.. Enumerable.Range(0, vertices / 2).Select(v =>
            new Edge(v, vertices - 1 - v, v % 2 == 0 ? 9 : -9))];
        var options = Requests[name] with { IntegerSolver = vertices > 100 ? new CpSat() : null };
        return (name.Contains("lifted", StringComparison.Ordinal) ? graph.WithLifted(lifted) : graph, options);
    }

    private static Solution StoppedAfter(int steps, SignedGraph graph, SolveOptions options)
    {
        using var stop = new CancellationTokenSource();
        var listener = new Listener(news =>
        {
            // The next step begins, and finds the signal set.
            steps -= news.Finished is null ? 0 : 1;
            if (steps <= 0 && news.Finished is null && news.Activity != "write the proof")
            {
                stop.Cancel();
            }
        });
        return Solver.Solve(graph, options, listener, stop.Token);
    }

    // Under a cap, more effort may lower the cap itself.
    private static (decimal? First, decimal Then) RankOf(Solution solution) => solution.Objective switch
    {
        Objective.MinMax => (solution.Clustering.Worst, solution.Clustering.Total),
        Objective.MinMaxVertex => (solution.Clustering.WorstVertex, solution.Clustering.Total),
        _ => (solution.Clustering.Total, 0),
    };

    private static void AssertVerifies(SignedGraph graph, SolveOptions options, Solution solution)
    {
        using var text = new MemoryStream();
        solution.Certificate!.WriteTo(text);
        text.Position = 0;
        var checkedBound = Verifier.Verify(graph, solution.Clustering.Labels, text, options.Constraints,
            options.Constraints.Parts).Bound;
        Assert.Equal(solution.Certificate.Bound, checkedBound);
    }
}
