using FairCut.Model;

namespace FairCut.WorstCluster.Root;

/// <summary>
/// A lower bound on any set that holds both the root and one other node. Each third node is either outside, and its
/// pull on the two is cut, or inside, and its push on the two is paid. Where unlisted pairs repel, this rules out
/// nearly every node that does not share most of the root's neighbours.
/// </summary>
internal sealed class PairBound(CostGraph graph, int[] identity)
{
    private readonly GrowingSet rootAlone = new(graph, identity);
    private int root;
    private long rootShare;

    public void Reset(int newRoot)
    {
        root = newRoot;
        rootAlone.Reset([root]);
        rootShare = graph.Alone[root];
        var arcs = graph.ArcsOf(root);
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            rootShare += ShareIfUnlisted(arcs.Targets[arc]) - arcs.Pull(arc);
        }
    }

    /// <summary>Without repulsion, the bound says next to nothing about a node that has no tie to the root.</summary>
    public bool CanTell(int node) => graph.Repulsion > 0 || rootAlone.LinkTo(node) is not { Gain: 0, Pull: 0 } || !rootAlone.Allows(node);

    public long With(int node)
    {
        if (!rootAlone.Allows(node))
        {
            return long.MaxValue;
        }

        long bound = rootShare - ShareIfUnlisted(node) + PushOnRoot(node) + graph.Alone[node];
        var arcs = graph.ArcsOf(node);
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            int third = arcs.Targets[arc];
            long pull = arcs.Pull(arc);
            bound -= pull;
            if (third != root)
            {
                long push = pull - arcs.Gain(arc) + graph.Repulsion * graph.Sizes[node] * graph.Sizes[third];
                bound += Math.Min(rootAlone.LinkTo(third).Pull + pull, PushOnRoot(third) + push) - ShareIfUnlisted(third);
            }
        }

        return bound;
    }

    private long PushOnRoot(int node)
    {
        var link = rootAlone.LinkTo(node);
        return link.Pull - link.Gain + graph.Repulsion * graph.Sizes[root] * graph.Sizes[node];
    }

    // The least that a third node adds when it has no edge to the other node.
    private long ShareIfUnlisted(int third) =>
        Math.Min(rootAlone.LinkTo(third).Pull, PushOnRoot(third) + graph.Repulsion * graph.Sizes[third]);
}
