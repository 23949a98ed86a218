using FairCut.Support;

namespace FairCut.Model;

/// <summary>
/// Room for the arcs of a contracted graph, which the next contraction into it writes over. On a large graph,
/// fresh arrays for every level would cost more in page faults than the contraction costs in work.
/// </summary>
internal sealed class ArcStore
{
    private readonly Stack<ArcStore> drafts = new();

    public int[] Targets { get; private set; } = [];

    public long[] Gains { get; private set; } = [];

    public long[] Pulls { get; private set; } = [];

    /// <summary>Forgets the arcs. Pages that are never written take no memory, so asking for plenty at once is free.</summary>
    public void Reserve(int arcs)
    {
        if (Targets.Length < arcs)
        {
            Targets = Arrays.Unset<int>(arcs);
            Gains = Arrays.Unset<long>(arcs);
            Pulls = Arrays.Unset<long>(arcs);
        }
    }

    /// <summary>A smaller store for one job of a contraction.</summary>
    public ArcStore BorrowDraft()
    {
        lock (drafts)
        {
            return drafts.TryPop(out var draft) ? draft : new ArcStore();
        }
    }

    /// <summary>Copies a draft's first arcs to a range of this store, and takes the draft back.</summary>
    public void Place(ArcStore draft, int start, int end)
    {
        Array.Copy(draft.Targets, 0, Targets, start, end - start);
        Array.Copy(draft.Gains, 0, Gains, start, end - start);
        Array.Copy(draft.Pulls, 0, Pulls, start, end - start);
        lock (drafts)
        {
            drafts.Push(draft);
        }
    }
}
