using FairCut.Model;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>A cheapest set is connected, so under a largest size k it lies within k − 1 positive edges of its root.</summary>
internal static class Reach
{
    /// <summary>Looking further would seldom pay: a graph that widens fast has no node out of reach.</summary>
    private const int MostVolume = 1 << 18;

    /// <summary>The nodes within reach, or null if they have more arcs than the given volume.</summary>
    public static HashSet<int>? Of(CostGraph graph, int root, long volume)
    {
        HashSet<int> reached = [root];
        List<int> layer = [root];
        long arcsLeft = Math.Min(volume, MostVolume);
        for (int steps = 1; steps < graph.MaxSize && layer.Count > 0; steps++)
        {
            var next = new List<int>();
            foreach (int node in layer)
            {
                var arcs = graph.ArcsOf(node);
                if ((arcsLeft -= arcs.Count + 1) < 0)
                {
                    return null;
                }

                for (int arc = 0; arc < arcs.Count; arc++)
                {
                    if (arcs.Pull(arc) > 0 && reached.Add(arcs.Targets[arc]))
                    {
                        next.Add(arcs.Targets[arc]);
                    }
                }
            }

            layer = next;
        }

        return reached;
    }
}
