using FairCut.Model;
using FairCut.Support;

namespace FairCut.Exact;

/// <summary>What a search learned about h(root), the least cost of a set that holds the root: Bound ≤ h(root) ≤ Cost.</summary>
internal readonly record struct RootResult(long Bound, long Cost, int[]? Members, long Work);

/// <summary>
/// Bounds h(root) from both sides, looking only as far from the root as the proof needs. The region grows by a fixed factor
/// whenever it misleads the search or proves too little, so all rounds cost little more than the last. One instance serves one thread.
/// </summary>
internal sealed class RootSearch(CostGraph graph, int[] identity, Method method, Workers workers)
{
    private const int FirstVolume = 1024;
    private const int GrowthFactor = 4;

    /// <summary>How many steps that do not pay the greedy start goes through.</summary>
    private const int Patience = 100;

    /// <summary>How many times over a search may read a region that could still grow.</summary>
    private const int SweepsBeforeGrowing = 40;

    private readonly GrowingSet scratch = new(graph, identity);
    private readonly Region region = new(graph, identity);

    /// <summary>Ends once a set costs at most <paramref name="goodEnough"/>, the bounds meet as the method asks, or the work runs out.</summary>
    public RootResult Run(int root, long knownCost, long goodEnough, long workLimit, StopSignal stop)
    {
        long work = -(scratch.Work + region.Work), bound = 0;
        long Spent() => work + scratch.Work + region.Work;

        var incumbent = new Incumbent(scratch, region, knownCost, goodEnough);
        bool IsSettled() => incumbent.IsGoodEnough || incumbent.Cost <= (method == Method.Approx ? 2 * bound : bound);

        incumbent.GrowFrom([root], Patience);
        if (!IsSettled())
        {
            bound = region.Reset(root, incumbent.Cost);
        }

        bool usesPersistency = true;
        ReadOnlySpan<int> leak = [];
        for (long volume = FirstVolume; !IsSettled() && Spent() < workLimit && !stop.IsSet; volume = GrowthFactor * region.Volume)
        {
            // A region of over half the graph would save little and might have to be searched again.
            region.Grow(2 * volume > graph.Arcs.ArcCount && volume > FirstVolume ? long.MaxValue : volume, leak, incumbent.Cost, stop);
            var network = new Network(graph, region, workers, stop);
            if (stop.IsSet)
            {
                break;
            }

            work += region.Volume + network.ArcCount;

            // Flows alone give the factor of two, unless the network leaves out something that binds.
            long allowed = method == Method.Approx && usesPersistency ? 0
                : region.IsClosed ? workLimit - Spent()
                : Math.Min(workLimit - Spent(), SweepsBeforeGrowing * (region.Volume + network.ArcCount));
            var search = new BranchAndBound(network, incumbent, usesPersistency ? null : graph.MaxSize, usesPersistency || !region.IsClosed);
            var end = search.Run(allowed, stop);
            work += search.Work;
            bound = Math.Max(bound, search.Bound);

            leak = end == SearchEnd.Misled ? incumbent.LastOffer : [];
            if (region.IsClosed && end != SearchEnd.Misled)
            {
                break;
            }

            // A larger region cures neither a set that is too large nor pairs that the network has no room for.
            usesPersistency &= !(region.IsClosed || IsOversized(leak));
        }

        return new RootResult(Math.Min(bound, incumbent.Cost), incumbent.Cost, incumbent.Members, Spent());
    }

    private bool IsOversized(ReadOnlySpan<int> nodes)
    {
        int size = 0;
        foreach (int node in nodes)
        {
            size += graph.Sizes[node];
        }

        return size > graph.MaxSize;
    }
}
