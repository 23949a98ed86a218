using FairCut.Model;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>
/// Searches a root's region as it now stands. Where size matters there are several ways, and none is always the best.
/// Edges for the unlisted pairs are strong when those repel strongly, and prices when they repel weakly or a size
/// binds. Charges help where a flow proves only half. So the ways take turns of doubling length.
/// </summary>
internal sealed class Portfolio(
    CostGraph graph, Region region, CheapestSet incumbent, IReadOnlyList<int> knownSet, Workers workers,
        StopSignal stop)
{
    /// <summary>How many times over a search may read its network while the region could still grow.</summary>
    private const int SweepsBeforeGrowing = 40;

    /// <summary>A priced search sets up a network for each price, and tries a few at least.</summary>
    private const int PricedSetUps = 4;

    /// <summary>Cycles are charged for once a search has read its network so often and has stalled.</summary>
    private const int SweepsBeforeCharging = 32;

    /// <summary>A search has stalled if its bound is still below this share of the cost.</summary>
    private const double Stalled = 0.9;

    /// <summary>Charges wait this many times longer while branching gets on without them.</summary>
    private const int Reprieve = 16;

    /// <summary>Places kept free of charges around the best set, for each of its arcs. No one width suits all graphs.</summary>
    private const int NarrowBand = 4, WideBand = 40;

    /// <summary>Among this many places there are two million pairs.</summary>
    private const int MostDensePlaces = 2000;

    // No larger region keeps a plain network from sets that are too large.
    private bool hasMetOversized;

    public long Work { get; private set; }

    /// <summary>Those of the search that settled the root, if they are kept.</summary>
    public CaseTree? Cases { get; private set; }

    /// <summary>If a search gave up, returns the last set that it offered. The region should grow around that first.</summary>
    public int[] Run(long workLimit)
    {
        long workEnd = Work + workLimit;
        var priced = Priced(workLimit);
        int[] misleading = TakeTurns(StrategiesFor(priced, workLimit), workEnd);

        // A closed region misleads only if tags had too many pairs to list. The priced search can branch past those.
        bool needsPrices = region.IsClosed && misleading.Length > 0 && priced.Work == 0;
        return needsPrices ? TakeTurns([priced], workEnd) : misleading;
    }

    private List<Strategy> StrategiesFor(Strategy priced, long workLimit)
    {
        var sparse = Plain(densePlaces: 0, workLimit);
        List<Strategy> strategies = hasMetOversized ? [] : [sparse];
        if (hasMetOversized || graph.Repulsion > 0 || region.Size > graph.MaxSize)
        {
            strategies.Add(priced);
        }

        if (!hasMetOversized && graph.Repulsion > 0)
        {
            strategies.Add(Plain(Math.Min(region.Members.Count, MostDensePlaces), workLimit));
        }

        if (region.IsClosed)
        {
            strategies.Add(Charged(NarrowBand, delay: 1, sparse, workLimit));
            strategies.Add(Charged(WideBand, delay: 8, sparse, workLimit));
        }

        return strategies;
    }

    private int[] TakeTurns(List<Strategy> strategies, long workEnd)
    {
        int[] misleading = [];
        for (long turn = region.Volume; strategies.Count > 0; turn *= 2)
        {
            strategies.RemoveAll(strategy => strategy.IsDue(turn) && !strategy.HasStarted && !strategy.IsWanted());
            foreach (var strategy in strategies.FindAll(strategy => strategy.IsDue(turn)))
            {
                long affordable = strategy.Work + workEnd - Work;
                var end = TakeTurn(strategy, Math.Min(Math.Min(turn, strategy.Allowance), affordable));
                if (incumbent.IsSettled || Work >= workEnd || stop.IsSet)
                {
                    return [];
                }

                if (end == SearchEnd.GaveUp)
                {
                    misleading = incumbent.LastOffer.ToArray();
                    hasMetOversized |= graph.Repulsion == 0 && incumbent.WasOfferOversized;
                }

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
        long before = strategy.Work;
        var search = strategy.Start();

        // A stop may have left its network half built.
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
        return new Strategy(() => SearchOn(RegionEdges.Plain(graph, region, densePlaces, workers, stop)))
        {
            SetUpWork = () => arcs,
            Allowance = region.IsClosed ? workLimit : SweepsBeforeGrowing * arcs,
        };
    }

    // Most searches end before its turn comes. A crowded tag calls for it at once.
    private Strategy Charged(int nearPerArc, int delay, Strategy plain, long workLimit)
    {
        ISearch Build()
        {
            var best = incumbent.Members ?? knownSet;
            var edges = RegionEdges.Charged(graph, region, best, incumbent.Cost, nearPerArc, workers, stop);
            Work += edges.Work;
            return SearchOn(edges);
        }

        bool isUrgent = delay == 1 && RivalCharges.Crowds(graph, region).Any();
        long wait = isUrgent ? 0 : delay * SweepsBeforeCharging * region.Volume;
        return new Strategy(Build)
        {
            SetUpWork = () => plain.Search is BranchAndBound { IsClosingIn: true } ? Reprieve * wait : wait,
            Allowance = workLimit,
            IsWanted = () => isUrgent || incumbent.Bound < Stalled * incumbent.Cost,
        };
    }

    // It notices by itself when the region is too small, so it may stay much longer.
    private Strategy Priced(long workLimit)
    {
        long setUp = PricedSetUps * region.Volume;
        long patience = region.IsClosed ? long.MaxValue : SweepsBeforeGrowing * setUp;
        return new Strategy(() => new PricedSearch(graph, region, incumbent, patience, workers, stop))
        {
            SetUpWork = () => setUp,
            Allowance = region.IsClosed ? workLimit : workLimit / 4,
        };
    }

    private BranchAndBound SearchOn(RegionEdges edges)
    {
        var network = edges.ToNetwork(stop);
        var search = new BranchAndBound(network, incumbent, [0]);
        search.Cases?.Plan = new NetworkPlan(edges, Price: null, () => network);
        return search;
    }

    /// <summary>A search that is not built until its first turn.</summary>
    private sealed class Strategy(Func<ISearch> build)
    {
        /// <summary>Its first turn comes when turns are this long.</summary>
        public required Func<long> SetUpWork { get; init; }

        /// <summary>It leaves after this much work.</summary>
        public required long Allowance { get; init; }

        /// <summary>Asked when its first turn comes.</summary>
        public Func<bool> IsWanted { get; init; } = () => true;

        public ISearch? Search { get; private set; }

        public bool HasStarted => Search is not null;

        public long Work => Search?.Work ?? 0;

        public bool IsDue(long turn) => HasStarted || SetUpWork() <= turn;

        public ISearch Start() => Search ??= build();
    }
}
