namespace FairCut.Verify;

/// <summary>
/// A constant and a charge for each node of a region. Twice the scale times a set's cost is at least the constant,
/// plus its members' charges, plus the capacity left unused on the pairs that disagree with it.
/// </summary>
internal sealed class LinearBound
{
    private readonly Instance instance;
    private readonly OneCluster cluster;
    private readonly Int128 scale;
    private readonly bool isPriced;
    private readonly Dictionary<int, Int128> charges = [];
    private readonly Dictionary<Literal, (Int128 Flow, Int128 Reserved)> uses = [];

    // The least of the constant and the charges over the sets of the current case.
    private Int128 least;

    /// <summary>
    /// Edges that leave the region count only if they end at a wall. With a price, that stands in for the repulsion of
    /// all pairs.
    /// </summary>
    public LinearBound(Instance instance, OneCluster cluster, HashSet<int> region, HashSet<int> walls, Int128 scale, Int128? price)
    {
        this.instance = instance;
        this.cluster = cluster;
        this.scale = scale;
        isPriced = price is not null;
        foreach (int node in region)
        {
            Int128 size = instance.Sizes[node], own = instance.Inside(node) - (isPriced ? instance.Repulsion * size * (size - 1) / 2 : 0);
            Int128 charge = 2 * (scale * own + (price ?? 0) * size);
            foreach (int other in instance.Neighbours(node))
            {
                charge += walls.Contains(other) ? 2 * scale * instance.Positive(node, other)
                    : region.Contains(other) ? -scale * Reward(node, other)
                    : 0;
            }

            charges[node] = charge;
            Count(node, 1);
        }

        if (price is { } each)
        {
            // The price less the repulsion is concave in the size, and highest where one more vertex would repel by more than it pays.
            Int128 repulsion = scale * instance.Repulsion, largest = Math.Min(instance.MaxSize, region.Sum(node => instance.Sizes[node]));
            Int128 peak = repulsion == 0 ? largest : Int128.Min(largest, each / repulsion + 1);
            least -= 2 * each * peak - repulsion * peak * (peak - 1);
        }
    }

    public bool Exceeds(Int128 cost) => least > 2 * scale * cost;

    /// <summary>Adds a node's part in the least sum, or takes it out.</summary>
    public void Count(int node, int sign)
    {
        Int128 charge = charges.GetValueOrDefault(node);
        least += sign * (cluster.Decided.TryGetValue(node, out bool isIn) ? isIn ? charge : 0 : Int128.Min(0, charge));
    }

    /// <summary>Adds to a node's charge, or to the constant, for as long as the case lasts.</summary>
    public void Charge(int? node, Int128 amount)
    {
        Add(node, amount);
        cluster.Cases.OnLeaving(() => Add(node, -amount));
    }

    /// <summary>Adds flow on a pair, from its lower node to its higher, and sets some capacity aside. False if they do not fit.</summary>
    public bool TryUse(Literal literal, Int128 flow, Int128 reserved)
    {
        var (a, b, isNegative) = literal;
        var before = uses.GetValueOrDefault(literal);
        var now = uses[literal] = (Flow: before.Flow + flow, Reserved: before.Reserved + reserved);
        cluster.Cases.OnLeaving(() => uses[literal] = before);
        return a != b && (isNegative
            ? now.Flow >= 0 && (instance.MustBeApart(a, b) || now.Flow + now.Reserved <= 2 * scale * Int128.Max(0, Push(a, b)))
            : Int128.Abs(now.Flow) + now.Reserved <= scale * (2 * instance.Positive(a, b) + Reward(a, b)));
    }

    private Int128 Push(int a, int b) =>
        instance.Negative(a, b) - (isPriced ? instance.Repulsion * instance.Sizes[a] * instance.Sizes[b] : 0);

    // A price overcharges listed pairs. The refund for being together is half for each end, less as much for being apart.
    private Int128 Reward(int a, int b) => Int128.Max(0, -Push(a, b));

    private void Add(int? node, Int128 amount)
    {
        if (node is not { } charged)
        {
            least += amount;
            return;
        }

        Count(charged, -1);
        charges[charged] += amount;
        Count(charged, 1);
    }
}
