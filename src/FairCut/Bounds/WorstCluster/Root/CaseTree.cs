namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>
/// The cases that a search has split into. It is filled in as the search goes, and is whole once the search has proved
/// its goal.
/// </summary>
internal sealed class CaseTree
{
    /// <summary>The place that this case splits on, if it has sides.</summary>
    public int Place { get; private set; }

    public CaseTree? Out { get; private set; }

    public CaseTree? In { get; private set; }

    /// <summary>Whether the places that are in break a rule.</summary>
    public bool IsClash { get; set; }

    /// <summary>The network on which this case and those below it are settled, unless that is the parent's.</summary>
    public NetworkPlan? Plan { get; set; }

    public void Split(int place) => (Place, Out, In) = (place, new CaseTree(), new CaseTree());

    /// <summary>Takes the cases of a search that settled this one on a network of its own.</summary>
    public void SettleBy(CaseTree search, NetworkPlan plan) => (Place, Out, In, Plan) = (search.Place, search.Out, search.In, plan);
}

/// <summary>How to build a network again.</summary>
/// <param name="Edges">Its edges and own costs.</param>
/// <param name="Price">What each vertex is charged in place of the cost of size, if it is priced.</param>
/// <param name="Build">Builds it.</param>
internal sealed record NetworkPlan(RegionEdges Edges, long? Price, Func<Flow.Network> Build);
