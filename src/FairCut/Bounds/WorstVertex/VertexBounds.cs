using FairCut.Bounds.Total;
using FairCut.Bounds.WorstVertex.Hubs;
using FairCut.Model;
using FairCut.Search.Vertex;
using FairCut.Support;

namespace FairCut.Bounds.WorstVertex;

/// <summary>The bounds on the worst vertex. Each can be taken up again with more work.</summary>
internal sealed class VertexBounds
{
    private readonly Problem problem;
    private readonly int? parts;
    private readonly PairGraph pairs;
    private readonly OneClusterBound oneCluster;
    private HubBound? hubs;
    private SharesBound? shares;

    /// <summary>Starts with the bottleneck bound, which is quick.</summary>
    public VertexBounds(Problem problem, int? parts, Context context)
    {
        this.problem = problem;
        this.parts = parts;
        pairs = new PairGraph(problem.Uncontracted, context.Stop, parts, problem.MustLink);
        oneCluster = new OneClusterBound(problem, context.Stop);
        Proved = BottleneckBound.Of(pairs, context.Stop);
        context.Meter.Add(problem.Graph.Volume + 16L * pairs.Pairs.Length);
    }

    public VertexBound Proved { get; private set; }

    /// <summary>Also returns labels that follow the hubs' best case.</summary>
    public int[] RaiseByHubs(long worst, long work, Context context)
    {
        hubs ??= new HubBound(problem.Uncontracted, parts);
        long before = hubs.Work;
        Proved = Proved.Or(hubs.Raise(worst, work, context.Stop));
        context.Meter.Add(hubs.Work - before);
        return hubs.Suggest();
    }

    /// <summary>
    /// Two bounds side by side. The shares are set up from the best clustering, so a better one may call for a new
    /// start.
    /// </summary>
    public VertexBound Raise(Partition best, long clusterWork, long sharesWork, bool startsAnew, Context context)
    {
        long[] costs = VertexCosts.Of(problem, best);
        if (startsAnew || shares is null)
        {
            shares = new SharesBound(pairs, Labelling.Project(problem.NodeOf, best.Labels), costs.Max(),
                context.Rng.Fork());
        }

        long before = oneCluster.Work + shares.Work;
        var byCluster = Proved;
        var byShares = Proved;
        context.Workers.Both(
            () => byCluster = oneCluster.Raise(Proved, costs, clusterWork),
            () => byShares = shares.Raise(Proved, sharesWork, context.Stop));
        context.Meter.Add(oneCluster.Work + shares.Work - before);
        return Proved = Proved.Or(byCluster).Or(byShares);
    }
}
