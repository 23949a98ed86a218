namespace FairCut.Verify;

/// <summary>A pair of nodes and how it disagrees: by being together if it is negative, else by being apart.</summary>
internal readonly record struct Literal(int Low, int High, bool IsNegative)
{
    public static Literal Of(int a, int b, bool isNegative) => new(Math.Min(a, b), Math.Max(a, b), isNegative);
}

/// <summary>Bounds by packings: on the total, and on the mean of the vertices' costs by shares.</summary>
internal sealed class PackingRules(Instance instance, Lines lines)
{
    private const int LargestClique = 200;

    private readonly CaseWalker cases = new(lines);
    private readonly Dictionary<(int, int), bool> isTogether = [];

    /// <summary>Parts that draw on different pairs add up.</summary>
    public void CheckTotal(Int128 bound)
    {
        var partOf = new Dictionary<(int, int), int>();
        Int128 total = Enumerable.Range(0, instance.Sizes.Length).Aggregate(Int128.Zero, (sum, node) => sum + instance.Inside(node));
        for (int part = 0; lines.Peek() == "part"; part++)
        {
            long unit = lines.Next("part").Numbers(1, 1)[0];
            lines.Require(unit > 0, "a unit must be positive");
            total += unit * LeastOverCases(literal =>
            {
                partOf.TryAdd((literal.Low, literal.High), part);
                lines.Require(partOf[(literal.Low, literal.High)] == part, "two parts draw on one pair");
                return WeightOf(literal) / unit;
            });
        }

        lines.Require(total >= bound, $"the parts prove {total}, not {bound}");
    }

    /// <summary>If every vertex cost less than the bound, so would their mean, and no pair as heavy as the bound could disagree.</summary>
    public void CheckShares(Int128 bound)
    {
        var shares = new Dictionary<int, Int128>();
        while (lines.Peek() == "share")
        {
            long[] numbers = lines.Next("share").Numbers(2, 2);
            lines.Require(numbers[0] > 0 && shares.TryAdd(instance.NodeOf(numbers[1], lines), numbers[0]), "a vertex has one share, and it is positive");
        }

        Int128 sum = shares.Values.Aggregate((a, b) => a + b);
        Int128 least = LeastOverCases(literal => WeightOf(literal) >= bound
            ? null
            : WeightOf(literal) * (shares.GetValueOrDefault(literal.Low) + shares.GetValueOrDefault(literal.High)));
        lines.Require(least > (bound - 1) * sum, $"the packing does not prove {bound}");
    }

    private Int128 LeastOverCases(Func<Literal, Int128?> capacityOf)
    {
        var least = Int128.MaxValue;
        cases.Walk(keyword =>
        {
            if (keyword == "pair")
            {
                return SplitOnPair();
            }

            least = Int128.Min(least, Packing(capacityOf));
            return true;
        });
        return least;
    }

    private bool SplitOnPair()
    {
        int[] nodes = Distinct(lines.Next("pair").Numbers(2, 2));
        var pair = (nodes.Min(), nodes.Max());
        lines.Require(!isTogether.ContainsKey(pair), "the pair is decided already");
        return cases.Split(first: true, side =>
        {
            isTogether[pair] = side;
            cases.OnLeaving(() => isTogether.Remove(pair));
        });
    }

