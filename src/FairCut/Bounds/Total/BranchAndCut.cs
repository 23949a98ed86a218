using FairCut.Support;

namespace FairCut.Bounds.Total;

/// <summary>The best clustering so far, which a bound is measured against and which fractional solutions may improve.</summary>
internal interface IBestClustering
{
    /// <summary>What it pays for the pairs of the graph.</summary>
    long Cost { get; }

    int[] Labels { get; }

    /// <summary>Seeks a better one near a clustering of the same nodes under other weights.</summary>
    void ImproveBy(Model.CostGraph reweighted);
}

/// <summary>Raises a bound on the total by cutting planes, and splits on a pair, together or apart, where those stall.</summary>
internal sealed class BranchAndCut
{
    private const int SweepsPerRound = 12, SweepsPerCentre = 2, MostDepth = 200;

    /// <summary>Rounding takes about as long as reading each pair so many times.</summary>
    private const int RoundingWork = 100;

    /// <summary>Branching cannot close a gap of more than so many mean weights on a graph of more than so many nodes.</summary>
    private const int HopelessGap = 12, FewNodes = 1000;

    /// <summary>A short search closes no gap of more than so many mean weights by branching.</summary>
    private const int BranchableGap = 6;

    /// <summary>Where cuts lead to a proof, the work so far times the share of the cost that is still open stays below this.</summary>
    private const double Promising = 20e6;

    /// <summary>Amounts keep this many bits, which is what floating point can suggest.</summary>
    private const double Precision = 1L << 52;

    private readonly PairGraph graph;
    private readonly IBestClustering best;
    private readonly CoveringLp lp;
    private readonly Rng rng;
    private readonly StopSignal stop;
    private readonly bool certifies;
    private readonly double meanWeight;
    private readonly long scale;
    private long otherWork, workLimit;
    private bool isPatient;

    public BranchAndCut(PairGraph graph, Packing start, IBestClustering best, bool certifies, Rng rng, StopSignal stop)
    {
        this.graph = graph;
        this.best = best;
        this.certifies = certifies;
        this.rng = rng;
        this.stop = stop;
        double magnitude = 1, free = 0;
        foreach (var pair in graph.Pairs)
        {
            magnitude += pair.IsFixed ? 0 : pair.Capacity;
            free += pair.IsFixed ? 0 : 1;
        }

        meanWeight = magnitude / Math.Max(1, free);
        scale = (long)Math.Clamp(Precision / (magnitude + best.Cost), 1, 1 << 16);
        lp = new CoveringLp(graph.Pairs.Length, rng);
        for (int edge = 0; edge < graph.Pairs.Length; edge++)
        {
            Describe(edge, graph.Pairs[edge].Disagrees(best.Labels) ? 1 : 0);
        }

        lp.Add(start, 1 / meanWeight);
    }

    public long Work => lp.Work + otherWork;

    private bool IsSpent => Work >= workLimit || stop.IsSet;

    /// <summary>
    /// Goes on from where the last call ended, for so much more work or, if it is not patient, while a proof is in
    /// sight.
    /// </summary>
    public TotalProof Run(long work, bool isPatient)
    {
        this.isPatient = isPatient;
        workLimit = Work + work;
        return Explore(depth: 0);
    }

    private void Describe(int edge, double start)
    {
        var pair = graph.Pairs[edge];
        double cost = pair.Capacity / meanWeight;
        lp.SetEdge(edge, pair.IsFixed ? 0 : cost, step: pair.IsFixed ? 0 : 1 / Math.Sqrt(cost), pair.IsFixed ? 0 : start);
    }

    private TotalProof Explore(int depth)
    {
        var own = Tighten(depth);
        bool isBranchable = isPatient ? !IsHopeless(own.Bound) : best.Cost - own.Bound <= BranchableGap * meanWeight;
        int edge = own.Bound < best.Cost && !IsSpent && depth < MostDepth && isBranchable ? MostFractional() : -1;
        if (edge < 0)
        {
            return own;
        }

        bool leansTogether = lp[edge] < 0.5 == graph.Pairs[edge].Weight > 0;
        var first = ExploreCase(edge, leansTogether, depth + 1);
        var second = IsSpent ? own : ExploreCase(edge, !leansTogether, depth + 1);
        var both = leansTogether ? new BranchProof(graph, edge, first, second) : new BranchProof(graph, edge, second, first);
        if (both.Bound <= own.Bound)
        {
            return own;
        }

        return certifies ? both : new BareBound(both.Bound);
    }

