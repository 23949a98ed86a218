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
    private readonly Int128 price;
    private readonly IReadOnlyDictionary<int, Int128> unitCharges;

    // Only what rules have added, so that a bound takes no more memory than its lines in the certificate.
    private readonly Dictionary<int, Int128> added = [];
    private readonly Dictionary<Literal, (Int128 Flow, Int128 Reserved)> uses = [];

    // The least of the constant and the charges over the sets of the current case.
    private Int128 least;

    /// <summary>With a price, that stands in for the repulsion of all pairs.</summary>
    /// <param name="instance">The graph.</param>
    /// <param name="cluster">What the current case has decided.</param>
    /// <param name="unitCharges">From <see cref="UnitCharges"/>, for a price if there is one.</param>
    /// <param name="scale">What all costs are multiplied by.</param>
    /// <param name="price">For each member.</param>
    public LinearBound(Instance instance, OneCluster cluster, IReadOnlyDictionary<int, Int128> unitCharges,
        Int128 scale, Int128? price)
    {
        this.instance = instance;
        this.cluster = cluster;
        this.unitCharges = unitCharges;
        this.scale = scale;
        this.price = price ?? 0;
        isPriced = price is not null;
        foreach (int node in unitCharges.Keys)
        {
            Count(node, 1);
        }

        if (price is { } each)
        {
            // The price less the repulsion is concave in the size, and highest where one more vertex would repel by more than it pays.
            Int128 repulsion = scale * instance.Repulsion,
                largest = Math.Min(instance.MaxSize, unitCharges.Keys.Sum(node => instance.Sizes[node]));
            Int128 peak = repulsion == 0 ? largest : Int128.Min(largest, each / repulsion + 1);
            least -= 2 * each * peak - repulsion * peak * (peak - 1);
        }
    }

    /// <summary>
    /// Each node's charge at a scale of 1, before any price. Edges that leave the region count only if they end at a
    /// wall.
    /// </summary>
    public static Dictionary<int, Int128> UnitCharges(
        Instance instance, HashSet<int> region, HashSet<int> walls, bool isPriced) =>
        region.ToDictionary(node => node, node =>
        {
            Int128 size = instance.Sizes[node];
            Int128 charge = 2 * (instance.Inside(node) - (isPriced ? instance.Repulsion * size * (size - 1) / 2 : 0));
            foreach (int other in instance.Neighbours(node))
            {
                charge += walls.Contains(other) ? 2 * instance.Positive(node, other)
                    : region.Contains(other) ? -Reward(instance, node, other, isPriced)
                    : 0;
            }

            return charge;
        });

    public bool Exceeds(Int128 cost) => least > 2 * scale * cost;

    /// <summary>Adds a node's part in the least sum, or takes it out.</summary>
    public void Count(int node, int sign)
    {
        Int128 charge = unitCharges.TryGetValue(node, out var unit)
            ? scale * unit + 2 * price * instance.Sizes[node] + added.GetValueOrDefault(node)
            : 0;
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
            ? now.Flow >= 0 && (instance.MustBeApart(a, b)
                || now.Flow + now.Reserved <= 2 * scale * Int128.Max(0, Push(instance, a, b, isPriced)))
            : Int128.Abs(now.Flow) + now.Reserved <= scale * (2 * instance.Positive(a, b) + Reward(
                instance, a, b, isPriced)));
    }

    private static Int128 Push(Instance instance, int a, int b, bool isPriced) =>
        instance.Negative(a, b) - (isPriced ? instance.Repulsion * instance.Sizes[a] * instance.Sizes[b] : 0);

    // A price overcharges listed pairs. The refund for being together is half for each end, less as much for being apart.
    private static Int128 Reward(Instance instance, int a, int b, bool isPriced) =>
        Int128.Max(0, -Push(instance, a, b, isPriced));

    private void Add(int? node, Int128 amount)
    {
        if (node is not { } charged)
        {
            least += amount;
            return;
        }

        Count(charged, -1);
        added[charged] = unitCharges.ContainsKey(charged)
            ? added.GetValueOrDefault(charged) + amount
            : throw new KeyNotFoundException($"The node {charged} is not in the region.");
        Count(charged, 1);
    }
}
