using FairCut.Support;

namespace FairCut.Model;

/// <summary>One component as a graph of its own.</summary>
/// <param name="Graph">Its nodes and edges.</param>
/// <param name="Members">The node of the whole graph that each of its nodes is.</param>
/// <param name="Unit">What a weight of 1 here weighs in the whole graph.</param>
internal sealed record Part(CostGraph Graph, int[] Members, long Unit)
{
    /// <summary>What labels of the whole graph say of this part.</summary>
    public Partition Restrict(int[] labels, Workers workers)
    {
        int[] own = Labelling.Project(Members, labels);
        Labelling.Renumber(own);
        return new Partition(Graph, own, workers);
    }

    /// <summary>Gives each member the first member of its cluster as its label in the whole graph.</summary>
    public void WriteLabels(Partition partition, int[] labels)
    {
        var firstOf = Labelling.Filled(Graph.Count, Labelling.None);
        for (int place = 0; place < Members.Length; place++)
        {
            ref int first = ref firstOf[partition.Labels[place]];
            first = first == Labelling.None ? Members[place] : first;
            labels[Members[place]] = first;
        }
    }
}
