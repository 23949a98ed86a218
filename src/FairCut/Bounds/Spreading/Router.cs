using FairCut.Support;

namespace FairCut.Bounds.Spreading;

/// <summary>All that a certificate says of a flow, from which its trees are grown again.</summary>
/// <param name="Passes">How often each vertex sends. Pass p counts p times.</param>
/// <param name="Share">The most vertices that send along one tree.</param>
/// <param name="Step">How fast lengths follow loads, in hundredths.</param>
/// <param name="Price">What a pair of unit masses sends, as a fraction over <see cref="Denominator"/>.</param>
/// <param name="Denominator">See the price.</param>
internal sealed record Routing(int Passes, int Share, int Step, long Price, long Denominator);

/// <summary>
/// Takes a tree, and the vertices that send along it to all of its vertices. It is called on several workers at once.
/// </summary>
internal delegate void TreeSink(PathTree tree, List<int> senders, int pass, int worker);

/// <summary>
/// Routes every vertex to all that lie within a radius, while multiplicative weights lengthen the edges that are
/// overloaded. Stored certificates name its trees by a <see cref="Routing"/>, so it must always grow the same ones:
/// its floating point is only what IEEE 754 fixes exactly.
/// </summary>
internal sealed class Router
{
    private const int Batches = 64;

    /// <summary>Lengths are shares of the radius. A vertex shares a tree only with a root that is near.</summary>
    private const double FirstLength = 0.1, LongestLength = 1.1, ShortestLength = 1.0 / PathTree.Radius, Near = 0.25;

    private readonly SpreadingGraph graph;
    private readonly Routing routing;
    private readonly Workers workers;
    private readonly double[] lengths;
    private readonly short[] rounded;
    private readonly Lane[] lanes;
    private readonly Rng rng = new(0);

    public Router(SpreadingGraph graph, Routing routing, Workers workers)
    {
        this.graph = graph;
        this.routing = routing;
        this.workers = workers;
        lengths = [.. Enumerable.Repeat(FirstLength, graph.Edges.Length)];
        rounded = new short[graph.Arcs.Length];
        lanes = [.. Enumerable.Range(0, workers.Count).Select(_ => new Lane(graph))];
        Loads = new long[graph.Edges.Length];
    }

    /// <summary>The products of masses that have crossed each edge, each times its pass.</summary>
    public long[] Loads { get; }

    /// <summary>All such products that were sent.</summary>
    public long Sent { get; private set; }

    public long Work { get; private set; }

    /// <summary>Every vertex sends once. False if it was stopped, after which the sums mean nothing.</summary>
    public bool Pass(int pass, StopSignal stop, TreeSink? sink = null)
    {
        int[] order = rng.Permutation(graph.Masses.Length);
        var hasSent = new bool[order.Length];
        int next = 0, sent = 0;
        for (int batch = 1; batch <= Batches && !stop.IsSet; batch++)
        {
            RoundLengths();
            int before = sent;
            List<List<int>> groups = [];
            for (; sent < (long)batch * order.Length / Batches; sent += groups[^1].Count)
            {
                while (hasSent[order[next]])
                {
                    next++;
                }

                groups.Add(GroupAround(order[next], hasSent));
            }

            workers.For(groups.Count, (index, worker) =>
            {
                lanes[worker].Send(groups[index], rounded);
                sink?.Invoke(lanes[worker].Tree, groups[index], pass, worker);
            });
            Lengthen(pass, share: (double)(sent - before) / order.Length);
        }

        return sent == order.Length;
    }

    private void RoundLengths()
    {
        for (int arc = 0; arc < rounded.Length; arc++)
        {
            rounded[arc] = (short)(lengths[graph.Arcs[arc].Edge] * PathTree.Radius + 0.5);
        }
    }

    private List<int> GroupAround(int root, bool[] hasSent)
    {
        List<int> group = [root];
        hasSent[root] = true;
        var tree = lanes[0].Tree;
        Work += routing.Share == 1 ? 0 : tree.Grow(
            root, rounded, (int)(Near * PathTree.Radius), most: 3 * routing.Share);
        for (int place = 1; group.Count < routing.Share && place < tree.Count; place++)
        {
            if (tree.Nodes[place].Vertex is var vertex && !hasSent[vertex])
            {
                hasSent[vertex] = true;
                group.Add(vertex);
            }
        }

        return group;
    }

    // An edge grows if this batch has loaded it beyond its share of the edge's weight.
    private void Lengthen(int pass, double share)
    {
        double step = routing.Step / 100.0 / Math.Sqrt(pass), price = (double)routing.Price / routing.Denominator;
        for (int edge = 0; edge < lengths.Length; edge++)
        {
            long load = 0;
            foreach (var lane in lanes)
            {
                load += lane.Loads[edge];
                lane.Loads[edge] = 0;
            }

            double change = Math.Min(1, step * (price * load / graph.Edges[edge].Gain - share));
            lengths[edge] = Math.Clamp(lengths[edge] * (1 + change + change * change / 2), ShortestLength,
                LongestLength);
            Loads[edge] += pass * load;
        }

        foreach (var lane in lanes)
        {
            Sent += pass * lane.Sent;
            Work += lane.Work;
            lane.Sent = lane.Work = 0;
        }

        Work += 3L * lengths.Length;
    }

    private sealed class Lane(SpreadingGraph graph)
    {
        private readonly bool[] isSender = new bool[graph.Masses.Length];

        // For each place in the tree, the mass below it, and that of the senders among those.
        private readonly (long All, long Sending)[] below = new (long, long)[graph.Masses.Length];

        public PathTree Tree { get; } = new(graph);

        public long[] Loads { get; } = new long[graph.Edges.Length];

        public long Sent { get; set; }

        public long Work { get; set; }

        public void Send(List<int> senders, short[] lengths)
        {
            Work += Tree.Grow(senders[0], lengths);
            senders.ForEach(sender => isSender[sender] = true);
            long all = 0, sending = 0;
            for (int place = 0; place < Tree.Count; place++)
            {
                int vertex = Tree.Nodes[place].Vertex;
                below[place] = (graph.Masses[vertex], isSender[vertex] ? graph.Masses[vertex] : 0);
                all += below[place].All;
                sending += below[place].Sending;
            }

            for (int place = Tree.Count - 1; place > 0; place--)
            {
                var (_, parent, edge) = Tree.Nodes[place];
                var (mass, sender) = below[place];
                Loads[edge] += sender * (all - mass) + (sending - sender) * mass;
                below[parent].All += mass;
                below[parent].Sending += sender;
            }

            Sent += sending * all;
            senders.ForEach(sender => isSender[sender] = false);
        }
    }
}
