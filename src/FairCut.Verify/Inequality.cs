namespace FairCut.Verify;

/// <summary>A pair of nodes and how it disagrees: by being together if it is negative, else by being apart.</summary>
internal readonly record struct Literal(int Low, int High, bool IsNegative)
{
    public static Literal Of(int a, int b, bool isNegative) => new(Math.Min(a, b), Math.Max(a, b), isNegative);
}

/// <summary>In every clustering, the literals that hold, each counted so many times, add up to at least the demand.</summary>
internal sealed record Inequality(IEnumerable<(Literal Literal, Int128 Times)> Terms, Int128 Demand)
{
    public static Inequality Of(IEnumerable<Literal> literals, int demand) =>
        new(literals.Select(literal => (literal, Int128.One)), demand);
}

/// <summary>The lines of a packing. Each rule checks its line's nodes and gives the inequality that they stand for.</summary>
internal sealed class InequalityRules(Instance instance, Lines lines)
{
    private const int LargestClique = 200, LargestSquare = 1000;

    public Inequality Read(string rule, long[] numbers) => rule switch
    {
        "cycle" => Cycle(numbers),
        "star" => Star(numbers),
        "clique" => Clique(numbers),
        "tree" => Tree(numbers),
        "square" when lines.Version > 1 => Square(numbers),
        _ => throw lines.Fault($"a packing of version {lines.Version} has no such line"),
    };

    public int[] Distinct(long[] vertices)
    {
        int[] nodes = Array.ConvertAll(vertices, vertex => instance.NodeOf(vertex, lines));
        lines.Require(nodes.Distinct().Count() == nodes.Length, "a node stands twice");
        return nodes;
    }

    // A closed walk cannot leave its cluster exactly once. With two clusters, it cannot change sides an odd number of times.
    private Inequality Cycle(long[] walk)
    {
        int negative = walk.Count(vertex => vertex < 0);
        lines.Require(negative == 1 || (instance.Parts <= 2 && negative % 2 == 1), "the cycle is not conflicted");
        var steps = walk.Prepend(walk[^1]).Zip(walk, (from, to) => Between(from, to, isNegative: to < 0));
        return Inequality.Of(steps, demand: 1);
    }

    // If j of k leaves join the centre, k − j spokes are cut and at least j − 1 pairs of leaves are together.
    private Inequality Star(long[] vertices)
    {
        int[] nodes = Distinct(vertices);
        var spokes = nodes[1..].Select(leaf => Literal.Of(nodes[0], leaf, isNegative: false));
        return Inequality.Of(spokes.Concat(PairsAmong(nodes[1..])), demand: nodes.Length - 2);
    }

    // Of more nodes than there are clusters, two share one.
    private Inequality Clique(long[] vertices)
    {
        lines.Require(vertices.Length > instance.Parts, "the clique has no more nodes than there may be clusters");
        return Inequality.Of(PairsAmong(Distinct(vertices)), demand: 1);
    }

    // A connected set that is too large for a cluster is cut somewhere.
    private Inequality Tree(long[] ends)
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
        return Inequality.Of(edges, demand: 1);
    }

    // Each cluster C has b(C)·(b(C) − 1) ≥ 0. So over the pairs that are together, Σ b·b′ ≥ −Σ b·(b − 1) / 2.
    // A pair with a negative product is counted when it is cut instead, and the demand rises to match.
    private Inequality Square(long[] numbers)
    {
        lines.Require(numbers.Length % 2 == 0, "each node of a square has a number");
        lines.Require(numbers.Length <= 2 * LargestSquare, $"the line has more than {LargestSquare} nodes");
        Int128[] b = [.. numbers.Chunk(2).Select(term => (Int128)term[0])];
        int[] nodes = Distinct([.. numbers.Chunk(2).Select(term => term[1])]);
        IEnumerable<(Literal, Int128)> Terms()
        {
            for (int i = 0; i < b.Length; i++)
            {
                for (int j = 0; j < i; j++)
                {
                    yield return (Literal.Of(nodes[i], nodes[j], isNegative: b[i] > 0 == b[j] > 0), Int128.Abs(b[i] * b[j]));
                }
            }
        }

        Int128 unlike = Sum(b.Where(number => number > 0)) * -Sum(b.Where(number => number < 0));
        return new Inequality(Terms(), unlike - Sum(b.Select(number => number * (number - 1) / 2)));
    }

    private static Int128 Sum(IEnumerable<Int128> numbers) => numbers.Aggregate(Int128.Zero, (sum, number) => sum + number);

    private Literal Between(long a, long b, bool isNegative)
    {
        int[] nodes = Distinct([a, b]);
        return Literal.Of(nodes[0], nodes[1], isNegative);
    }

    private IEnumerable<Literal> PairsAmong(int[] nodes)
    {
        lines.Require(nodes.Length <= LargestClique, $"the line has more than {LargestClique} nodes");
        return from a in nodes from b in nodes where a < b select new Literal(a, b, IsNegative: true);
    }
}
