using FairCut.Model;
using FairCut.Search;
using FairCut.Support;

namespace FairCut.Tests.Core;

/// <summary>The passes that are shared among cores, on inputs large enough to be shared, against plain LINQ.</summary>
public class SharingTests
{
    private const int Many = 300_007;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void GroupsKeepTheGivenOrder(int threads)
    {
        var random = new Random(1);
        int[] labels = [.. Enumerable.Range(0, Many).Select(_ => random.Next(-1, 1000))], order = new Rng(1).Permutation(Many);
        var (groups, expected) = (Groups.ByLabel(labels, 1000, new Workers(threads), order), order.ToLookup(v => labels[v]));
        Assert.All(Enumerable.Range(0, 1000), group => Assert.Equal(expected[group], groups[group].ToArray()));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4097)]
    [InlineData(Many)]
    [InlineData(1 << 20)]
    public void ASweepTakesEveryNodeOnceAndAlikeOnAnyCores(int count)
    {
        int[] order = new Rng(7).SweepOrder(count, new Workers(null));
        Assert.Equal(Enumerable.Range(0, count), order.Order());
        Assert.Equal(new Rng(7).SweepOrder(count), order);

        bool[] isMarked = [.. Enumerable.Range(0, count).Select(node => node % 3 == 0)];
        Assert.Equal(order.Where(node => isMarked[node]), Labelling.Where(order, isMarked, new Workers(null)));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(7, 11)]
    [InlineData(40_000, Many)]
    [InlineData(Many, Many)]
    public void APaddedCopyHasItsItemsAndThenZeros(int count, int length)
    {
        long[] items = [.. new Rng(3).Permutation(count + 5).Select(item => item - 9L)];
        long[] padded = Arrays.Padded(items, count, length, new Workers(null));
        Assert.Equal(items.Take(count).Concat(new long[length - count]), padded);
        Assert.Equal(padded.Append(-20).Max(), Arrays.Largest(-20, padded));
    }

    [Fact]
    public void SetsThatCoresJoinAtOnceAreNumberedByTheirFirstMembers()
    {
        // Items are joined only within their class, and each with an earlier one, so the sets are the classes.
        var random = new Random(1);
        int[] classes = [.. Enumerable.Range(0, Many).Select(_ => random.Next(3) == 0 ? random.Next(Many) : 0)];
        var groups = Enumerable.Range(0, Many).GroupBy(item => classes[item]).Select(group => group.ToArray()).ToArray();
        (int A, int B)[] pairs = [.. groups.SelectMany(group => group.Select((item, place) => (item, group[random.Next(place)])))];
        random.Shuffle(pairs);

        var workers = new Workers(null);
        var sets = new DisjointSets(Many, workers);
        workers.ForEach(pairs.Length, (index, _) => sets.Union(pairs[index].A, pairs[index].B));
        var numberOf = groups.Index().ToDictionary(entry => classes[entry.Item[0]], entry => entry.Index);
        Assert.Equal(classes.Select(name => numberOf[name]), sets.ToLabels(out int count));
        Assert.Equal(groups.Length, count);
    }

    [Fact]
    public void AJobThatEndsOutOfTurnLeavesItsStepToAnEarlierOne()
    {
        var steps = new List<int>();
        var section = new OrderedSection(4, steps.Add);
        Assert.Equal([(0, 0), (0, 1), (1, 3), (3, 4)], [section.Pass(2), section.Pass(0), section.Pass(1), section.Pass(3)]);
        Assert.Equal([0, 1, 2, 3], steps);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void AGiantGroupHasTheSumsOfItsMembersInTheirOrder(int threads)
    {
        var (graph, random) = (CostGraph.Of(Cases.Scattered(50_000, 400_000).Build(), Workers.Single), new Random(1));
        int[] groupOf = [.. graph.Sizes.Select(_ => random.Next(8) == 0 ? random.Next(2000) : 1000)];
        int groups = Labelling.Renumber(groupOf);
        var coarse = Contraction.Of(graph, groupOf, groups, new Workers(threads));

        static IEnumerable<(int From, int To, long Gain, long Pull)> Arcs(CostGraph of) => Enumerable.Range(0, of.Count).SelectMany(node =>
            Enumerable.Range(0, of.Degree(node)).Select(arc =>
                (node, of.ArcsOf(node).Targets[arc], of.ArcsOf(node).Gain(arc), of.ArcsOf(node).Pull(arc))));
        var sums = Arcs(graph).GroupBy(arc => (From: groupOf[arc.From], To: groupOf[arc.To]))
            .Select(arcs => (arcs.Key.From, arcs.Key.To, Gain: arcs.Sum(arc => arc.Gain), Pull: arcs.Sum(arc => arc.Pull)))
            .OrderBy(sum => sum.From).ToList();
        Assert.Equal(sums.Where(sum => sum.From != sum.To), Arcs(coarse));
        Assert.Equal(
            sums.GroupBy(sum => sum.From).Select(row => row.Sum(sum => sum.From == sum.To ? (sum.Pull - sum.Gain) / 2 : sum.Pull)),
            coarse.Alone);
    }

    [Fact]
    public void ShortNestedLoopsRunEachJobOnce()
    {
        var (workers, turns) = (new Workers(null), new int[12]);
        for (int round = 1; round <= 5000; round++)
        {
            workers.For(3, (outer, _) => workers.For(4, (inner, _) => turns[4 * outer + inner]++));
            Assert.Equal(Enumerable.Repeat(round, 12), turns);
        }
    }

    [Fact]
    public void ALoopTakesACoreThatFallsIdleWhileItRuns()
    {
        var (workers, isShared) = (new Workers(2), false);
        Assert.SkipWhen(workers.Count < 2, "It needs two cores.");
        using var started = new ManualResetEventSlim();
        workers.Both(() => started.Wait(TimeSpan.FromMinutes(1)), () => workers.For(60_000, (_, worker) =>
        {
            started.Set();
            if (worker > 0)
            {
                isShared = true;
            }

            Thread.Sleep(Volatile.Read(ref isShared) ? 0 : 1);
        }));
        Assert.True(isShared);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void NestedLoopsRunEveryJobOnNoMoreThreadsThanAllowed(int threads)
    {
        var (workers, runs, running, isCrowded) = (new Workers(threads), new int[40 * 40], 0, false);
        workers.For(40, (outer, _) => workers.For(40, (inner, _) =>
        {
            if (Interlocked.Increment(ref running) > threads)
            {
                isCrowded = true;
            }

            Thread.SpinWait(200);
            Interlocked.Increment(ref runs[40 * outer + inner]);
            Interlocked.Decrement(ref running);
        }));

        Assert.All(runs, count => Assert.Equal(1, count));
        Assert.False(isCrowded);
    }

    [Fact]
    public void AFailedLoopGivesItsCoresBack()
    {
        var workers = new Workers(2);
        Assert.Throws<InvalidOperationException>(() => workers.For(8, (_, _) => throw new InvalidOperationException()));

        // Each job waits for the others, so they end only if they run at the same time.
        using var together = new Barrier(workers.Count);
        workers.For(workers.Count, (_, _) => Assert.True(together.SignalAndWait(TimeSpan.FromMinutes(1))));
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(-1, 30)]
    public void CostsCarriedThroughACycleAreThoseOfTheInput(int missing, int? maxSize)
    {
        const int Vertices = 50_000;
        var (random, builder) = (new Random(1), new GraphBuilder<int> { MissingWeight = missing / 10m });
        for (int edge = 0; edge < 6 * Vertices; edge++)
        {
            builder.AddEdge(edge % Vertices, (edge + 1 + random.Next(40)) % Vertices, random.Next(-3, 7));
        }

        var context = new Context(new Rng(1), new Workers(null), StopSignal.Never);
        var problem = new Problem(builder.Build(), new Constraints { MaxSize = maxSize }, context.Workers);
        var partition = Engine.Sketch(problem.Graph, context);
        var scored = problem.Score(partition.Labels);
        Assert.Equal((scored.TotalUnits, scored.Count), (problem.TotalApart - partition.Saving, partition.ClusterCount));
        Assert.All(Enumerable.Range(0, Vertices), node => Assert.Equal(
            (scored[scored.Labels[node]].Cost, scored[scored.Labels[node]].Size),
            (problem.Input.Units.ToDecimal(partition.Costs[partition.Labels[node]]), partition.Occupancy.Sizes[partition.Labels[node]])));
    }
}
