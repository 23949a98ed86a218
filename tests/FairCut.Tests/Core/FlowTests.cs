using CsCheck;
using FairCut.Bounds.WorstCluster.Flow;
using FairCut.Bounds.WorstCluster.Root;
using FairCut.Support;

namespace FairCut.Tests.Core;

/// <summary>The flow against a textbook one on the doubled graph written out, and the search against enumeration.</summary>
public class FlowTests
{
    [Fact]
    public void AFlowThatIsAddedToAndTakenBackStaysMaximal() => Networks(most: 60).Check(600, sample =>
    {
        var (nodes, edges, seed) = sample;
        var (flow, random) = (new DoubledFlow(Build(nodes, edges, Workers.Single)), new Random(seed));
        var (sources, marks) = (new List<int> { 0 }, new Stack<(int, long)>());
        for (int step = 0; step < 12; step++)
        {
            // A limit stops it anywhere, which must leave it able to go on.
            flow.Maximise([.. sources], flow.Value + random.Next(6), long.MaxValue, StopSignal.Never);
            Assert.True(flow.Maximise([.. sources], long.MaxValue, long.MaxValue, StopSignal.Never));
            var (value, reachable) = TextbookFlow(nodes, edges, sources);
            Assert.Equal(value, flow.Value);
            Assert.Equal(reachable, flow.Reachable.ToArray().Order());

            int literal = random.Next(2 * nodes);
            if (sources.TrueForAll(source => source / 2 != literal / 2) && random.Next(3) > 0)
            {
                marks.Push(flow.Mark());
                sources.Add(literal);
            }
            else if (marks.TryPop(out var mark))
            {
                flow.Undo(mark);
                sources.RemoveAt(sources.Count - 1);
            }
        }
    });

    [Fact]
    public void TwoDivesFindTheCheapestSetAndTheSameOneOnAnyNumberOfCores() => Networks(most: 14).Check(600, sample =>
    {
        var (nodes, edges, seed) = sample;
        long least = Enumerable.Range(0, 1 << (nodes - 1)).Min(others => edges.Sum(edge => CostOf(edge, 2 * others + 1)));
        (long Cost, int Set, long Work) On(Workers workers)
        {
            var goal = new Cheapest();
            var search = new BranchAndBound(Build(nodes, edges, workers), goal, [0], leastRound: 1);
            while (search.Run(search.Work + 1 + seed % 500, StopSignal.Never) == SearchEnd.Paused)
            {
                Assert.InRange(search.Bound, 0, least);
            }

            Assert.All(Leaves(search.Cases!, [0]), literals => Assert.True(TextbookFlow(nodes, edges, literals).Value >= 2 * least - 1));
            return (search.Bound, goal.Set, search.Work);
        }

        var alone = On(Workers.Single);
        Assert.Equal((least, least), (alone.Cost, edges.Sum(edge => CostOf(edge, alone.Set))));
        Assert.Equal(alone, On(new Workers(2)));
    });

    [Fact]
    public void LayersThatCoresShareGiveTheSameFlow()
    {
        const int Nodes = 40_000, Fans = 300;
        var random = new Random(1);
        NetworkEdge[] edges =
        [
            .. Enumerable.Range(1, Fans).Select(fan => NetworkEdge.Signed(0, fan, 40)),
            .. Enumerable.Range(0, 6 * Nodes).Select(index => index % Nodes).Select(node =>
                NetworkEdge.Signed(node, (node + random.Next(1, Nodes)) % Nodes, random.Next(1, 9) * (random.Next(60) == 0 ? -1 : 1))),
        ];
        (long Value, long Work, string Reachable) On(Workers workers)
        {
            var flow = new DoubledFlow(Build(Nodes, edges, workers));
            Assert.True(flow.Maximise([0], long.MaxValue, long.MaxValue, StopSignal.Never));

            // The flow is maximal if the cut around what it still reaches has the same value.
            var reached = flow.Reachable.ToArray().ToHashSet();
            int Cut(int from, int to) => (reached.Contains(from) && !reached.Contains(to) ? 1 : 0)
                + (reached.Contains(to ^ 1) && !reached.Contains(from ^ 1) ? 1 : 0);
            Assert.Equal(flow.Value, edges.Sum(edge =>
                edge.Weight * (Cut(2 * edge.Tail, edge.Head) + (edge.Head % 2 == 0 ? Cut(edge.Head, 2 * edge.Tail) : 0))));
            return (flow.Value, flow.Work, string.Join(' ', flow.Reachable.ToArray()));
        }

        Assert.Equal(On(Workers.Single), On(new Workers(2)));
    }

