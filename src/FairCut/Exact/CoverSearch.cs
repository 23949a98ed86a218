using FairCut.Model;
using FairCut.Support;

namespace FairCut.Exact;

/// <summary>
/// Finds the least worst cost, which is the largest h(v). Nodes are taken by the falling cost of their best known set, and
/// each needs only some set within the bound proved so far. So the first few searches raise the bound and most nodes need none.
/// </summary>
internal sealed class CoverSearch(CostGraph graph, Cover cover, Method method, Workers workers, StopSignal stop)
{
    private const int LargestBatch = 32;

    /// <summary>A root's allowance in the first pass. A root that needs more waits, since a later bound may make it needless.</summary>
    private readonly long firstAllowance = 20_000_000 + 100L * graph.Arcs.ArcCount;

    private readonly RootSearch?[] searches = new RootSearch?[workers.Count];
    private readonly int[] identity = Labelling.Identity(graph.Count);
    private long work;

    public long Bound { get; private set; }

    /// <summary>The node whose h(v) is at least <see cref="Bound"/>, once that is above zero.</summary>
    public int? Witness { get; private set; }

    public bool IsComplete => cover.Worst <= GoodEnough;

    private long GoodEnough => method == Method.Approx ? 2 * Bound : Bound;

    /// <summary>The steps do not depend on the effort, which only says where they end. So more effort is never worse.</summary>
    /// <param name="effort">How much work to spend.</param>
    /// <param name="onProgress">Told of a worst cost that the cover reaches or beats.</param>
    public void Run(Effort effort, Action<long> onProgress)
    {
        // Flows alone take polynomial time, and the factor of two is promised at every effort.
        long workLimit = method == Method.Approx ? long.MaxValue : WorkLimit(effort);
        for (long allowance = method == Method.Approx ? workLimit : firstAllowance; ; allowance *= 4)
        {
            var waiting = WaitingNodes();
            long unresolved = 0;
            for (int batch = 1; waiting.Count > 0 && work < workLimit && !stop.IsSet; batch = Math.Min(2 * batch, LargestBatch))
            {
                // The batch shrinks again after a costly search, so the work limit is not overshot by many of them.
                long before = work;
                var roots = Take(waiting, batch);
                SearchTogether(roots, allowance);
                roots.ForEach(root => unresolved = Math.Max(unresolved, cover.Costs[root]));
                batch = work - before > allowance ? 1 : batch;
                onProgress(Math.Max(Math.Max(unresolved, GoodEnough), waiting.TryPeek(out _, out long priority) ? -priority : 0));
            }

            if (method == Method.Approx || IsComplete || work >= workLimit || stop.IsSet)
            {
                return;
            }
        }
    }

    private long WorkLimit(Effort effort) => effort switch
    {
        Effort.Fast => 10 * firstAllowance,
        Effort.Default => 3_000_000_000 + 10 * firstAllowance,
        _ => 20_000_000_000 + 100 * firstAllowance,
    };

    private PriorityQueue<int, long> WaitingNodes()
    {
        var waiting = new PriorityQueue<int, long>();
        for (int node = 0; node < graph.Count; node++)
        {
            if (cover.Costs[node] > GoodEnough)
            {
                waiting.Enqueue(node, -cover.Costs[node]);
            }
        }

        return waiting;
    }

    private List<int> Take(PriorityQueue<int, long> waiting, int count)
    {
        var roots = new List<int>();
        while (roots.Count < count && waiting.TryDequeue(out int node, out long priority))
        {
            if (-priority <= GoodEnough)
            {
                waiting.Clear();
            }
            else if (cover.Costs[node] == -priority)
            {
                roots.Add(node);
            }
            else if (cover.Costs[node] > GoodEnough)
            {
                waiting.Enqueue(node, -cover.Costs[node]);
            }
        }

        return roots;
    }

    // All roots of a batch see the same bound and are recorded in order, so the thread count changes nothing.
    private void SearchTogether(List<int> roots, long allowance)
    {
        var results = new RootResult[roots.Count];
        workers.For(roots.Count, (index, worker) =>
        {
            var search = searches[worker] ??= new RootSearch(graph, identity, method);
            results[index] = search.Run(roots[index], cover.Costs[roots[index]], GoodEnough, allowance, stop);
        });

        for (int index = 0; index < roots.Count; index++)
        {
            var result = results[index];
            work += result.Work;
            Tuning.Log($"root {roots[index]} bound {result.Bound} cost {result.Cost} size {result.Members?.Length} work {result.Work}");
            cover.Add(result.Members ?? [], result.Cost);
            if (result.Bound > Bound)
            {
                (Bound, Witness) = (result.Bound, roots[index]);
            }
        }
    }
}
