using FairCut.Model;
using FairCut.Objectives.WorstCluster.Root;
using FairCut.Support;

namespace FairCut.Objectives.WorstCluster.Covering;

/// <summary>
/// Finds the least worst cost, which is the largest h(v). It always works on the nodes whose best known set costs the most,
/// since each of those must get either a cheaper set or a proof. A node within the bound proved so far needs neither.
/// </summary>
internal sealed class CoverSearch(CostGraph graph, Cover cover, Method method, Workers workers, StopSignal stop)
{
    private const int LargestBatch = 256;

    /// <summary>What a root may spend while a costlier one is open, since that one's bound may make it needless.</summary>
    private const long SideAllowance = 300_000;

    private readonly RootSearch?[] searches = new RootSearch?[workers.Count];
    private readonly int[] identity = Labelling.Identity(graph.Count, workers);
    private readonly RootQueue waiting = new(cover);
    private readonly HashSet<int> tooHardAside = [];
    private long work;

    public long Bound { get; private set; }

    /// <summary>The node whose h(v) is at least <see cref="Bound"/>, once that is above zero.</summary>
    public int? Witness { get; private set; }

    public bool IsComplete => cover.Worst <= GoodEnough;

    private long GoodEnough => method == Method.Approx ? 2 * Bound : Bound;

    /// <summary>The steps do not depend on the effort, which only says where they end. So more effort is never worse.</summary>
    /// <param name="effort">How much work to spend.</param>
    /// <param name="seed">Adds the first sets to the cover.</param>
    /// <param name="onProgress">Told of a worst cost that the cover reaches or beats.</param>
    public void Run(Effort effort, Action seed, Action<long> onProgress)
    {
        long workLimit = WorkLimit(effort);
        int batch = SearchWhileSeeding(seed, workLimit, onProgress) ? 2 : 1;
        while (work < workLimit && !stop.IsSet && Take(batch) is [var costliest, ..] roots)
        {
            onProgress(cover.Costs[costliest]);
            SearchTogether(roots, workLimit - work);
            batch = Math.Min(2 * batch, LargestBatch);
        }

        // The next stage needs the room. If it put its first arrays among the dead networks, their pages could not be handed back.
        Array.Clear(searches);
        if (!graph.IsModest)
        {
            GC.Collect();
        }
    }

    // The node that costs most alone is the first root, unless the seeds lower its cost. So its search starts at once, and is dropped if they do.
    private bool SearchWhileSeeding(Action seed, long workLimit, Action<long> onProgress)
    {
        long cost = cover.Worst;
        var (root, isFirst, result) = (Array.IndexOf(cover.Costs, cost), false, default(RootResult?));
        using var drop = CancellationTokenSource.CreateLinkedTokenSource(stop.Cancellation);
        var signal = new StopSignal(stop.Remaining, drop.Token);
        void Seed()
        {
            try
            {
                seed();
                onProgress(cover.Worst);
                isFirst = cost > 0 && cover.Costs[root] == cost;
            }
            finally
            {
                if (!isFirst)
                {
                    drop.Cancel();
                }
            }
        }

        // Side by side, the two take the memory of both.
        (graph.IsModest && cost > 0 ? workers : Workers.Single).Both(
            Seed, () => result = signal.IsSet ? null : Search(root, cost, [root], workLimit, worker: 0, signal));
        if (!isFirst || result is not { } found)
        {
            return false;
        }

        waiting.TakeFirst(root);
        Record(root, found, wasAside: false);
        return true;
    }

    private long WorkLimit(Effort effort) => effort switch
    {
        Effort.Fast => 100_000_000 + 300 * graph.Volume,
        Effort.Default => 2_000_000_000 + 600 * graph.Volume,
        _ => 12_000_000_000 + 6000 * graph.Volume,
    };

    // The costliest node, then others that look worth a short try: one from each set, since a cheaper set often serves them all.
    private List<int> Take(int count)
    {
        var (roots, passed, sets) = (new List<int>(), new List<int>(), new HashSet<long>());
        while (roots.Count < count && passed.Count < 64 * count && waiting.TryTake(GoodEnough, out int node))
        {
            (sets.Add(cover.NameOfSet(node)) && (roots.Count == 0 || !tooHardAside.Contains(node)) ? roots : passed).Add(node);
        }

        passed.ForEach(waiting.PutBack);
        return roots;
    }

    // All roots of a batch see the same bound and are recorded in order, so the thread count changes nothing.
    private void SearchTogether(List<int> roots, long workLeft)
    {
        var results = new RootResult[roots.Count];
        workers.For(roots.Count, (index, worker) => results[index] =
            Search(roots[index], cover.Costs[roots[index]], cover.SetOf(roots[index]), index == 0 ? workLeft : SideAllowance, worker, stop));
        for (int index = 0; index < roots.Count; index++)
        {
            Record(roots[index], results[index], wasAside: index > 0);
        }
    }

    // A root that sheds a quarter of its cost steps back, since others may now be costlier.
    private RootResult Search(int root, long cost, IReadOnlyList<int> set, long workLimit, int worker, StopSignal signal)
    {
        var search = searches[worker] ??= new RootSearch(graph, identity, method);
        return search.Run(root, cost, Math.Max(GoodEnough, cost - 1 - cost / 4), workLimit, workers, signal, set);
    }

    private void Record(int root, RootResult result, bool wasAside)
    {
        work += result.Work;
        if (result.Members is { } cheaper)
        {
            cover.Add(cheaper, result.Cost);
        }

        (Bound, Witness) = result.Bound > Bound ? (result.Bound, root) : (Bound, Witness);

        // A root that had all the work it wanted and found nothing is not put back.
        if (result.Members is not null || (wasAside && tooHardAside.Add(root)))
        {
            waiting.PutBack(root);
        }
    }
}
