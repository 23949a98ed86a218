using System.Runtime.InteropServices;

namespace FairCut.Exact;

/// <summary>The cheapest set so far that holds the root. It judges a network's sets by their true cost.</summary>
internal sealed class Incumbent(GrowingSet scratch, Region region, long knownCost, long goodEnough)
{
    private readonly List<int> offered = [];

    public long Cost { get; private set; } = knownCost;

    /// <summary>Null until a set beats the cost that was known at the start.</summary>
    public int[]? Members { get; private set; }

    public bool IsGoodEnough => Cost <= goodEnough;

    /// <summary>The nodes of the last set that a search offered.</summary>
    public ReadOnlySpan<int> LastOffer => CollectionsMarshal.AsSpan(offered);

    /// <summary>Tries the set that these literals of the region's network put in.</summary>
    public void Offer(ReadOnlySpan<int> literals)
    {
        offered.Clear();
        foreach (int literal in literals)
        {
            if ((literal & 1) == 0)
            {
                offered.Add(region.Members[literal >> 1]);
            }
        }

        GrowFrom(LastOffer, patience: 0);
    }

    /// <summary>Tries a greedy growth of these nodes, the root first.</summary>
    public void GrowFrom(ReadOnlySpan<int> nodes, int patience)
    {
        scratch.Reset(nodes);
        scratch.Grow(patience);
        if (scratch.Cost < Cost)
        {
            (Cost, Members) = (scratch.Cost, scratch.Members.ToArray());
        }
    }
}
