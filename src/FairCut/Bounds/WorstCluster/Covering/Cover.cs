using FairCut.Model;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Covering;

/// <summary>
/// For each node, the cheapest known set that holds it. Sets may overlap; <see cref="Uncrossing"/> makes clusters of
/// them.
/// </summary>
/// <param name="graph">At first each of its nodes is alone.</param>
/// <param name="workers">The cores.</param>
internal sealed class Cover(CostGraph graph, Workers workers)
{
    private const int Alone = 0;

    // Sets come in families, from 1, so that millions of clusters are a few arrays to the garbage collector. A family
    // of one set has no labels.
    private readonly List<(Groups Sets, int[]? Labels)> families = [default];
    private readonly int[] familyOf = Arrays.Zeroed<int>(graph.Count);

    public long[] Costs { get; } = Arrays.CopyOf(graph.Alone, workers);

    /// <summary>Some partition has no cluster that costs more than this.</summary>
    public long Worst => Arrays.Largest(0, Costs);

    /// <summary>The same for two nodes just if they have the same set.</summary>
    public long NameOfSet(int node) => ((long)familyOf[node] << 32) + (familyOf[node] == Alone ? node : NumberOfSet(node));

    public IReadOnlyList<int> SetOf(int node) =>
        familyOf[node] == Alone ? [node] : families[familyOf[node]].Sets.SegmentOf(NumberOfSet(node));

    /// <summary>A way to bring any partition within a cap, which must be at least <see cref="Worst"/>.</summary>
    public Func<Partition, Partition> MendingTo(long cap) => partition => Uncrossing.Complete(partition, this, cap, workers);

    /// <summary>Adds the clusters of a partition, which must not change afterwards.</summary>
    public void Add(Partition partition)
    {
        families.Add((Groups.ByLabel(partition.Labels, partition.Costs.Length, workers), partition.Labels));
        workers.Pass(Costs.Length, (start, end) =>
        {
            for (int node = start; node < end; node++)
            {
                OfferLatest(node, partition.Costs[partition.Labels[node]]);
            }
        });
    }

    public void Add(int[] members, long cost)
    {
        families.Add((new Groups([0, members.Length], members), null));
        foreach (int node in members)
        {
            OfferLatest(node, cost);
        }
    }

    private int NumberOfSet(int node) => families[familyOf[node]].Labels?[node] ?? 0;

    private void OfferLatest(int node, long cost)
    {
        if (cost < Costs[node])
        {
            Costs[node] = cost;
            familyOf[node] = families.Count - 1;
        }
    }
}
