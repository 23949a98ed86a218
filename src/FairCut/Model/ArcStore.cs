namespace FairCut.Model;

/// <summary>
/// Room for the arcs of a contracted graph, which the next contraction into it writes over. On a large graph,
/// fresh arrays for every level would cost more in page faults than the contraction costs in work.
/// </summary>
internal sealed class ArcStore
{
    public int[] Targets { get; private set; } = [];

    public long[] Gains { get; private set; } = [];

    public long[] Pulls { get; private set; } = [];

    /// <summary>Pages that are never written take no memory, so asking for plenty at once is free.</summary>
    public void Reserve(int arcs)
    {
        if (Targets.Length < arcs)
        {
            (Targets, Gains, Pulls) = (GC.AllocateUninitializedArray<int>(arcs), GC.AllocateUninitializedArray<long>(arcs), GC.AllocateUninitializedArray<long>(arcs));
        }
    }
}
