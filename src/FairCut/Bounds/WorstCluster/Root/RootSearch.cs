using FairCut.Model;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>What a search learned about h(root), the least cost of a set that holds the root: Bound ≤ h(root) ≤ Cost.</summary>
internal readonly record struct RootResult(long Bound, long Cost, int[]? Members, long Work);

/// <summary>
/// Bounds h(root) from both sides, looking only as far from the root as the proof needs. The region grows by a fixed factor
/// whenever it misleads the search or proves too little, so all rounds cost little more than the last. One instance serves one thread.
/// </summary>
internal sealed class RootSearch(CostGraph graph, int[] identity, bool isApprox, bool isWrittenDown = false)
{
    private const int GrowthFactor = 4;

    /// <summary>How many steps that do not pay the greedy start goes through.</summary>
    private const int Patience = 100;

    private readonly GrowingSet scratch = new(graph, identity);

    // A certificate has no rule for nodes that are out of reach.
    private readonly Region region = new(graph, identity, usesReach: !isWrittenDown);

    public Region Region => region;

    /// <summary>If it is to be written down, the cases of the last search.</summary>
    public CaseTree? Cases { get; private set; }

    /// <summary>
    /// Ends once a set costs at most <paramref name="goodEnough"/>, the bounds meet as the method asks, or the work
    /// runs out.
    /// </summary>
    public RootResult Run(
        int root, long knownCost, long goodEnough, long workLimit, Workers workers, StopSignal stop, IReadOnlyList<int>? knownSet = null)
    {
        var incumbent = new CheapestSet(scratch, region, knownCost, goodEnough,
            isApprox)
        { KeepsCases = isWrittenDown };
        var portfolio = new Portfolio(graph, region, incumbent, knownSet ?? [root], workers, stop);
        long before = scratch.Work + region.Work;
        long Spent() => portfolio.Work + scratch.Work + region.Work - before;

        incumbent.GrowFrom([root], Patience);
        if (!incumbent.IsSettled)
        {
            incumbent.RaiseBound(region.Reset(root, incumbent.Cost));
        }

        int[] misleading = [];
        bool IsOpen() => !incumbent.IsSettled && Spent() < workLimit && !stop.IsSet;
        for (long volume = Tuning.FirstRegion; IsOpen(); volume = GrowthFactor * region.Volume)
        {
            // A region of over half the graph would save little and might have to be searched again.
            long wanted = 2 * volume > graph.Arcs.ArcCount && volume > Tuning.FirstRegion ? long.MaxValue : volume;
            region.Grow(wanted, misleading, incumbent.Cost, stop);
            misleading = portfolio.Run(workLimit - Spent());
            if (region.IsClosed)
            {
                break;
            }
        }

        Cases = portfolio.Cases;
        return new RootResult(incumbent.Bound, incumbent.Cost, incumbent.Members, Spent());
    }
}
