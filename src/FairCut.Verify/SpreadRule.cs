using FairCut.Bounds.Spreading;
using FairCut.Support;

namespace FairCut.Verify;

/// <summary>
/// The spreading bound. The library grows the trees again, and they are only suggestions: each is checked to be a tree
/// of the graph, no vertex may send twice in a pass, and all sums are made here.
/// </summary>
internal sealed class SpreadRule(SignedGraph graph, int[] sizes, int capacity, Lines lines)
{
    private const int MostPasses = 60;

    private readonly long[] masses = [.. Enumerable.Range(0, graph.VertexCount).Select(v => (long)(graph.Repulsion > 0 ? graph.MassOf(v) : sizes[v]))];
    private readonly int[] lastPassOf = new int[graph.VertexCount];

    public void CheckTotal(Int128 bound, CancellationToken cancellation)
    {
        long[] numbers = lines.Next("spread").Numbers(6, 6);
        var routing = new Routing(checked((int)numbers[0]), checked((int)numbers[1]), checked((int)numbers[2]), numbers[3], numbers[4]);
        Int128 price = numbers[5], weights = routing.Passes * (routing.Passes + 1L) / 2, scale = routing.Denominator * weights;
        lines.Require(routing is { Passes: >= 1 and <= MostPasses, Share: >= 1 and <= 1000, Step: >= 0 and <= 1000 }, "the routing is out of range");
        lines.Require(routing is { Price: > 0, Denominator: > 0 } && price >= 0, "a price must be positive");
        lines.Require(masses.Sum() <= SpreadingGraph.MostMass, "the masses are too large for this rule");

        // Clusters pay the price for each ordered pair inside. Either that is the repulsion, or it is paid back at its most.
        lines.Require(graph.Repulsion == 0 || 2 * price == (Int128)graph.Repulsion * routing.Denominator, "the price is not half the repulsion");
        Int128 squares = graph.Repulsion > 0 ? masses.Sum(mass => mass * mass) : masses.Sum() * Math.Min(capacity, masses.Sum());
        var edges = graph.UnitEdges().Select(edge => (edge.A, edge.B, Gain: edge.Weight + Repelled(edge.A, edge.B))).Where(edge => edge.Gain > 0).ToArray();
        var tallies = Replay(routing, edges, cancellation);
        Int128 sum = price * (tallies.Sum(tally => tally.Sent) - weights * squares);
        foreach (var (index, (a, b, gain)) in edges.Index())
        {
            sum -= Int128.Max(0, price * tallies.Sum(tally => tally.Loads[index]) - scale * gain) + scale * Math.Min(gain, Repelled(a, b));
        }

        lines.Require(sum > (bound - 1) * scale, $"the flow proves {(Int128.Max(0, sum) + scale - 1) / scale}, not {bound}");
    }

    private long Repelled(int a, int b) => graph.Repulsion * masses[a] * masses[b];

    private Tally[] Replay(Routing routing, (int A, int B, long Gain)[] edges, CancellationToken cancellation)
    {
        var workers = new Workers(null);
        Tally[] tallies = [.. Enumerable.Range(0, workers.Count).Select(_ => new Tally(masses, edges, lines))];
        var router = new Router(new SpreadingGraph(graph, sizes), routing, workers);
        for (int pass = 1; pass <= routing.Passes; pass++)
        {
            router.Pass(pass, new StopSignal(limit: null, cancellation), (tree, senders, _, worker) =>
            {
                lines.Require(senders.TrueForAll(sender => Interlocked.Exchange(ref lastPassOf[sender], pass) < pass), "a vertex sends twice");
                tallies[worker].Add(tree.Nodes.AsSpan(0, tree.Count), senders, pass);
            });
            cancellation.ThrowIfCancellationRequested();
        }

        return tallies;
    }

    private sealed class Tally(long[] masses, (int A, int B, long Gain)[] edges, Lines lines)
    {
        // By vertex: the mass at or below it, that of the senders among those, and the last tree that held it.
        private readonly long[] below = new long[masses.Length], sending = new long[masses.Length], treeOf = new long[masses.Length];
        private long trees;

        public long Sent { get; private set; }

        public long[] Loads { get; } = new long[edges.Length];

        // Each sender sends the product of their masses to each vertex of the tree, along the tree.
        public void Add(ReadOnlySpan<(int Vertex, int Parent, int Edge)> tree, List<int> senders, int weight)
        {
            trees++;
            long all = 0, sent = 0;
            foreach (var (vertex, _, _) in tree)
            {
                lines.Require(treeOf[vertex] != trees, "a tree holds a vertex twice");
                treeOf[vertex] = trees;
                sending[vertex] = 0;
                all += below[vertex] = masses[vertex];
            }

            foreach (int sender in senders.Where(sender => treeOf[sender] == trees))
            {
                sent += sending[sender] = masses[sender];
            }

            for (int place = tree.Length - 1; place > 0; place--)
            {
                var (vertex, parent, edge) = tree[place];
                int above = tree[parent].Vertex;
                lines.Require(parent < place && edges[edge].A == Math.Min(vertex, above) && edges[edge].B == Math.Max(vertex, above), "it is no tree");
                Loads[edge] += weight * (sending[vertex] * (all - below[vertex]) + (sent - sending[vertex]) * below[vertex]);
                below[above] += below[vertex];
                sending[above] += sending[vertex];
            }

            Sent += weight * sent * all;
        }
    }
}
