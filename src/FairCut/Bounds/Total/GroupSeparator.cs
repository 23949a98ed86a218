using FairCut.Support;

namespace FairCut.Bounds.Total;

/// <summary>Grows violated stars, cliques and trees greedily. They say what no cycle can.</summary>
internal sealed class GroupSeparator(PairGraph graph, CoveringLp lp)
{
    private const int MostLeaves = 12, MostStarts = 3;

    private readonly Incidence positive = Incidence.Of(graph, isPositive: true), negative = Incidence.Of(graph, isPositive: false);

    // For each node: how many of the chosen it repels, and the shares of those edges.
    private readonly (int Count, double Shares)[] repelled = new (int, double)[graph.Count];
    private readonly bool[] isChosen = new bool[graph.Count];
    private readonly List<int> chosen = [], members = [], among = [];

    public long Work { get; private set; } = 4L * graph.Pairs.Length;

    /// <summary>Adds inequalities that fall short by more than the tolerance, and returns how many.</summary>
    public int Separate(double tolerance, long workLimit, Rng rng, StopSignal stop)
    {
        int added = 0;
        foreach (int node in rng.SweepOrder(graph.Count))
        {
            if (Work > workLimit || stop.IsSet)
            {
                break;
            }

            added += AddStars(node, tolerance, rng);
            added += graph.Parts is { } parts and not 2 && TryAddClique(node, parts + 1, tolerance) ? 1 : 0;
            added += graph.MaxSize < int.MaxValue && TryAddTree(node, tolerance) ? 1 : 0;
        }

        return added;
    }

    // A star is violated if its leaves' nearness to the centre, less the shares between leaves, adds up to more than 1.
    private int AddStars(int centre, double tolerance, Rng rng)
    {
        var spokes = new List<(int Leaf, int Edge)>();
        foreach (var spoke in positive[centre])
        {
            if (lp[spoke.Edge] > tolerance && lp[spoke.Edge] < 1 - tolerance)
            {
                spokes.Add(spoke);
            }
        }

        Work += positive.Degree(centre);
        int added = 0;
        for (int start = 0; start < Math.Min(MostStarts, spokes.Count - 2); start++)
        {
            double Gain((int Leaf, int Edge) spoke) => RepelsAll(spoke.Leaf) ? 1 - lp[spoke.Edge] - repelled[spoke.Leaf].Shares : 0;
            double sum = 0;
            for (var next = spokes[rng.Next(spokes.Count)]; chosen.Count < MostLeaves && Gain(next) > tolerance; next = spokes.MaxBy(Gain))
            {
                sum += Gain(next);
                members.Add(next.Edge);
                Choose(next.Leaf);
                Work += 2 * spokes.Count;
            }

            members.AddRange(among);
            added += chosen.Count > 2 && sum > 1 + tolerance && lp.TryAdd(Shape.Star, members, chosen.Count - 1) ? 1 : 0;
            Clear();
        }

        return added;
    }

    private bool TryAddClique(int first, int size, double tolerance)
    {
        double sum = 0;
        for (int next = first; next >= 0 && chosen.Count < size;)
        {
            sum += repelled[next].Shares;
            Choose(next);
            next = -1;
            foreach (var (other, _) in negative[first])
            {
                bool isBetter = next < 0 || repelled[other].Shares < repelled[next].Shares;
                next = RepelsAll(other) && isBetter ? other : next;
            }
        }

        bool isAdded = chosen.Count == size && sum < 1 - tolerance && lp.TryAdd(Shape.Clique, among);
        Clear();
        return isAdded;
    }

    // Prim's algorithm, until the tree is too large for a cluster.
    private bool TryAddTree(int root, double tolerance)
    {
        var heap = new PriorityQueue<(int Node, int Edge), double>([((root, -1), 0)]);
        int size = 0;
        double sum = 0.0;
        while (size <= graph.MaxSize && sum < 1 - tolerance && heap.TryDequeue(out var next, out _))
        {
            if (isChosen[next.Node])
            {
                continue;
            }

            isChosen[next.Node] = true;
            chosen.Add(next.Node);
            size += graph.Sizes[next.Node];
            if (next.Edge >= 0)
            {
                members.Add(next.Edge);
                sum += lp[next.Edge];
            }

            foreach (var arc in positive[next.Node])
            {
                heap.Enqueue(arc, lp.LevelOf(arc.Edge));
            }

            Work += 4 * positive.Degree(next.Node) + 1;
        }

        bool isAdded = size > graph.MaxSize && sum < 1 - tolerance && lp.TryAdd(Shape.Tree, members);
        Clear();
        return isAdded;
    }

    private bool RepelsAll(int node) => !isChosen[node] && repelled[node].Count == chosen.Count;

    private void Choose(int node)
    {
        foreach (var (other, edge) in negative[node])
        {
            repelled[other] = (repelled[other].Count + 1, repelled[other].Shares + lp[edge]);
            if (isChosen[other])
            {
                among.Add(edge);
            }
        }

        isChosen[node] = true;
        chosen.Add(node);
        Work += 2 * negative.Degree(node) + 1;
    }

    private void Clear()
    {
        foreach (int node in chosen)
        {
            isChosen[node] = false;
            foreach (var (other, _) in negative[node])
            {
                repelled[other] = default;
            }
        }

        chosen.Clear();
        members.Clear();
        among.Clear();
    }
}