    // The rows through an edge go when it changes, since they may rest on its sign. Those that still hold are soon found again.
    private TotalProof ExploreCase(int edge, bool isTogether, int depth)
    {
        long weight = graph.Fix(edge, isTogether);
        lp.Forget(edge);
        Describe(edge, start: 0);
        var proof = Explore(depth);
        graph.Unfix(edge, weight);
        lp.Forget(edge);
        Describe(edge, start: 0.5);
        return proof;
    }

    private bool IsHopeless(long bound) => graph.Count > FewNodes && best.Cost - bound > HopelessGap * meanWeight;

    // Rounds of cuts and sweeps, until the bound meets the best clustering or stalls.
    private TotalProof Tighten(int depth)
    {
        var cycles = new CycleSeparator(graph, lp);
        var groups = new GroupSeparator(graph, lp);
        long[] capacities = [.. graph.Pairs.ToArray().Select(pair => pair.IsFixed ? Pair.Unlimited : pair.Capacity * scale)];
        long paid = graph.Paid.Sum(pair => pair.Weight), workBefore = otherWork, roundingWork = 0;
        Packing Round() => lp.Round(scale * meanWeight, capacities, best.Cost * scale);

        var packing = Round();
        var gaps = new List<double>();
        for (int round = 1; ; round++)
        {
            var proof = PackingProof.Of(packing, scale, graph, certifies);
            gaps.Add(best.Cost - paid - (double)packing.Value / scale);
            bool hasStalled = HasStalled(gaps, depth == 0, IsHopeless(proof.Bound));
            otherWork = workBefore + cycles.Work + groups.Work + roundingWork;
            bool isOutOfSight = !isPatient && Work * (gaps[^1] / best.Cost) > Promising;
            bool isLast = hasStalled || isOutOfSight || IsSpent;
            bool isDue = depth == 0 && round > 2 && (int.IsPow2(round) || isLast);
            if (proof.Bound < best.Cost && !stop.IsSet && (hasStalled || isDue))
            {
                best.ImproveBy(graph.Reweighted(Leaning));
                roundingWork += RoundingWork * (long)graph.Pairs.Length;
                otherWork = workBefore + cycles.Work + groups.Work + roundingWork;
            }

            if (proof.Bound >= best.Cost || isLast)
            {
                return proof;
            }

            double tolerance = Math.Clamp(gaps[^1] / best.Cost / 10, 1e-9, 1e-2);
            long turn = Math.Min(workLimit - Work, 200L * graph.Pairs.Length + 100L * lp.Volume + 100_000);
            cycles.Separate(tolerance, cycles.Work + turn, rng, stop);
            groups.Separate(round > 3 || depth > 0 ? Math.Max(tolerance, 1e-2) : 1, groups.Work + turn / 8, rng, stop);
            for (int sweep = 1; sweep <= SweepsPerRound && !stop.IsSet; sweep++)
            {
                lp.Sweep();
                if (sweep % SweepsPerCentre == 0)
                {
                    lp.Recentre();
                }
            }

            if (stop.IsSet)
            {
                return proof;
            }

            lp.Forget();
            packing = Round() is var next && next.Value > packing.Value ? next : packing;
        }
    }

    // The root's bound is worth more patience, and all the work if branching cannot help.
    private static bool HasStalled(List<double> gaps, bool isRoot, bool isHopeless)
    {
        int window = isHopeless ? 30 : isRoot ? 12 : 5;
        return gaps.Count > window && gaps[^1] > gaps[^(window + 1)] * (1 - (isHopeless ? 0.003 : 0.1));
    }

    // The weight, turned towards what the fractional solution does with the pair.
    private long Leaning(int edge)
    {
        var pair = graph.Pairs[edge];
        double size = pair.IsFixed ? 4 * meanWeight : pair.Capacity;
        return (long)(Math.Sign(pair.Weight) * size * Math.Min(16, scale) * (1 - 1.9 * lp[edge]));
    }

    // If every share is whole, the gap is one of precision, and the heaviest disagreement is the one to settle.
    private int MostFractional()
    {
        int chosen = -1;
        double highest = 0.0;
        for (int edge = 0; edge < graph.Pairs.Length; edge++)
        {
            double share = lp[edge], score = graph.Pairs[edge].Capacity * (Math.Min(share, 1 - share) + 1e-4 * share + 1e-9);
            if (!graph.Pairs[edge].IsFixed && score > highest)
            {
                chosen = edge;
                highest = score;
            }
        }

        return chosen;
    }
}
