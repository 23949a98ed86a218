using CsCheck;
using FairCut.Model;
using FairCut.Paper;
using FairCut.Paper.Lp;
using FairCut.Paper.Pipeline;
using FairCut.Paper.Sdp;
using FairCut.Support;

namespace FairCut.Tests.Paper;

public class PipelineTests
{
    private static Context NewContext() => new(new Rng(1), Workers.Single, StopSignal.Never);

    [Theory]
    [InlineData(Method.Sdp)]
    [InlineData(Method.Lp)]
    public void RoundingGivesDisjointSetsOfTheRightMeasureAndCut(Method kind) => RelaxationCase.Any.Check(30, sample =>
    {
        var instance = sample.Instance;
        var relaxation = Make(kind, instance);
        var embedding = relaxation.Solve(sample.Eta, sample.H, StopSignal.Never)!;
        var rounding = new Rounding(instance, sample.Eta, sample.H, embedding.Value, new SampleStore(instance));
        var (sets, _) = rounding.Run(relaxation.SeparatorsFor(embedding), relaxation.Distortion, NewContext())!.Value;

        Assert.Distinct(sets.SelectMany(set => set));
        Assert.InRange(sets.SelectMany(set => set).Sum(v => sample.Eta[v]), sample.H / 4, 12 * sample.H);
        Assert.All(sets, set => Assert.True(sample.Graph.Allows(set.Contains)));

        // Section 3.3: at most 4D·SDP·η(S)/H for the set's own edges, and 4D·SDP for those to earlier sets.
        // D is the theorem's and not the one that rounding settled on, and Lemma 1 lets the best set stand for the relaxation's value.
        double limit = 4 * relaxation.Distortion * Math.Min(embedding.Value, sample.BestSet);
        Assert.All(sets, set =>
            Assert.InRange((double)sample.Graph.Cost(set.Contains), 0, limit * (set.Sum(v => sample.Eta[v]) / sample.H + 1)));
    });

    [Theory]
    [InlineData(Method.Sdp)]
    [InlineData(Method.Lp)]
    public void TheCoverHoldsEveryVertexAtLeastLogNTimes(Method kind) => Cases.Multicuts.Check(25, graph =>
    {
        var instance = new Instance(graph.Build(), graph.Rules.CannotLink);
        var finder = new SetFinder(instance, Make(kind, instance), new SampleStore(instance), long.MaxValue, NewContext());
        var (cover, _, isComplete) = Covering.Run(graph.Vertices, k: graph.Vertices, finder.Find);
        Assert.True(isComplete);
        Assert.All(Enumerable.Range(0, graph.Vertices),
            v => Assert.InRange(cover.Count(set => set.Contains(v)), Math.Log2(graph.Vertices), int.MaxValue));
        Assert.All(cover, set => Assert.True(graph.Allows(set.Contains)));
    });

    [Fact]
    public void AggregationEndsWithEveryPartInsideItsSetAndAtMostTwiceB() =>
        Gen.Select(Cases.Graphs(Cases.Positive, 3), Gen.Int[1, 255].Array[6]).Check(500, sample =>
    {
        var (graph, masks) = sample;
        var vertices = Enumerable.Range(0, graph.Vertices).ToList();
        List<int[]> cover =
        [
            .. masks.Append(~masks.Aggregate((a, b) => a | b)).Select(mask => vertices.Where(v => Case.Has(mask, v)).ToArray()),
        ];
        AssertAggregates(graph, cover, seed: 1);
    });

    // The hub's set is the whole star, which cuts nothing. Each leaf's set cuts 1. If three leaves come first, the hub's part cuts 3 > 2B.
    [Fact]
    public void StepTwoFiresWhenLeavesTakeTooMuchOfAStar()
    {
        var star = new Case(10, [.. Enumerable.Range(1, 9).Select(leaf => new Edge(0, leaf, 1))]);
        List<int[]> cover = [[.. Enumerable.Range(0, 10)], .. Enumerable.Range(1, 9).Select(leaf => new[] { leaf })];
        Assert.InRange(Enumerable.Range(0, 20).Count(seed => AssertAggregates(star, cover, seed) > 0), 8, 19);
    }

    [Theory]
    [InlineData(Method.Sdp, null)]
    [InlineData(Method.Lp, null)]
    [InlineData(Method.Lp, 3)]
    public void ThePipelineIsNearTheOptimumAndClaimsNoProof(Method kind, int? minor) =>
        Gen.OneOf(Cases.Graphs(Cases.Whole, 0, 6), Cases.Graphs(Cases.Wide, 3, 6), Cases.Multicuts).Check(40, graph =>
    {
        var options = graph.Options with { Pipeline = new PaperPipeline(), Method = kind, Minor = minor };
        var result = Solver.Solve(graph.Build(), options);
        var (clustering, optimum) = (result.Clustering, new Enumeration(graph).LeastWorst);
        Assert.True(graph.Obeys(clustering.Labels));
        Assert.InRange(graph.Worst(clustering.Labels), optimum, Math.Min(3 * optimum, 2 * result.Stages!.B));
        Assert.Equal(clustering.Worst == 0, result.Status == SolveStatus.Optimal);

        var refined = Solver.Solve(graph.Build(), options with { Refine = true }).Clustering;
        Assert.True(graph.Obeys(refined.Labels) && refined.Worst <= clustering.Worst && refined.Total <= clustering.Total);
    });

    [Theory]
    [InlineData(Method.Sdp)]
    [InlineData(Method.Lp)]
    public void AStoppedPipelineStillSeparatesThePairsAndALargeGraphIsRefused(Method kind)
    {
        var graph = Cases.Grouped(24, seed: 1) with { Rules = new Constraints { CannotLink = [(0, 1)] } };
        var options = graph.Options with { Pipeline = new PaperPipeline(), Method = kind };
        var cancelled = Solver.Solve(graph.Build(), options, null, new CancellationToken(true));
        var late = Solver.Solve(graph.Build(), options with { TimeLimit = TimeSpan.Zero }, null, Places.Cancellation);
        Assert.Equal((StopReason.Cancelled, StopReason.TimeLimit), (cancelled.StopReason, late.StopReason));
        Assert.True(graph.Obeys(cancelled.Clustering.Labels) && graph.Obeys(late.Clustering.Labels));

        var large = new Case(PaperPipeline.MaxVertices(kind) + 1, []).Build();
        Assert.Contains(
            "exact",
            Assert.Throws<InvalidGraphException>(() =>
                Solver.Solve(large, options, null, Places.Cancellation)).Message, StringComparison.Ordinal);
    }

    private static IRelaxation Make(Method kind, Instance instance) =>
        kind == Method.Sdp
            ? new SdpRelaxation(instance, SdpRelaxation.RoundingTolerance)
            : new LpRelaxation(instance, null, LpRelaxation.RoundingTolerance);

    private static int AssertAggregates(Case graph, List<int[]> cover, int seed)
    {
        decimal b = cover.Max(set => graph.Cost(set.Contains));
        var (labels, repairs) = Aggregation.Run(new Instance(graph.Build(), []), cover, (long)b, new Rng((ulong)seed));
        Assert.InRange(graph.Worst(labels), 0, 2 * b);
        Assert.All(labels.Index(), vertex => Assert.Contains(vertex.Index, cover[vertex.Item]));
        return repairs;
    }
}
