using FairCut.Bounds.WorstCluster.Root;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Covering;

/// <summary>
/// Finds the least worst cost, which is the largest h(v). It always works on the nodes whose best known set costs the most,
/// since each of those must get either a cheaper set or a proof. A node within the bound proved so far needs neither.
/// </summary>
internal sealed class CoverSearch(CostGraph graph, Cover cover, bool isApprox)
{
    private const int LargestBatch = 256;

    /// <summary>How many nodes may be passed over for each root that a batch wants.</summary>
    private const int PassedPerRoot = 64;

    /// <summary>What a root may spend while a costlier one is open, since that one's bound may make it needless.</summary>
    private const long SideAllowance = 300_000;

    private readonly HashSet<int> tooHardAside = [];
    private RootSearch?[] searches = [];
    private int[] identity = [];
    private RootQueue waiting = null!;
    private long work;

    public long Bound { get; private set; }

    /// <summary>The node whose h(v) is at least <see cref="Bound"/>, once that is above zero.</summary>
    public int? Witness { get; private set; }

    public bool IsComplete => cover.Worst <= GoodEnough;

    private long GoodEnough => isApprox ? 2 * Bound : Bound;

    /// <summary>Goes on from where the last call ended, until all calls together have spent so much.</summary>
    /// <param name="workLimit">The work.</param>
    /// <param name="context">The cores, the stop signal and the meter.</param>
    /// <param name="onProgress">Told of a worst cost that the cover reaches or beats.</param>
    public void Run(long workLimit, Context context, Action<long> onProgress)
    {
        waiting = new RootQueue(cover);
        identity = Labelling.Identity(graph.Count, context.Workers);
        searches = new RootSearch?[context.Workers.Count];
        long before = work;
        int batch = 1;
        while (work < workLimit && !context.Stop.IsSet && Take(batch) is [var costliest, ..] roots)
        {
            onProgress(cover.Costs[costliest]);
            SearchTogether(roots, workLimit - work, context);
            batch = Math.Min(2 * batch, LargestBatch);
        }

        // The next step needs the memory.
        searches = [];
        identity = [];
        context.Meter.Add(work - before);
    }

    // The costliest node, then others that look worth a short try: one from each set, since a cheaper set often serves them all.
    private List<int> Take(int count)
    {
        List<int> roots = [];
        List<int> passed = [];
        HashSet<long> sets = [];
        while (roots.Count < count && passed.Count < PassedPerRoot * count && waiting.TryTake(GoodEnough, out int node))
        {
            bool isNewSet = sets.Add(cover.NameOfSet(node));
            bool isWorthTrying = roots.Count == 0 || !tooHardAside.Contains(node);
            var list = isNewSet && isWorthTrying ? roots : passed;
            list.Add(node);
        }

        passed.ForEach(waiting.PutBack);
        return roots;
    }

    // All roots of a batch see the same bound and are recorded in order, so the thread count changes nothing.
    private void SearchTogether(List<int> roots, long workLeft, Context context)
    {
        var results = new RootResult[roots.Count];
        context.Workers.For(roots.Count, (index, worker) =>
            results[index] = Search(roots[index], index == 0 ? workLeft : SideAllowance, worker, context));
        for (int index = 0; index < roots.Count; index++)
        {
            Record(roots[index], results[index], wasAside: index > 0);
        }
    }

    // A root that sheds a quarter of its cost steps back, since others may now be costlier.
    private RootResult Search(int root, long workLimit, int worker, Context context)
    {
        long cost = cover.Costs[root];
        long lowEnough = Math.Max(GoodEnough, cost - 1 - cost / 4);
        var search = searches[worker] ??= new RootSearch(graph, identity, isApprox);
        return search.Run(root, cost, lowEnough, workLimit, context.Workers, context.Stop, cover.SetOf(root));
    }

    private void Record(int root, RootResult result, bool wasAside)
    {
        work += result.Work;
        if (result.Bound > Bound)
        {
            Bound = result.Bound;
            Witness = root;
        }

        // A root that had all the work it wanted and found nothing is not put back.
        if (result.Members is { } cheaper)
        {
            cover.Add(cheaper, result.Cost);
            waiting.PutBack(root);
        }
        else if (wasAside && tooHardAside.Add(root))
        {
            waiting.PutBack(root);
        }
    }
}
