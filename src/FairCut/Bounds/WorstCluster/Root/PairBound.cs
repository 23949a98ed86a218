using System.Runtime.CompilerServices;
using FairCut.Model;

namespace FairCut.Bounds.WorstCluster.Root;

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
            rootShare += TieOf(arcs.Targets[arc]).ShareIfUnlisted - arcs.Pull(arc);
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

        var own = TieOf(node);
        long bound = rootShare - own.ShareIfUnlisted + own.Push + graph.Alone[node];
        var arcs = graph.ArcsOf(node);
        long size = graph.Sizes[node];
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            int third = arcs.Targets[arc];
            var tie = TieOf(third);
            long pull = arcs.Pull(arc), push = pull - arcs.Gain(arc) + size * tie.Repulsion;
            bound += (third == root ? 0 : Lesser(tie.Pull + pull, tie.Push + push) - tie.ShareIfUnlisted) - pull;
        }

        return bound;
    }

    // Signs are too random to predict, and a wrong guess would keep the cache misses from overlapping.
    private static long Lesser(long a, long b) => b + ((a - b) & ((a - b) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Tie TieOf(int node)
    {
        var link = rootAlone.LinkTo(node);
        long repulsion = graph.Repulsion == 0 ? 0 : graph.Repulsion * graph.Sizes[node];
        return new Tie(link.Pull, link.Pull - link.Gain + repulsion * graph.Sizes[root], repulsion);
    }

    /// <summary>A node's pull and push on the root, and its repulsion of one vertex.</summary>
    private readonly record struct Tie(long Pull, long Push, long Repulsion)
    {
        /// <summary>The least that it adds as a third node when it has no edge to the other node.</summary>
        public long ShareIfUnlisted => Lesser(Pull, Push + Repulsion);
    }
}
