using FairCut.Model;
using FairCut.Support;

namespace FairCut.Objectives.WorstCluster.Root;

/// <summary>
/// Searches a root's region as it now stands. Where size matters there are several ways, and none is always the best: edges for the
/// unlisted pairs are strong when those repel strongly, and prices when they repel weakly or a size binds. Charges help where a flow proves
/// only half. So they take turns of doubling length.
/// </summary>
internal sealed class Portfolio(CostGraph graph, Region region, Incumbent incumbent, IReadOnlyList<int> knownSet, Workers workers, StopSignal stop)
{
    /// <summary>How many times over a search may read its network while the region could still grow.</summary>
    private const int SweepsBeforeGrowing = 40;

    /// <summary>A priced search sets up a network for each price, and tries a few at least.</summary>
    private const int PricedSetUps = 4;

    /// <summary>Cycles are charged for once a search has read its network so often and its bound is still below this share of the cost.</summary>
    private const int SweepsBeforeCharging = 32;
    private const double Stalled = 0.9;

    /// <summary>Charges wait this many times longer while branching gets on without them.</summary>
    private const int Reprieve = 16;

    /// <summary>Places kept free of charges around the best set, for each of its arcs. No one width suits every graph.</summary>
    private const int NarrowBand = 4, WideBand = 40;

    /// <summary>Among this many places there are two million pairs.</summary>
    private const int MostDensePlaces = 2000;

    // No larger region keeps a plain network from sets that are too large.
    private bool hasMetOversized;

    public long Work { get; private set; }

    /// <summary>Those of the search that settled the root, if they are kept.</summary>
    public CaseTree? Cases { get; private set; }

    /// <summary>If a search gave up, returns the last set that was offered. The region should grow around that first.</summary>
    public int[] Run(long workLimit)
    {
        long workEnd = Work + workLimit;
        var (sparse, priced) = (Plain(densePlaces: 0, workLimit), Priced(workLimit));
        List<Strategy> strategies = hasMetOversized ? [priced]
            : graph.Repulsion > 0 ? [sparse, priced, Plain(Math.Min(region.Members.Count, MostDensePlaces), workLimit)]
            : region.Size > graph.MaxSize ? [sparse, priced]
            : [sparse];
        strategies.AddRange(region.IsClosed ? [Charged(NarrowBand, delay: 1, sparse, workLimit), Charged(WideBand, delay: 8, sparse, workLimit)] : []);
        int[] misleading = Run(strategies, workEnd);

        // A closed region misleads only if tags had too many pairs to list. The priced search can branch its way past those.
        return region.IsClosed && misleading.Length > 0 && priced.Work == 0 ? Run([priced], workEnd) : misleading;
    }

    private int[] Run(List<Strategy> strategies, long workEnd)
    {
        int[] misleading = [];
        for (long turn = region.Volume; strategies.Count > 0; turn *= 2)
        {
            strategies.RemoveAll(strategy => strategy.IsDue(turn) && !strategy.Search.IsValueCreated && !strategy.IsWanted());
            foreach (var strategy in strategies.FindAll(strategy => strategy.IsDue(turn)))
            {
                var end = TakeTurn(strategy, Math.Min(Math.Min(turn, strategy.Allowance), strategy.Work + workEnd - Work));
                if (incumbent.IsSettled || Work >= workEnd || stop.IsSet)
                {
                    return [];
                }

                misleading = end == SearchEnd.GaveUp ? incumbent.LastOffer.ToArray() : misleading;
                hasMetOversized |= end == SearchEnd.GaveUp && graph.Repulsion == 0 && incumbent.WasOfferOversized;
                if (end != SearchEnd.Paused || strategy.Work >= strategy.Allowance)
                {
                    strategies.Remove(strategy);
                }
            }
        }

        return misleading;
    }

    private SearchEnd TakeTurn(Strategy strategy, long workLimit)
    {
        var (before, search) = (strategy.Work, strategy.Search.Value);
        if (stop.IsSet)
        {
            return SearchEnd.Paused;
        }

        var end = search.Run(workLimit, stop);
        Work += search.Work - before;
        incumbent.RaiseBound(search.Bound);
        Cases = search.Cases;
        return end;
    }

    private Strategy Plain(int densePlaces, long workLimit)
    {
        long arcs = region.Volume + densePlaces * densePlaces;
        return new Strategy(() => arcs, region.IsClosed ? workLimit : SweepsBeforeGrowing * arcs, new(() =>
            SearchOn(RegionEdges.Plain(graph, region, densePlaces, workers, stop))));
    }

    private BranchAndBound SearchOn(RegionEdges edges)
    {
        var network = edges.ToNetwork(stop);
        var search = new BranchAndBound(network, incumbent, [0]);
        search.Cases?.Plan = new NetworkPlan(edges, Price: null, () => network);
        return search;
    }

    // Most searches end before its turn comes. A crowded tag calls for it at once.
    private Strategy Charged(int nearPerArc, int delay, Strategy plain, long workLimit)
    {
        long setUp = delay == 1 && RivalCharges.Crowds(graph, region).Any() ? 0 : delay * SweepsBeforeCharging * region.Volume;
        long SetUp() => plain.Search is { IsValueCreated: true, Value: BranchAndBound { IsClosingIn: true } } ? Reprieve * setUp : setUp;
        return new Strategy(SetUp, workLimit, new(() =>
        {
            var edges = RegionEdges.Charged(graph, region, incumbent.Members ?? knownSet, incumbent.Cost, nearPerArc, workers, stop);
            Work += edges.Work;
            return SearchOn(edges);
        }))
        {
            IsWanted = () => setUp == 0 || incumbent.Bound < Stalled * incumbent.Cost,
        };
    }

    // It notices by itself when the region is too small, so it may stay much longer.
    private Strategy Priced(long workLimit)
    {
        long setUp = PricedSetUps * region.Volume;
        return new Strategy(() => setUp, region.IsClosed ? workLimit : workLimit / 4, new(() =>
            new PricedSearch(graph, region, incumbent, region.IsClosed ? long.MaxValue : SweepsBeforeGrowing * setUp, workers, stop)));
    }

    /// <summary>A search that is set up only once the turns are as long as that takes, and that leaves when it has had its allowance of work.</summary>
    private sealed record Strategy(Func<long> SetUp, long Allowance, Lazy<ISearch> Search)
    {
        /// <summary>Asked when its first turn comes.</summary>
        public Func<bool> IsWanted { get; init; } = () => true;

        public long Work => Search.IsValueCreated ? Search.Value.Work : 0;

        public bool IsDue(long turn) => Search.IsValueCreated || SetUp() <= turn;
    }
}
