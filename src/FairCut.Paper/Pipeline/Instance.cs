namespace FairCut.Paper.Pipeline;

/// <summary>A small min-max multicut instance (Definition 2). Sets are arrays of vertices.</summary>
internal sealed class Instance
{
    public Instance(SignedGraph graph, IReadOnlyList<(int A, int B)> pairs, long ceiling = long.MaxValue)
    {
        Count = graph.VertexCount;
        Pairs = pairs;
        Edges = [.. graph.UnitEdges().Select(edge => edge with { Weight = Math.Min(edge.Weight, ceiling) })];
        Resolution = (double)graph.Resolution;
        MeanWeight = Edges.Length == 0 ? 1 : Math.Max(1, Edges.Average(edge => (double)edge.Weight));
        var ends = Edges.Index()
            .SelectMany(edge =>
                new[] { (From: edge.Item.A, To: edge.Item.B, edge.Index), (From: edge.Item.B, To: edge.Item.A, edge.Index) })
                    .ToLookup(arc => arc.From);
        Arcs = [.. Enumerable.Range(0, Count).Select(vertex => ends[vertex].Select(arc => (arc.To, arc.Index)).ToArray())];
    }

    public int Count { get; }

    /// <summary>Weights are in fixed-point units, and none is above the ceiling.</summary>
    public (int A, int B, long Weight)[] Edges { get; }

    public (int To, int Edge)[][] Arcs { get; }

    public IReadOnlyList<(int A, int B)> Pairs { get; }

    /// <summary>One unit, in the input's terms.</summary>
    public double Resolution { get; }

    /// <summary>Solvers divide weights by this, so that their tolerances mean the same on every input.</summary>
    public double MeanWeight { get; }

    /// <summary>δ(S).</summary>
    public long Cut(int[] set) => Cut(set, discarded: null);

    /// <summary>δ(S) without the edges to discarded vertices.</summary>
    public long Cut(int[] set, bool[]? discarded)
    {
        var isInside = Mark(set);
        long cut = 0;
        foreach (var (a, b, weight) in Edges)
        {
            cut += isInside[a] != isInside[b] && !(discarded is not null && (discarded[a] || discarded[b])) ? weight : 0;
        }

        return cut;
    }

    /// <summary>Whether vio(S) ≥ 1.</summary>
    public bool HoldsPair(int[] set)
    {
        var isInside = Mark(set);
        return Pairs.Any(pair => isInside[pair.A] && isInside[pair.B]);
    }

    /// <summary>Dijkstra's algorithm, among the allowed vertices. Also gives the edge by which each vertex was reached, or -1.</summary>
    public (double[] Distance, int[] Via) ShortestPaths(int source, double[] lengths, Predicate<int>? isAllowed = null)
    {
        var distance = new double[Count];
        var via = new int[Count];
        Array.Fill(distance, double.PositiveInfinity);
        Array.Fill(via, -1);
        var queue = new PriorityQueue<int, double>([(source, distance[source] = 0)]);
        while (queue.TryDequeue(out int vertex, out double reached))
        {
            foreach (var (to, edge) in reached > distance[vertex] ? [] : Arcs[vertex])
            {
                if (reached + lengths[edge] < distance[to] && (isAllowed?.Invoke(to) ?? true))
                {
                    via[to] = edge;
                    queue.Enqueue(to, distance[to] = reached + lengths[edge]);
                }
            }
        }

        return (distance, via);
    }

    private bool[] Mark(int[] set)
    {
        var isInside = new bool[Count];
        Array.ForEach(set, vertex => isInside[vertex] = true);
        return isInside;
    }
}
