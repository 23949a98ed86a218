using FairCut.Model;
using FairCut.Support;

namespace FairCut.WorstCluster.Covering;

/// <summary>For each node, the cheapest known set that holds it. Sets may overlap; <see cref="Uncrossing"/> makes clusters of them.</summary>
/// <param name="graph">At first each of its nodes is alone.</param>
internal sealed class Cover(CostGraph graph)
{
    // Null where the node alone is the set.
    private readonly int[]?[] sets = new int[graph.Count][];

    public long[] Costs { get; } = Arrays.CopyOf(graph.Alone);

    /// <summary>Some partition has no cluster that costs more than this.</summary>
    public long Worst => Costs.Length == 0 ? 0 : Costs.Max();

    public int[] SetOf(int node) => sets[node] ?? [node];

    /// <summary>A way to bring any partition within a cap, which must be at least <see cref="Worst"/>.</summary>
    public Func<Partition, Workers, Partition> MendingTo(long cap) => (partition, workers) => Uncrossing.Complete(partition, this, cap, workers);

    public void Add(Partition partition, Workers workers)
    {
        var clusters = Groups.ByLabel(partition.Labels, partition.Costs.Length, workers);
        workers.Pass(clusters.Count, (start, end) =>
        {
            for (int cluster = start; cluster < end; cluster++)
            {
                if (clusters[cluster].Length > 1)
                {
                    Add(clusters[cluster].ToArray(), partition.Costs[cluster]);
                }
            }
        });
    }

    public void Add(int[] members, long cost)
    {
        foreach (int node in members)
        {
            if (cost < Costs[node])
            {
                (Costs[node], sets[node]) = (cost, members);
            }
        }
    }
}
