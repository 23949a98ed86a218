using FairCut.Bounds.Total;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Bounds.Dense;

/// <summary>
/// Branch and cut with a share for every pair. A round is dear, but its bound is far stronger than
/// that of cycles where most pairs have a weight. It can be paused and taken up again.
/// </summary>
internal sealed class DenseSearch
{
    private const int MostNodes = 4000, MostDepth = 200;

    /// <summary>So many cases are tightened side by side, however many cores there are.</summary>
    private const int Batch = 8;

    /// <summary>About what an open case holds.</summary>
    private const long BytesPerPair = 100;

    /// <summary>With less work than so many steps of the matrix, or passes over all pairs, the bound is not yet worth having.</summary>
    private const int LeastSteps = 15, LeastPasses = 200;

    private readonly PairGraph pairs;
    private readonly IBestClustering best;
    private readonly bool certifies;
    private readonly DenseCase root = new(new BareBound(0));
    private readonly List<OpenCase> open;

    /// <param name="pairs">A graph that lists all its pairs.</param>
    /// <param name="best">The clustering to beat.</param>
    /// <param name="certifies">Whether the proof is kept for writing.</param>
    /// <param name="rng">The random generator.</param>
    public DenseSearch(PairGraph pairs, IBestClustering best, bool certifies, Rng rng)
    {
        this.pairs = pairs;
        this.best = best;
        this.certifies = certifies;
        open = [new OpenCase(root, new DenseLp(new DenseGraph(pairs)), rng.Fork())];
    }

    /// <summary>It knows nothing of a largest size, and would branch in vain where one binds.</summary>
    public static bool Suits(CostGraph graph, long work)
    {
        long pairs = (long)graph.Count * graph.Count / 2;
        bool hasManyWeights = graph.Repulsion > 0 || graph.Arcs.ArcCount > pairs / 4;
        bool isAffordable = graph.Count <= Tuning.SemidefiniteNodes
            ? work >= LeastSteps * DualMatrix.WorkOfStep(graph.Count)
            : work >= LeastPasses * pairs && graph.Count <= MostNodes && hasManyWeights;
        return isAffordable && graph.Sizes.Sum() <= graph.MaxSize;
    }

    /// <summary>Goes on for so much more work, and returns all that is proved.</summary>
    public TotalProof Run(long work, Context context)
    {
        while (work > 0 && open.Count > 0 && !context.Stop.IsSet)
        {
            var batch = TakeBatch();
            long cost = best.Cost;
            long each = work / batch.Count;
            long spent = context.Workers.Map(batch.Count, index =>
                batch[index].Tighten(cost, each, certifies, context.Stop)).Sum();
            context.Meter.Add(spent);
            work -= spent;
            batch.ForEach(tightened => PutBack(tightened, context.Stop));
        }

        return root.Gather(best.Cost, certifies);
    }

    private List<OpenCase> TakeBatch()
    {
        bool isCrowded = open.Count * BytesPerPair * PairIndex.CountAmong(pairs.Count) > Tuning.OpenCaseBytes;
        List<OpenCase> batch = [.. open.OrderBy(each => isCrowded ? -each.Depth : each.Bound).Take(Batch)];
        open.RemoveAll(batch.Contains);
        return batch;
    }

    private void PutBack(OpenCase tightened, StopSignal stop)
    {
        if (tightened.Bound < best.Cost && !stop.IsSet)
        {
            best.ImproveBy(pairs.Reweighted(edge => Leaning(tightened, pairs.Pairs[edge])));
        }

        if (tightened.Bound < best.Cost && tightened.Depth < MostDepth)
        {
            open.AddRange(tightened.HasStalled ? tightened.Split() : [tightened]);
        }
    }

    private static long Leaning(OpenCase tightened, Pair pair) => (long)(1000 * (tightened.ShareOf(pair.A, pair.B) - 0.5));
}