    // Each line earns its amount times its demand, and whatever a literal carries beyond its capacity is paid back.
    private Int128 Packing(Func<Literal, Int128?> capacityOf)
    {
        long scale = lines.Next("packing").Numbers(1, 1)[0];
        lines.Require(scale > 0, "a scale must be positive");
        var (loads, value) = (new Dictionary<Literal, Int128>(), Int128.Zero);
        for (string rule; (rule = lines.Peek()) != "done";)
        {
            long[] numbers = lines.Next(rule).Numbers(3);
            lines.Require(numbers[0] >= 0, "an amount must not be negative");
            var (literals, demand) = rule switch
            {
                "cycle" => Cycle(numbers[1..]),
                "star" => Star(numbers[1..]),
                "clique" => Clique(numbers[1..]),
                "tree" => Tree(numbers[1..]),
                _ => throw lines.Fault("expected 'cycle', 'star', 'clique', 'tree' or 'done'"),
            };
            value += (Int128)numbers[0] * demand;
            literals.ForEach(literal => loads[literal] = loads.GetValueOrDefault(literal) + numbers[0]);
        }

        lines.Next("done");
        foreach (var (literal, load) in loads.Where(entry => CanDisagree(entry.Key)))
        {
            value -= capacityOf(literal) is { } capacity ? Int128.Max(0, load - capacity * scale) : 0;
        }

        return (Int128.Max(0, value) + scale - 1) / scale;
    }

    // A closed walk cannot leave its cluster exactly once. With two clusters, it cannot change sides an odd number of times.
    private (List<Literal>, int) Cycle(long[] walk)
    {
        int negative = walk.Count(vertex => vertex < 0);
        lines.Require(negative == 1 || (instance.Parts <= 2 && negative % 2 == 1), "the cycle is not conflicted");
        return ([.. walk.Select((vertex, step) => Between(walk[(step + walk.Length - 1) % walk.Length], vertex, isNegative: vertex < 0))], 1);
    }

    // If j of k leaves join the centre, k − j spokes are cut and at least j − 1 pairs of leaves are together.
    private (List<Literal>, int) Star(long[] vertices)
    {
        int[] nodes = Distinct(vertices);
        return ([.. nodes[1..].Select(leaf => Literal.Of(nodes[0], leaf, isNegative: false)), .. PairsAmong(nodes[1..])], nodes.Length - 2);
    }

    // Of more nodes than there are clusters, two share one.
    private (List<Literal>, int) Clique(long[] vertices)
    {
        lines.Require(vertices.Length > instance.Parts, "the clique has no more nodes than there may be clusters");
        return (PairsAmong(Distinct(vertices)), 1);
    }

    // A connected set that is too large for a cluster is cut somewhere.
    private (List<Literal>, int) Tree(long[] ends)
    {
        lines.Require(ends.Length % 2 == 0, "an edge has two ends");
        List<Literal> edges = [.. ends.Chunk(2).Select(edge => Between(edge[0], edge[1], isNegative: false))];
        HashSet<int> reached = [edges[0].Low];
        foreach (var (low, high, _) in edges)
        {
            lines.Require(reached.Contains(low) || reached.Contains(high), "the tree is not connected");
            reached.UnionWith([low, high]);
        }

        lines.Require(reached.Sum(node => instance.Sizes[node]) > instance.MaxSize, "the tree fits in a cluster");
        return (edges, 1);
    }

    private bool CanDisagree(Literal literal)
    {
        var (a, b, isNegative) = literal;
        bool isRuledOut = isNegative ? instance.MustBeApart(a, b) : instance.MustBeTogether(a, b);
        return !isRuledOut && isTogether.GetValueOrDefault((a, b), isNegative) == isNegative;
    }

    private Int128 WeightOf(Literal literal) =>
        literal.IsNegative ? instance.Negative(literal.Low, literal.High) : instance.Positive(literal.Low, literal.High);

    private Literal Between(long a, long b, bool isNegative)
    {
        int[] nodes = Distinct([a, b]);
        return Literal.Of(nodes[0], nodes[1], isNegative);
    }

    private List<Literal> PairsAmong(int[] nodes)
    {
        lines.Require(nodes.Length <= LargestClique, $"the line has more than {LargestClique} nodes");
        return [.. from a in nodes from b in nodes where a < b select new Literal(a, b, IsNegative: true)];
    }

    private int[] Distinct(long[] vertices)
    {
        int[] nodes = Array.ConvertAll(vertices, vertex => instance.NodeOf(vertex, lines));
        lines.Require(nodes.Distinct().Count() == nodes.Length, "a node stands twice");
        return nodes;
    }
}