    private static Gen<(int Nodes, NetworkEdge[] Edges, int Seed)> Networks(int most) =>
        Gen.Select(Gen.Int[2, most], Gen.Int[1, 6], Cases.OneOf(1, 3, 1000), Gen.Int[0, 1_000_000], (nodes, density, heaviest, seed) =>
        {
            var random = new Random(seed);
            NetworkEdge Edge(int index)
            {
                // A root of high degree keeps the cheapest set from being the root alone.
                int a = index < nodes ? 0 : random.Next(nodes), b = (a + random.Next(1, nodes)) % nodes;
                return NetworkEdge.Signed(a, b, random.Next(1, heaviest + 1) * (a == 0 ? 3 : random.Next(2) * 2 - 1));
            }

            return (nodes, Enumerable.Range(0, density * nodes).Select(Edge).ToArray(), seed);
        });

    private static Network Build(int nodes, NetworkEdge[] edges, Workers workers) =>
        new([edges], new long[nodes], workers, StopSignal.Never);

    private static List<List<int>> Leaves(CaseTree cases, List<int> literals) => cases is { Out: { } outside, In: { } inside }
        ? [.. Leaves(outside, [.. literals, 2 * cases.Place + 1]), .. Leaves(inside, [.. literals, 2 * cases.Place])]
        : [literals];

    private static long CostOf(NetworkEdge edge, int set)
    {
        bool hasTail = Case.Has(set, edge.Tail), hasHead = Case.Has(set, edge.Head / 2);
        return (edge.Head % 2 == 0 ? hasTail != hasHead : hasTail && hasHead) ? edge.Weight : 0;
    }

    // Edmonds and Karp's algorithm on a matrix.
    private static (long Value, IEnumerable<int> Reachable) TextbookFlow(int nodes, NetworkEdge[] edges, List<int> sources)
    {
        var spare = Enumerable.Range(0, 2 * nodes).Select(_ => new long[2 * nodes]).ToArray();
        foreach (var (tail, head, weight) in edges)
        {
            foreach (var (from, to) in head % 2 == 0 ? [(2 * tail, head), (head, 2 * tail)] : new[] { (2 * tail, head) })
            {
                spare[from][to] += weight;
                spare[to ^ 1][from ^ 1] += weight;
            }
        }

        for (long value = 0; ;)
        {
            var (parents, queue) = (sources.ToDictionary(source => source, _ => -1), new Queue<int>(sources));
            while (queue.TryDequeue(out int from))
            {
                Enumerable.Range(0, 2 * nodes).Where(to => spare[from][to] > 0 && parents.TryAdd(to, from)).ToList().ForEach(queue.Enqueue);
            }

            var path = new List<(int From, int To)>();
            for (int to = sources.Select(source => source ^ 1).FirstOrDefault(parents.ContainsKey, 0); parents[to] >= 0; to = parents[to])
            {
                path.Add((parents[to], to));
            }

            if (path.Count == 0)
            {
                return (value, parents.Keys.Order());
            }

            long amount = path.Min(step => spare[step.From][step.To]);
            path.ForEach(step => (spare[step.From][step.To], spare[step.To][step.From]) =
                (spare[step.From][step.To] - amount, spare[step.To][step.From] + amount));
            value += amount;
        }
    }

    private sealed class Cheapest : IGoal
    {
        public long Cost { get; private set; } = 1L << 40;

        public int Set { get; private set; }

        public bool KeepsCases => true;

        public bool Offer(ReadOnlySpan<int> literals, long networkCost)
        {
            (Cost, Set) = (networkCost, literals.ToArray().Where(literal => literal % 2 == 0).Sum(literal => 1 << (literal / 2)));
            return true;
        }
    }
}
