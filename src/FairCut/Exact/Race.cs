using FairCut.Model;
using FairCut.Support;

namespace FairCut.Exact;

/// <summary>
/// Searches a root's region as it now stands. Where size matters there are two ways, and neither is always the better: the plain network is
/// strong when unlisted pairs repel strongly, and prices when they repel weakly or a size binds. So they take turns of doubling length.
/// </summary>
internal sealed class Race(CostGraph graph, Region region, Incumbent incumbent, Workers workers, StopSignal stop)
{
    /// <summary>How many times over a search may read its network while the region could still grow.</summary>
    private const int SweepsBeforeGrowing = 40;

    /// <summary>A priced search sets up a network for each price, and tries a few at least.</summary>
    private const int PricedSetUps = 4;

    // Set once the plain network has offered a set that no larger region would rule out: one that breaks a rule which it leaves out.
    private bool isPlainBlind;

    public long Work { get; private set; }

    /// <summary>If a search gave up, returns the last set that was offered. The region should grow around that first.</summary>
    public int[] Run(long workLimit)
    {
        long workEnd = Work + workLimit, plainArcs = RegionEdges.PlainArcs(graph, region.Members.Count, region.Volume);
        var plain = new Entrant(IsPriced: false, plainArcs, region.IsClosed ? workLimit : SweepsBeforeGrowing * plainArcs);
        var priced = new Entrant(IsPriced: true, PricedSetUps * region.Volume, region.IsClosed ? workLimit : workLimit / 4);
        if (isPlainBlind)
        {
            return Run([priced], workEnd);
        }

        if (graph.Repulsion > 0 || region.Size > graph.MaxSize)
        {
            return Run([plain, priced], workEnd);
        }

        int[] leak = Run([plain], workEnd);
        return isPlainBlind ? Run([priced], workEnd) : leak;
    }

    private int[] Run(List<Entrant> entrants, long workEnd)
    {
        int[] leak = [];
        for (long turn = region.Volume; entrants.Count > 0; turn *= 2)
        {
            foreach (var entrant in entrants.FindAll(entrant => entrant.SetUp <= turn))
            {
                var end = TakeTurn(entrant, Math.Min(Math.Min(turn, entrant.Allowance), entrant.Work + workEnd - Work));
                if (incumbent.IsSettled || Work >= workEnd || stop.IsSet)
                {
                    return [];
                }

                leak = end == SearchEnd.GaveUp ? incumbent.LastOffer.ToArray() : leak;
                isPlainBlind |= end == SearchEnd.GaveUp && !entrant.IsPriced && (region.IsClosed || incumbent.WasOfferOversized);
                if (end != SearchEnd.Paused || entrant.Work >= entrant.Allowance)
                {
                    entrants.Remove(entrant);
                }
            }
        }

        return leak;
    }

    private SearchEnd TakeTurn(Entrant entrant, long workLimit)
    {
        long before = entrant.Work, priceAllowance = region.IsClosed ? long.MaxValue : SweepsBeforeGrowing * PricedSetUps * region.Volume;
        var search = entrant.Search ??= entrant.IsPriced
            ? new PricedSearch(graph, region, incumbent, priceAllowance, workers, stop)
            : new BranchAndBound(RegionEdges.Plain(graph, region, workers, stop), incumbent, [0]);
        if (stop.IsSet)
        {
            return SearchEnd.Paused;
        }

        var end = search.Run(workLimit, stop);
        Work += search.Work - before;
        incumbent.RaiseBound(search.Bound);
        return end;
    }

    /// <summary>A search that is set up only once the turns are as long as that takes, and that leaves when it has had its allowance of work.</summary>
    private sealed record Entrant(bool IsPriced, long SetUp, long Allowance)
    {
        public ISearch? Search { get; set; }

        public long Work => Search?.Work ?? 0;
    }
}
