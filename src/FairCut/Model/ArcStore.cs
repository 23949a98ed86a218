using FairCut.Support;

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

    /// <summary>A smaller store for each worker of a contraction.</summary>
    public List<ArcStore> Drafts { get; } = [];

    /// <summary>Forgets the arcs. Pages that are never written take no memory, so asking for plenty at once is free.</summary>
    public void Reserve(int arcs)
    {
        if (Targets.Length < arcs)
        {
            (Targets, Gains, Pulls) = (Arrays.Unset<int>(arcs), Arrays.Unset<long>(arcs), Arrays.Unset<long>(arcs));
        }
    }

    /// <summary>Copies this store's first arcs to a range of another.</summary>
    public void CopyTo(ArcStore other, int start, int end)
    {
        Array.Copy(Targets, 0, other.Targets, start, end - start);
        Array.Copy(Gains, 0, other.Gains, start, end - start);
        Array.Copy(Pulls, 0, other.Pulls, start, end - start);
    }
}
