using FairCut.Proofs;

namespace FairCut.Bounds.WorstVertex.Hubs;

/// <summary>All clusterings that group some hubs in one way.</summary>
/// <param name="Hubs">Vertices, in the order in which they were placed.</param>
/// <param name="Clusters">For each hub. A new cluster takes the next number.</param>
/// <param name="Shares">For each hub.</param>
/// <param name="Bound">What those shares prove.</param>
internal sealed record HubCase(int[] Hubs, int[] Clusters, long[] Shares, long Bound)
{
    /// <summary>One for each cluster that the next hub may have, once it is split.</summary>
    public HubCase[] Children { get; set; } = [];

    /// <summary>Writes only as much of the tree as a bound needs.</summary>
    public void Write(ProofWriter output, long bound)
    {
        if (Bound < bound)
        {
            output.Start("place").Node(Children[0].Hubs[^1]).End();
            Array.ForEach(Children, child => child.Write(output, bound));
            return;
        }

        output.Start("mean");
        foreach (var (hub, share) in Hubs.Zip(Shares))
        {
            output.Number(share).Node(hub);
        }

        output.End();
    }
}
