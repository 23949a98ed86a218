using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search;

/// <summary>Recombines two partitions. The child is at least as good as both, and keeps any cap that both keep.</summary>
internal static class Crossover
{
    /// <summary>Searches again on the graph whose nodes are the groups on which both parents agree.</summary>
    public static Partition Overlay(Partition first, Partition second, Cap cap, Context context)
    {
        var groupOf = new int[first.Labels.Length];
        var groups = new Dictionary<(int, int), int>();
        for (int node = 0; node < groupOf.Length; node++)
        {
            var both = (first.Labels[node], second.Labels[node]);
            groupOf[node] = groups.TryAdd(both, groups.Count) ? groups.Count - 1 : groups[both];
        }

        var coarse = Contraction.Of(first.Graph, groupOf, groups.Count, context.Workers);
        Partition Improved(Partition parent) =>
            Multilevel.Cycle(new Partition(coarse, Labelling.Lift(groupOf, groups.Count, parent.Labels), context.Workers), cap, context);

        var child = Patchwork(Improved(first), Improved(second), context.Workers);
        return new Partition(first.Graph, Labelling.Project(groupOf, child.Labels), context.Workers);
    }

    /// <summary>
    /// Where the parents enclose the same nodes, either one's clusters can stand in for the other's.
    /// The child takes the better parent in each such patch, and the first on a tie.
    /// </summary>
    public static Partition Patchwork(Partition first, Partition second, Workers workers)
    {
        // The second parent's clusters are numbered after the first's.
        long[] firstSavings = first.Savings(workers);
        long[] secondSavings = second.Savings(workers);
        int shift = firstSavings.Length;
        var labels = Arrays.Unset<int>(first.Labels.Length);
        var patches = new DisjointSets(shift + secondSavings.Length, workers);
        workers.Pass(labels.Length, (start, end) =>
        {
            for (int node = start; node < end; node++)
            {
                patches.Union(first.Labels[node], shift + second.Labels[node]);
            }
        });

        int[] patchOf = patches.ToLabels(out int patchCount);
        var advantage = Arrays.Zeroed<long>(patchCount);
        for (int cluster = 0; cluster < patchOf.Length; cluster++)
        {
            advantage[patchOf[cluster]] += cluster < shift ? -firstSavings[cluster] : secondSavings[cluster - shift];
        }

        workers.Pass(labels.Length, (start, end) =>
        {
            for (int node = start; node < end; node++)
            {
                labels[node] = advantage[patchOf[first.Labels[node]]] > 0 ? shift + second.Labels[node] : first.Labels[node];
            }
        });

        Labelling.Renumber(labels);
        return new Partition(first.Graph, labels, workers);
    }
}
