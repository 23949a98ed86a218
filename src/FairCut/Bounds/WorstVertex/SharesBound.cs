using FairCut.Bounds.Total;
using FairCut.Support;

namespace FairCut.Bounds.WorstVertex;

/// <summary>
/// Give each vertex a share. The worst costs at least the mean by shares, which is the total of a graph whose weights are multiplied
/// by the shares of their ends. So any packing of that graph gives a bound.
/// </summary>
/// <remarks>
/// The shares are the dual of a linear program that keeps each vertex's fractional cost under a ceiling, and lowers the ceiling.
/// They are more rows in the same coordinate ascent as the cycles.
/// </remarks>
internal sealed class SharesBound
{
    private const int SweepsPerRound = 30;

    /// <summary>Shares are scaled to this sum, and an edge's step to match. The ceiling moves by a share of the worst cost.</summary>
    private const double SumOfShares = 30, EdgeStep = 25, CeilingStep = 0.02;

    /// <summary>Only vertices within this share of the ceiling are swept.</summary>
    private const double Near = 0.7;

    /// <summary>The work of seeking cycles in a round, for each edge and each entry of a row.</summary>
    private const long SeparationWork = 40;

    private readonly PairGraph graph;
    private readonly Incidence incidence;
    private readonly CoveringLp lp;
    private readonly CycleSeparator cycles;
    private readonly GroupSeparator groups;
    private readonly Rng rng;
    private readonly long worst;
    private readonly int[] heavy;

    // In mean weights. An edge as heavy as the worst cost never disagrees in a better clustering, and weighs 0 here.
    private readonly double[] weights, paid, shares;
    private readonly double meanWeight, ceilingStep;
    private double ceiling, ceilingCentre;
    private long ownWork, ownBest;

    /// <param name="graph">With a node for each vertex.</param>
    /// <param name="labels">A clustering to start from.</param>
    /// <param name="worst">The cost of its worst vertex, which no bound passes.</param>
    /// <param name="rng">Orders the sweeps.</param>
    public SharesBound(PairGraph graph, int[] labels, long worst, Rng rng)
    {
        this.graph = graph;
        this.worst = worst;
        this.rng = rng;
        var pairs = graph.Pairs.ToArray();
        meanWeight = pairs.Where(pair => pair.Capacity < worst).Select(pair => (double)pair.Capacity).DefaultIfEmpty(1).Average();
        weights = Array.ConvertAll(pairs, pair => pair.Capacity < worst ? pair.Capacity / meanWeight : 0);
        paid = new double[graph.Count];
        shares = new double[graph.Count];
        foreach (var (a, b, weight) in graph.Paid)
        {
            paid[a] += weight / meanWeight;
            paid[b] += weight / meanWeight;
        }

        // A vertex that could pay for all its edges hardly binds. It gets no share, so an edge between two such may as well disagree.
        incidence = Incidence.Of(graph.Count, pairs.Length, edge => (pairs[edge].A, pairs[edge].B));
        bool[] isHeavy =
        [
            .. Enumerable.Range(0, graph.Count)
                .Select(v => paid[v] + incidence[v].ToArray().Sum(arc => weights[arc.Edge]) > worst / meanWeight),
        ];
        heavy = Labelling.Where(Labelling.Identity(graph.Count), isHeavy, Workers.Single);
        lp = new CoveringLp(pairs.Length, rng);
        for (int edge = 0; edge < pairs.Length; edge++)
        {
            bool mayDisagree = weights[edge] > 0, matters = isHeavy[pairs[edge].A] || isHeavy[pairs[edge].B];
            double step = mayDisagree && matters ? EdgeStep / Math.Sqrt(weights[edge]) : 0;
            lp.SetEdge(edge, cost: 0, step, start: mayDisagree && (!matters || pairs[edge].Disagrees(labels)) ? 1 : 0);
        }

        cycles = new CycleSeparator(graph, lp);
        groups = new GroupSeparator(graph, lp);
        ceilingCentre = worst / meanWeight;
        ceilingStep = CeilingStep * ceilingCentre / SumOfShares;
        ceiling = ceilingCentre - ceilingStep * SumOfShares;
    }

