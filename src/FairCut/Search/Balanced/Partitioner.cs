using FairCut.Graphs.Loading;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search.Balanced;

/// <summary>
/// Multilevel partitioning, after Karypis and Kumar (1998): coarsen, split the coarsest graph by recursive bisection,
/// and anneal the borders on every level on the way back.
/// </summary>
/// <param name="capacities">The most load in each part.</param>
/// <param name="isByWorst">Whether the worst cut is lowered, and not the total.</param>
/// <param name="sweeps">The turns of each border node on a level.</param>
/// <param name="context">The random generator, the cores and the stop signal.</param>
internal sealed class Partitioner(long[] capacities, bool isByWorst, int sweeps, Context context)
{
    /// <summary>
    /// Coarsening ends when a level is hardly smaller than the last, or at <see cref="NodesPerPart"/>.
    /// </summary>
    private const double LeastShrinking = 0.9;

    /// <summary>
    /// A bisection is the best of so many, each annealed so long on each level, with so much room to spare.
    /// </summary>
    private const int Bisections = 4, BisectionSweeps = 12;

    private const double BisectionSlack = 0.02;

    /// <summary>
    /// More nodes suit a mesh. With very few, a network's dense core can end in one part, which no smaller move finds.
    /// </summary>
    public int NodesPerPart { get; init; } = 25;

    /// <inheritdoc cref="BorderAnnealing.MostCut"/>
    public long MostCut { get; init; } = long.MaxValue;

    /// <summary>
    /// New parts, which may pass a capacity only if no way was found. Rules that keep nodes apart are not heeded.
    /// </summary>
    public BalancedParts Split(CostGraph graph) => Settled(Descend(graph with { Tags = null }, labels: null, heat: 1));

    /// <summary>One more cycle from given parts, which coarsening keeps. The result can be worse.</summary>
    public BalancedParts Improve(CostGraph graph, int[] labels, double heat) =>
        Settled(Descend(graph, [.. labels], heat));

    /// <summary>
    /// The next coarser level, with the node of it that holds each of the given one's. Null if there is none.
    /// </summary>
    public (CostGraph Coarse, int[] NodeOf)? Coarsened(CostGraph graph, int[]? labels)
    {
        if (graph.Count <= NodesPerPart * capacities.Length)
        {
            return null;
        }

        long largest = 2 + (long)(1.5 * graph.Sizes.Sum() / (NodesPerPart * capacities.Length));
        int[] groupOf = Matching.Of(graph, largest, labels, context.Rng);
        int groups = Labelling.NumberLeaders(groupOf, context.Workers);
        context.Meter.Add(2 * graph.Volume);
        return groups > LeastShrinking * graph.Count
            ? null
            : (Contraction.Of(graph, groupOf, groups, context.Workers), groupOf);
    }

    /// <summary>Anneals given parts on their own level.</summary>
    public BalancedParts Refined(CostGraph graph, int[] labels, double heat)
    {
        var parts = new BalancedParts(graph, labels, capacities.Length);
        context.Meter.Add(graph.Volume);

        // Large nodes cannot fill the parts evenly, so coarse levels have a little more room.
        double share = (double)graph.Sizes.Sum() / capacities.Sum();
        long grain = graph.Sizes.Sum() / graph.Count;
        long[] roomy = Array.ConvertAll(capacities, capacity =>
            Math.Max(capacity, (long)(share * capacity) + grain - 1));
        new BorderAnnealing(parts, roomy, isByWorst, context) { MostCut = MostCut }.Anneal(sweeps, heat);
        return parts;
    }

    public BalancedParts Settled(BalancedParts parts)
    {
        new BorderAnnealing(parts, capacities, isByWorst, context) { MostCut = MostCut }.Settle(sweeps / 5 + 2);
        return parts;
    }

    private BalancedParts Descend(CostGraph graph, int[]? labels, double heat)
    {
        if (Coarsened(graph, labels) is not var (coarse, nodeOf))
        {
            return labels is null && capacities.Length == 2
                ? Bisect(graph)
                : Refined(graph, labels ?? ByBisection(graph), heat);
        }

        var found = Descend(coarse, labels is null ? null : Labelling.Lift(nodeOf, coarse.Count, labels), heat);
        return Refined(graph, Labelling.Project(nodeOf, found.Labels, context.Workers), heat);
    }

    private static CostGraph Induced(CostGraph graph, int[] nodes)
    {
        var placeOf = Labelling.Filled(graph.Count, Labelling.None);
        foreach (var (place, node) in nodes.Index())
        {
            placeOf[node] = place;
        }

        var (offsets, targets, weights) = graph.Arcs;
        var arcs = new Adjacency(new int[nodes.Length + 1], new int[graph.DegreeOf(nodes)],
            new long[graph.DegreeOf(nodes)]);
        var alone = new long[nodes.Length];
        int next = 0;
        foreach (var (place, node) in nodes.Index())
        {
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++)
            {
                if (placeOf[targets[arc]] != Labelling.None)
                {
                    arcs.Targets[next] = placeOf[targets[arc]];
                    alone[place] += arcs.Weights[next++] = weights[arc];
                }
            }

            arcs.Offsets[place + 1] = next;
        }

        return new CostGraph { Arcs = arcs, Alone = alone, Sizes = Array.ConvertAll(nodes, node => graph.Sizes[node]), Repulsion = 0 };
    }

    private int[] ByBisection(CostGraph graph)
    {
        var labels = new int[graph.Count];
        void Divide(CostGraph piece, int[] nodes, int first, int count)
        {
            if (count == 1 || nodes.Length < 2)
            {
                Array.ForEach(nodes, node => labels[node] = first);
                return;
            }

            int[] counts = [count / 2, count - count / 2];
            long[] room = Array.ConvertAll(counts, own =>
                1 + (long)((1 + BisectionSlack) * piece.Sizes.Sum() * own / count));
            int[] sideOf = new Partitioner(room, isByWorst: false, Math.Min(sweeps, BisectionSweeps), context)
                .Descend(piece, labels: null, heat: 1).Labels;
            for (int side = 0; side < 2; side++)
            {
                int[] places = [.. Enumerable.Range(0, nodes.Length).Where(place => sideOf[place] == side)];
                Divide(Induced(piece, places), Labelling.Project(places, nodes), first + side * counts[0],
                    counts[side]);
            }
        }

        Divide(graph, Labelling.Identity(graph.Count), first: 0, capacities.Length);
        return labels;
    }

    private BalancedParts Bisect(CostGraph graph) => Enumerable.Range(0, Bisections)
        .Select(_ => Settled(Refined(graph, Grown(graph), heat: 1)))
        .MinBy(parts => parts.Cuts[0])!;

    // Breadth first from a random node, until the first part has its share.
    private int[] Grown(CostGraph graph)
    {
        int[] labels = Labelling.Filled(graph.Count, 1);
        double wanted = (double)graph.Sizes.Sum() * capacities[0] / capacities.Sum();
        var queue = new Queue<int>();
        foreach (int seed in context.Rng.Permutation(graph.Count))
        {
            for (queue.Enqueue(seed); wanted > 0 && queue.TryDequeue(out int node);)
            {
                if (labels[node] == 1)
                {
                    labels[node] = 0;
                    wanted -= graph.Sizes[node];
                    Array.ForEach(graph.ArcsOf(node).Targets.ToArray(), queue.Enqueue);
                }
            }
        }

        return labels;
    }
}
