using FairCut.Support;

namespace FairCut.Bounds.Dense;

/// <summary>The work on a leaf of the search tree. It has its own random generator, so it does the same on any thread.</summary>
internal sealed class OpenCase(DenseCase leaf, DenseLp lp, Rng rng)
{
    private const int SweepsPerRound = 6, SweepsPerMatrixStep = 2;

    /// <summary>The root's first rounds seek only triangles, since its shares are still far from transitive.</summary>
    private const int TriangleRounds = 5;

    /// <summary>A case has stalled when so many rounds have closed too small a share of its gap.</summary>
    private const int Patience = 5, RootPatience = 20;
    private const double LeastProgress = 0.1;

    // Of the bound, after each round.
    private readonly List<double> estimates = [];
    private long separationWork;

    public long Bound => leaf.Proof.Bound;

    public int Depth => lp.Settled.Length;

    public bool HasStalled { get; private set; }

    private long Work => lp.Work + separationWork;

    /// <summary>How far the relaxation puts two nodes together, from 0 to 1.</summary>
    public double ShareOf(int a, int b) => lp[PairIndex.Of(a, b)];

    /// <summary>Rounds of cuts and sweeps, until the bound reaches the cost, stalls or has had its work. Returns the work.</summary>
    public long Tighten(long cost, long allowed, bool certifies, StopSignal stop)
    {
        long before = Work;
        bool isLast = false;
        while (!isLast && Bound < cost)
        {
            Separate(stop);
            estimates.Add(Ascend(enough: cost - 1, stop));
            HasStalled = IsStalling(cost);
            isLast = HasStalled || Work - before >= allowed || stop.IsSet;
            if (isLast || estimates[^1] > cost - 1)
            {
                leaf.Keep(SquaresProof.Of(lp, certifies));
            }
        }

        return Work - before;
    }

    /// <summary>The two sides of its most telling pair. There are none if every pair is settled.</summary>
    public OpenCase[] Split()
    {
        if (MostTellingPair() is not var (a, b))
        {
            return [];
        }

        OpenCase Side(DenseCase child, bool isTogether) =>
            new(child, new DenseLp(lp, a, b, isTogether), rng.Fork());
        var (together, apart) = leaf.Split(a, b);
        return [Side(together, isTogether: true), Side(apart, isTogether: false)];
    }

    private void Separate(StopSignal stop)
    {
        if (estimates.Count == 0)
        {
            return;
        }

        lp.Tidy(rng);
        var table = new ShareTable(lp);
        separationWork += TriangleSeparator.Separate(lp, table, rng, stop);
        if (Depth > 0 || estimates.Count > TriangleRounds)
        {
            separationWork += new SquareSeparator(lp, table).Separate(rng, stop);
        }
    }

    private double Ascend(long enough, StopSignal stop)
    {
        double estimate = double.NegativeInfinity;
        for (int sweep = 0; sweep < SweepsPerRound && estimate <= enough && !stop.IsSet; sweep++)
        {
            lp.Recentre();
            if (sweep % SweepsPerMatrixStep == 1 && lp.Graph.Count <= Tuning.SemidefiniteNodes)
            {
                lp.AscendMatrix(stop);
            }

            lp.Sweep();
            estimate = lp.EstimateBound();
        }

        return estimate;
    }

    private bool IsStalling(long cost)
    {
        int patience = Depth == 0 ? RootPatience : Patience;
        if (estimates.Count <= patience)
        {
            return false;
        }

        double earlier = estimates[^(patience + 1)];
        return estimates[^1] - earlier <= LeastProgress * Math.Abs(cost - 1 - earlier);
    }

    // A pair in doubt between two nodes that save much. Parting a pair says less than joining it, so it leans to together.
    private (int A, int B)? MostTellingPair()
    {
        int count = lp.Graph.Count;
        double[] savings = [.. Enumerable.Range(0, count).Select(SavingOf)];
        (int, int)? best = null;
        double highest = -1;
        for (int a = 0, pair = 0; a < count; a++)
        {
            for (int b = 0; b < a; b++, pair++)
            {
                double share = lp[pair];
                double score = share * share * (1.000001 - share) * savings[a] * savings[b];
                if (lp.Sides[pair] == 0 && score > highest)
                {
                    best = (a, b);
                    highest = score;
                }
            }
        }

        return best;
    }

    private double SavingOf(int node)
    {
        var pairs = Enumerable.Range(0, lp.Graph.Count).Where(other => other != node).Select(other => PairIndex.Of(node, other));
        return Math.Max(lp.Graph.MeanWeight, pairs.Sum(pair => lp[pair] * lp.Graph.Weights[pair]));
    }
}
