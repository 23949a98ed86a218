namespace FairCut.Verify;

/// <summary>The worst cluster: in every case, a set that holds the witness costs at least the bound.</summary>
internal sealed class FlowRules(Instance instance, Lines lines, OneCluster cluster, Int128 bound)
{
    private readonly HashSet<int> walls = [], region = [cluster.Witness];
    private Dictionary<int, Int128>? plainCharges;
    private Dictionary<int, Int128>? pricedCharges;
    private LinearBound? current;

    private LinearBound Current => current ?? throw lines.Fault("expected 'network'");

    public void Check()
    {
        CheckWalls();
        while (lines.Peek() == "region")
        {
            region.UnionWith(NodesOf(lines.Next("region").Numbers(1)));
        }

        lines.Require(!region.Overlaps(walls), "a wall is in the region");
        current = BoundAt(scale: 1, price: null);
        cluster.Cases.Walk(rule => rule switch
        {
            "vertex" => cluster.SplitOnVertex((node, sign) => Current.Count(node, sign)),
            "clash" => cluster.Clash(),
            "network" => Network(),
            "flow" => Flow(),
            "loop" => Loop(),
            "rivals" => Rivals(),
            _ => Done(),
        });
    }

    // A set with both the witness and a wall pays for each third node: for its pull if it is out, and for its push if it is in.
    private void CheckWalls()
    {
        int root = cluster.Witness;
        Int128 ShareIfUnlisted(int third) =>
            Int128.Min(
                instance.Positive(root, third), instance.Negative(root, third) + instance.Repulsion * instance.Sizes[third]);
        Int128 rootShare = instance.Neighbours(root).Aggregate(instance.Inside(root), (sum, third) => sum + ShareIfUnlisted(third));
        while (lines.Peek() == "walls")
        {
            foreach (int wall in NodesOf(lines.Next("walls").Numbers(1)).Where(walls.Add))
            {
                Int128 least = rootShare - ShareIfUnlisted(wall) + instance.Negative(root, wall) + instance.Inside(wall);
                foreach (int third in instance.Neighbours(wall).Where(third => third != root))
                {
                    Int128 ifOut = instance.Positive(root, third) + instance.Positive(wall, third);
                    least += Int128.Min(ifOut, instance.Negative(root, third) + instance.Negative(wall, third)) - ShareIfUnlisted(third);
                }

                lines.Require(least >= bound || instance.MustBeApart(root, wall),
                    $"a set with the witness and vertex {wall + 1} may cost less than {bound}");
            }
        }
    }

    private LinearBound BoundAt(long scale, long? price)
    {
        ref var charges = ref price is null ? ref plainCharges : ref pricedCharges;
        charges ??= LinearBound.UnitCharges(instance, region, walls, isPriced: price is not null);
        return new LinearBound(instance, cluster, charges, scale, price);
    }

    private bool Network()
    {
        long[] numbers = lines.Next("network").Numbers(1, 2);
        lines.Require(numbers[0] > 0 && numbers[^1] >= 0, "a scale must be positive, and a price not negative");
        var outer = current;
        current = BoundAt(numbers[0], numbers.Length > 1 ? numbers[1] : null);
        cluster.Cases.OnLeaving(() => current = outer);
        return false;
    }

    // |x − y| is at least x − y and y − x, and x · y is at least x + y − 1 and 0.
    private bool Flow()
    {
        long[] numbers = lines.Next("flow").Numbers(3, 3);
        int from = InRegion(numbers[1]);
        int to = InRegion(numbers[2]);
        bool isNegative = numbers[2] < 0;
        lines.Require(
            Current.TryUse(Literal.Of(from, to, isNegative), flow: isNegative || from < to ? numbers[0] : -numbers[0],
                reserved: 0), "the flow does not fit its edge");
        Current.Charge(from, numbers[0]);
        Current.Charge(to, isNegative ? numbers[0] : -numbers[0]);
        Current.Charge(null, isNegative ? -numbers[0] : 0);
        return false;
    }

    // A set that holds a node of a conflicted cycle cuts one of its positive edges, or else holds its negative one.
    private bool Loop()
    {
        long[] numbers = lines.Next("loop").Numbers(3), walk = numbers[1..];
        lines.Require(numbers[0] >= 0 && walk.Count(vertex => vertex < 0) == 1, "the amount is negative, or the cycle is not conflicted");
        for (int step = 0; step < walk.Length; step++)
        {
            var literal = Literal.Of(
                InRegion(walk[(step + walk.Length - 1) % walk.Length]), InRegion(walk[step]), isNegative: walk[step] < 0);
            lines.Require(Current.TryUse(literal, flow: 0, reserved: numbers[0]), "the amount does not fit an edge");
        }

        Current.Charge(InRegion(walk[0]), numbers[0]);
        return false;
    }

    // A set holds at most one of some nodes that share a tag, so charging each of them and refunding one never raises its cost.
    private bool Rivals()
    {
        long[] numbers = lines.Next("rivals").Numbers(2);
        int[] nodes = [.. numbers.Skip(1).Select(InRegion).Distinct()];
        bool shareTag = nodes.Select(instance.TagsOf).Aggregate((common, tags) => common.Intersect(tags).ToList()).Any();
        lines.Require(numbers[0] >= 0 && shareTag, "the amount is negative, or no one rule keeps the nodes apart");
        Array.ForEach(nodes, node => Current.Charge(node, numbers[0]));
        Current.Charge(null, -numbers[0]);
        return false;
    }

    private bool Done()
    {
        lines.Next("done");
        lines.Require(Current.Exceeds(bound - 1), $"the flow does not prove {bound}");
        return true;
    }

    private int InRegion(long vertex) => instance.NodeOf(vertex, lines) is var node && region.Contains(node)
        ? node
        : throw lines.Fault("a vertex is not in the region");

    private int[] NodesOf(long[] vertices) => Array.ConvertAll(vertices, vertex => instance.NodeOf(vertex, lines));
}
