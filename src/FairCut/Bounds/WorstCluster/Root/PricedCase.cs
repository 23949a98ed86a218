using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>A set of places that was cheapest at some price. Its priced cost is a line in the price.</summary>
internal sealed record KnownSet(Bits Places, int Size, long Unpriced);

/// <summary>
/// One case of a priced search: the sets that agree with some literals, and those of them that have been met. Figures
/// are scaled.
/// </summary>
internal sealed class PricedCase(SizePrice prices, int[] literals, List<KnownSet> known, CaseTree? tree)
{
    public CaseTree? Tree => tree;

    public int[] Literals => literals;

    public List<KnownSet> Known => known;

    /// <summary>No set of this case costs less.</summary>
    public long Bound { get; set; }

    /// <summary>The priced cost of the cheapest known set, which no bound at that price can pass. It is concave in the price.</summary>
    public Int128 Ceiling(long price) =>
        known.Count > 0 && Cheapest(price) is var set ? set.Unpriced + prices.Charge(price, set.Size) : long.MaxValue;

    /// <summary>
    /// The highest price that might prove the wanted bound, since high prices make short flows. Failing that, the one
    /// with the highest ceiling.
    /// </summary>
    public long NextPrice(long wanted)
    {
        long low = 0;
        for (long high = prices.Highest; low < high;)
        {
            long middle = high - (high - low) / 2;
            var ceiling = Ceiling(middle);
            (low, high) = ceiling >= wanted || ceiling >= Ceiling(middle - 1) ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    /// <summary>The sets that are cheapest just below a price and just above it.</summary>
    public (KnownSet Large, KnownSet Small) Around(long price) => (Cheapest(Math.Max(0, price - 1)), Cheapest(price + 1));

    public PricedCase With(int literal) =>
        new(prices, [.. literals, literal], known.FindAll(set => set.Places.Contains(literal >> 1) == ((literal & 1) == 0)),
            (literal & 1) == 0 ? tree?.In : tree?.Out)
        {
            Bound = Bound,
        };

    private KnownSet Cheapest(long price)
    {
        var cheapest = known[0];
        foreach (var set in known)
        {
            cheapest = Math.BigMul(price, set.Size - cheapest.Size) < cheapest.Unpriced - set.Unpriced ? set : cheapest;
        }

        return cheapest;
    }
}
