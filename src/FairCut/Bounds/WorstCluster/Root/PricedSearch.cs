using FairCut.Bounds.WorstCluster.Flow;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>
/// Searches a region where size matters: under a largest size, or where unlisted pairs repel. Each vertex is charged a price
/// in place of the cost of size (Lagrangian relaxation), and the cheapest set at any price gives a bound.
/// </summary>
/// <remarks>
/// The sets found so far say which price to try next. If a small one and a large one between them undercut
/// the incumbent at every price, the search branches on a node that only one of the two holds.
/// </remarks>
internal sealed class PricedSearch : ISearch
{
    /// <summary>Stands for the fixed cost of a step, which outweighs the arcs of a small network.</summary>
    private const int WorkPerStep = 500;

    /// <summary>How many steps that do not pay the greedy growth of a found set goes through.</summary>
    private const int Patience = 10;

    private readonly CostGraph graph;
    private readonly Region region;
    private readonly CheapestSet incumbent;
    private readonly long mostWorkAtOnePrice;
    private readonly SizePrice prices;
    private readonly RegionEdges edges;
    private readonly Stack<PricedCase> open = new();
    private Trial? trial;

    public PricedSearch(CostGraph graph, Region region, CheapestSet incumbent, long mostWorkAtOnePrice, Workers workers,
        StopSignal stop)
    {
        this.graph = graph;
        this.region = region;
        this.incumbent = incumbent;
        this.mostWorkAtOnePrice = mostWorkAtOnePrice;
        prices = new SizePrice(graph, region);
        edges = RegionEdges.WithoutRepulsion(graph, region, prices.Scale, workers, stop);
        Work = 2 * region.Volume;

        int root = region.Members[0];
        var rootAlone = Describe([0], prices.Scale * graph.Alone[root], prices.Touching(graph.Sizes[root]));
        Cases = incumbent.KeepsCases ? new CaseTree() : null;
        open.Push(new PricedCase(prices, [0], [rootAlone], Cases));
    }

    public CaseTree? Cases { get; }

    public long Work { get; private set; }

    public long Bound => open.Count == 0 ? incumbent.Cost : prices.RoundUp(open.Min(waiting => waiting.Bound));

    /// <summary>The least scaled bound that rounds up to the incumbent's cost.</summary>
    private long Enough => prices.Scale * (incumbent.Cost - 1) + 1;

    public SearchEnd Run(long workLimit, StopSignal stop)
    {
        while (open.TryPeek(out var current))
        {
            if (current.Bound >= Enough)
            {
                open.Pop();
                trial = null;
            }
            else if (incumbent.IsSettled || Work >= workLimit || stop.IsSet)
            {
                return SearchEnd.Paused;
            }
            else if (!(trial is null ? TryChooseStep(current, stop) : TryGoOn(trial, current, workLimit, stop)))
            {
                return SearchEnd.GaveUp;
            }
        }

        return SearchEnd.Proved;
    }

    // Only the first case is priced to the end, since its bound is the one to report if the work runs out.
    private bool TryChooseStep(PricedCase current, StopSignal stop)
    {
        long price = current.NextPrice(prices.Scale * incumbent.Cost), ceiling = (long)Int128.Min(current.Ceiling(price), Enough);
        Work += WorkPerStep * (1 + current.Known.Count / 4);
        if (ceiling < Enough && (current.Literals.Length > 1 || ceiling <= current.Bound))
        {
            return TryBranch(current, price);
        }

        var network = NetworkAt(price, stop);
        trial = stop.IsSet ? null : new Trial(network, current.Literals, price, cutoff: ceiling, incumbent.KeepsCases);
        Work += trial?.Search.Work ?? 0;
        return true;
    }

    private Network NetworkAt(long price, StopSignal stop)
    {
        var ownCosts = (long[])edges.OwnCosts.Clone();
        for (int place = 0; place < ownCosts.Length; place++)
        {
            ownCosts[place] += price * graph.Sizes[region.Members[place]];
        }

        ownCosts[0] -= prices.Rebate(price);
        return edges.ToNetwork(stop, ownCosts);
    }

    // False if the region is too small: the trial drags on, or its set is cheap only because edges leave the region.
    private bool TryGoOn(Trial running, PricedCase current, long workLimit, StopSignal stop)
    {
        long before = running.Search.Work;
        var end = running.Search.Run(Math.Min(mostWorkAtOnePrice, before + (workLimit - Work)), stop);
        Work += running.Search.Work - before;
        current.Bound = Math.Max(current.Bound, Math.Min(running.Search.Bound, running.Cost));
        if (current.Bound >= Enough && running.Search.Cases is { } cases)
        {
            current.Tree?.SettleBy(cases, new NetworkPlan(edges, running.Price, () => NetworkAt(running.Price, StopSignal.Never)));
        }

        if (end == SearchEnd.Paused)
        {
            return running.Search.Work < mostWorkAtOnePrice;
        }

        trial = null;
        if (running.Cheapest is not { } literals)
        {
            return true;
        }

        incumbent.Try(literals, Patience);
        current.Known.Add(Describe(literals, running.Cost, running.Price));
        return running.Cost >= Enough || running.Cost + prices.Scale * region.BoundaryWeightOf(incumbent.LastOffer) < Enough;
    }

    private KnownSet Describe(int[] literals, long pricedCost, long price)
    {
        var places = new Bits(region.Members.Count);
        int size = 0;
        foreach (int literal in Array.FindAll(literals, literal => (literal & 1) == 0))
        {
            places.Add(literal >> 1);
            size += graph.Sizes[region.Members[literal >> 1]];
        }

        return new KnownSet(places, size, (long)(pricedCost - prices.Charge(price, size)));
    }

    private bool TryBranch(PricedCase current, long price)
    {
        // One set that undercuts at every price breaks a rule that the network leaves out. Then only fixing its members shuts it out.
        var (large, small) = current.Around(price);
        int place = large.Size != small.Size ? Heaviest(place => large.Places.Contains(place) != small.Places.Contains(place))
            : region.IsClosed ? Heaviest(place => small.Places.Contains(place) && !current.Literals.Contains(2 * place))
            : -1;
        if (place < 0)
        {
            return false;
        }

        open.Pop();
        current.Tree?.Split(place);
        var inside = current.With(2 * place);
        if (incumbent.Allows(inside.Literals))
        {
            open.Push(inside);
        }
        else
        {
            inside.Tree?.IsClash = true;
        }

        open.Push(current.With(2 * place + 1));
        return true;
    }

    private int Heaviest(Func<int, bool> isCandidate)
    {
        var members = region.Members;
        int heaviest = -1;
        for (int place = 1; place < members.Count; place++)
        {
            heaviest = isCandidate(place) && (heaviest < 0 || graph.Alone[members[place]] > graph.Alone[members[heaviest]])
                ? place
                : heaviest;
        }

        Work += members.Count;
        return heaviest;
    }

    /// <summary>A search for the cheapest set at one price, if any is below a cutoff.</summary>
    private sealed class Trial : IGoal
    {
        public Trial(Network network, int[] literals, long price, long cutoff, bool keepsCases)
        {
            Price = price;
            Cost = cutoff;
            KeepsCases = keepsCases;
            Search = new BranchAndBound(network, this, literals);
        }

        public bool KeepsCases { get; }

        public long Price { get; }

        public BranchAndBound Search { get; }

        public long Cost { get; private set; }

        public int[]? Cheapest { get; private set; }

        public bool Offer(ReadOnlySpan<int> literals, long networkCost)
        {
            Cost = networkCost;
            Cheapest = literals.ToArray();
            return true;
        }
    }
}
