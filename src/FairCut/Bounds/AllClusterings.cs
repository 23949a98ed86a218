using FairCut.Model;
using FairCut.Proofs;
using FairCut.Support;

namespace FairCut.Bounds;

/// <summary>
/// Settles a tiny graph by giving each vertex in turn each cluster that it may have. Costs only grow as vertices are
/// added, so a branch ends once it costs as much as the best clustering.
/// </summary>
internal sealed class AllClusterings
{
    private const int MostVertices = 12, MostInTwoParts = 20;

    /// <summary>The checker goes through the same cases itself, so the proof is one word.</summary>
    public static readonly Evidence Evidence = new(output => output.Line("exhaust"), Version: 2);

    private readonly Problem problem;
    private readonly int parts;
    private readonly bool isByVertex;
    private readonly Context context;
    private readonly long[,] weights;
    private readonly Occupancy occupancy;

    // By node, and by cluster or vertex.
    private readonly int[] labels;
    private readonly long[] costs;

    // A clustering counts if its worst cost and its total are both below these.
    private long worstLimit, totalLimit;
    private bool lowersTotal;
    private int[]? best;
    private int steps;

    /// <param name="problem">One that <see cref="Suits"/> it.</param>
    /// <param name="parts">The most clusters allowed, if there is a limit.</param>
    /// <param name="isByVertex">Whether the worst cost is a vertex's, and not a cluster's.</param>
    /// <param name="context">Once it is stopped, results prove nothing.</param>
    public AllClusterings(Problem problem, int? parts, bool isByVertex, Context context)
    {
        this.problem = problem;
        this.parts = parts ?? int.MaxValue;
        this.isByVertex = isByVertex;
        this.context = context;
        int count = problem.Input.VertexCount;
        occupancy = new Occupancy(problem.Graph);
        labels = Labelling.Filled(problem.Graph.Count, Labelling.None);
        costs = new long[count];
        weights = new long[count, count];
        foreach (var (a, b, weight) in problem.Input.UnitEdges().Concat(problem.Input.UnlistedPairs()))
        {
            weights[b, a] = weight;
        }
    }

    public static bool Suits(SignedGraph graph, int? parts) =>
        graph.VertexCount <= (parts <= 2 ? MostInTwoParts : MostVertices) && graph.Assembled.Connecting is null;

    /// <summary>The least worst cost, which is at most one that is known.</summary>
    public long LeastWorst(long known)
    {
        Search(worstBelow: known, totalBelow: long.MaxValue, byTotal: false);
        return worstLimit;
    }

    /// <summary>The clustering of least total among those within a cap and below a total. Null if there is none.</summary>
    public Partition? LeastTotal(long cap, long below)
    {
        Search(worstBelow: Math.Min(cap, long.MaxValue - 1) + 1, below, byTotal: true);
        return Best;
    }

    /// <summary>What the latest search found, if anything.</summary>
    public Partition? Best => best is null ? null : new Partition(problem.Graph, [.. best], Workers.Single);

    private void Search(long worstBelow, long totalBelow, bool byTotal)
    {
        worstLimit = worstBelow;
        totalLimit = totalBelow;
        lowersTotal = byTotal;
        best = null;
        steps = 0;
        Extend(vertex: 0, clusters: 0, total: 0);
        context.Meter.Add(4L * steps * costs.Length);
    }

    private void Extend(int vertex, int clusters, long total)
    {
        long worst = Arrays.Largest(0, costs);
        if (worst >= worstLimit || total >= totalLimit || context.Stop.IsSetAt(steps++))
        {
            return;
        }

        if (vertex == costs.Length)
        {
            best = [.. labels];
            (worstLimit, totalLimit) = lowersTotal ? (worstLimit, total) : (worst, totalLimit);
            return;
        }

        // A vertex that is linked to an earlier one has no choice.
        int node = problem.NodeOf[vertex];
        if (labels[node] != Labelling.None)
        {
            Place(vertex, clusters, total);
            return;
        }

        for (int cluster = 0; cluster < Math.Min(clusters + 1, parts); cluster++)
        {
            if (occupancy.Allows(node, cluster))
            {
                labels[node] = cluster;
                occupancy.Enter(node, cluster);
                Place(vertex, Math.Max(clusters, cluster + 1), total);
                occupancy.Leave(node, cluster);
                labels[node] = Labelling.None;
            }
        }
    }

    private void Place(int vertex, int clusters, long total)
    {
        Extend(vertex + 1, clusters, total + Charge(vertex, sign: 1));
        Charge(vertex, sign: -1);
    }

    // Adds a vertex's disagreements with the earlier ones to the costs, or takes them out. Returns their sum.
    private long Charge(int vertex, int sign)
    {
        int own = labels[problem.NodeOf[vertex]];
        long sum = 0;
        for (int earlier = 0; earlier < vertex; earlier++)
        {
            int other = labels[problem.NodeOf[earlier]];
            long paid = sign * Math.Max(0, other == own ? -weights[vertex, earlier] : weights[vertex, earlier]);
            costs[isByVertex ? earlier : other] += isByVertex || other != own ? paid : 0;
            sum += paid;
        }

        costs[isByVertex ? vertex : own] += sum;
        return sum;
    }
}