    public long Work => ownWork + lp.Work + cycles.Work + groups.Work;

    /// <summary>Goes on from where the last call ended, until the work is spent or the bound meets the fractional ceiling.</summary>
    public VertexBound Raise(VertexBound best, long work, StopSignal stop)
    {
        const int Patience = 60;
        work += Work;
        for (int round = 0, lastGain = 0; best.Value < worst && round - lastGain < Patience && Work < work && !stop.IsSet; round++)
        {
            int[] near = Array.FindAll(heavy, v => shares[v] > 0 || CostOf(v) > Near * ceiling);
            for (int sweep = 1; sweep <= SweepsPerRound && !stop.IsSet; sweep++)
            {
                lp.Sweep();
                Array.ForEach(rng.Permutation(near.Length), index => Ascend(near[index]));
                if (sweep % 3 == 0)
                {
                    lp.Recentre();
                    (ceiling, ceilingCentre) = (2 * ceiling - ceilingCentre, ceiling);
                }
            }

            if (stop.IsSet)
            {
                break;
            }

            lp.Forget();
            var found = Round();
            lastGain = found.Value > ownBest ? round : lastGain;
            ownBest = Math.Max(ownBest, found.Value);
            best = best.Or(found);
            long turn = Math.Min(work - Work, SeparationWork * (weights.Length + lp.Volume) + 100_000);
            cycles.Separate(tolerance: 0.01, cycles.Work + turn, rng, stop);
            groups.Separate(tolerance: 0.02, groups.Work + turn / 20, rng, stop);
        }

        return best;
    }

    private double CostOf(int vertex)
    {
        double cost = paid[vertex];
        foreach (var (_, edge) in incidence[vertex])
        {
            cost += weights[edge] * lp[edge];
        }

        ownWork += incidence.Degree(vertex) + 1;
        return cost;
    }

    private void Ascend(int vertex)
    {
        double excess = CostOf(vertex) - ceiling, slope = ceilingStep;
        if (excess <= 0 && shares[vertex] == 0)
        {
            return;
        }

        // Only the edges that can move the way that the step pushes them count, so it does not overshoot.
        foreach (var (_, edge) in incidence[vertex])
        {
            double level = lp.LevelOf(edge);
            slope += (excess > 0 ? level > 0 : level < 1) ? lp.StepOf(edge) * weights[edge] * weights[edge] : 0;
        }

        double change = Math.Max(-shares[vertex], excess / slope);
        foreach (var (_, edge) in incidence[vertex])
        {
            lp.AddCost(edge, change * weights[edge]);
        }

        shares[vertex] += change;
        ceiling += ceilingStep * change;
        ownWork += 2 * incidence.Degree(vertex);
    }

    private VertexBound Round()
    {
        // No capacity or amount passes the worst cost times the sum of the shares.
        double scale = Math.Min(1 << 24, (double)(1L << 58) / worst) / Math.Max(1e-9, shares.Sum());
        long[] whole = Array.ConvertAll(shares, share => (long)(share * scale));
        long sum = whole.Sum();
        if (sum == 0)
        {
            return VertexBound.Zero;
        }

        long Weighed(Pair pair) => Math.Min(worst, pair.Capacity) * (whole[pair.A] + whole[pair.B]);
        long[] capacities = Array.ConvertAll(graph.Pairs.ToArray(), pair => pair.Capacity < worst ? Weighed(pair) : Pair.Unlimited);
        var packing = lp.Round(scale * meanWeight, capacities, enough: worst * sum);
        Int128 value = graph.Paid.Aggregate(packing.Value, (total, pair) => total + Weighed(pair));
        return new VertexBound((long)Int128.Clamp((value + sum - 1) / sum, 0, worst), null, output =>
        {
            foreach (var (vertex, share) in whole.Index().Where(entry => entry.Item > 0))
            {
                output.Start("share").Number(share).Node(vertex).End();
            }

            output.Line("packing", 1);
            PackingWriter.Write(output, graph, packing, Weighed);
            output.Line("done");
        });
    }
}
