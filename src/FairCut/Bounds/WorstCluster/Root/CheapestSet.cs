using System.Runtime.InteropServices;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>
/// The cheapest set so far that holds the root, and the best bound on any. It judges a network's sets by their true
/// cost.
/// </summary>
internal sealed class CheapestSet(GrowingSet scratch, Region region, long knownCost, long goodEnough, bool isApprox)
    : IGoal
{
    private readonly List<int> offered = [];

    public long Cost { get; private set; } = knownCost;

    /// <summary>Null until a set beats the cost that was known at the start.</summary>
    public int[]? Members { get; private set; }

    public bool KeepsCases { get; init; }

    public long Bound { get; private set; }

    /// <summary>Whether the set is cheap enough, or as near the bound as the method asks.</summary>
    public bool IsSettled => Cost <= Math.Max(goodEnough, isApprox ? 2 * Bound : Bound);

    /// <summary>Whether the last set that a search offered had more vertices than a cluster may.</summary>
    public bool WasOfferOversized => scratch.IsOversized(LastOffer);

    /// <summary>The nodes of the last set that a search offered.</summary>
    public ReadOnlySpan<int> LastOffer => CollectionsMarshal.AsSpan(offered);

    /// <summary>Takes a search's bound, which speaks only of the sets that beat this one.</summary>
    public void RaiseBound(long bound) => Bound = Math.Min(Cost, Math.Max(Bound, bound));

    /// <summary>A set that wins in the network but not in truth ends the search, since the network leaves out too much.</summary>
    public bool Offer(ReadOnlySpan<int> literals, long networkCost)
    {
        Try(literals, patience: 0);
        return !IsSettled && Cost <= networkCost;
    }

    /// <summary>Tries a greedy growth of the set that these literals of the region put in.</summary>
    public void Try(ReadOnlySpan<int> literals, int patience)
    {
        offered.Clear();
        AddNodes(literals, offered);
        GrowFrom(LastOffer, patience);
    }

    /// <summary>Tries a greedy growth of these nodes, the root first.</summary>
    public void GrowFrom(ReadOnlySpan<int> nodes, int patience)
    {
        scratch.Reset(nodes);
        scratch.Grow(patience);
        if (scratch.Cost < Cost)
        {
            Cost = scratch.Cost;
            Members = scratch.Members.ToArray();
        }
    }

    /// <summary>Whether the set that these literals put in obeys the rules.</summary>
    public bool Allows(ReadOnlySpan<int> literals)
    {
        var nodes = new List<int>();
        AddNodes(literals, nodes);
        scratch.Reset(CollectionsMarshal.AsSpan(nodes));
        return scratch.Members.Length == nodes.Count;
    }

    private void AddNodes(ReadOnlySpan<int> literals, List<int> nodes)
    {
        foreach (int literal in literals)
        {
            if ((literal & 1) == 0)
            {
                nodes.Add(region.Members[literal >> 1]);
            }
        }
    }
}
