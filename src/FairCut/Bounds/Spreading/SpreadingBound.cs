using FairCut.Model;
using FairCut.Proofs;

namespace FairCut.Bounds.Spreading;

/// <summary>
/// Bounds the total where a cluster pays for its mass squared, or may hold only so much. Each pair sends what it would
/// pay together along a path. In any clustering that is either paid, or crosses a cut edge.
/// </summary>
internal sealed class SpreadingBound
{
    /// <summary>The first version of the certificate that has this rule.</summary>
    public const int Version = 4;

    private const int MostPasses = 60, LeastPasses = 16, MostShare = 24;

    /// <summary>How fast lengths move, in hundredths, where pairs repel and where parts have a capacity.</summary>
    private const int RepelledStep = 70, BalancedStep = 200;

    private readonly SignedGraph input;
    private readonly SpreadingGraph graph;
    private readonly long capacity, mass;

    private SpreadingBound(Problem problem)
    {
        input = problem.Input;
        graph = new SpreadingGraph(input, problem.Uncontracted.Sizes);
        mass = graph.Masses.Sum(own => (long)own);
        capacity = Math.Min(mass, problem.Graph.MaxSize);
    }

    /// <summary>The bound and its proof. Null if so little work would give none worth having.</summary>
    /// <param name="problem">Its unlisted pairs repel, or its clusters have a largest size.</param>
    /// <param name="best">A clustering of low total, which tells how large the trees will be.</param>
    /// <param name="work">About how much to spend.</param>
    /// <param name="context">The cores, the stop signal and the meter.</param>
    public static (long Bound, Evidence Evidence)? Of(Problem problem, Partition best, long work, Context context)
    {
        double all = best.Graph.Masses.Sum(own => (double)own);
        double clusterShare = best.Occupancy.Masses.Sum(own => (double)own * own) / (all * all);

        // A tree holds a few clusters, and a group of senders is seldom full.
        double passWork = 1.5 * problem.Input.VertexCount * Math.Min(1, 4 * clusterShare) * problem.Uncontracted.Volume;
        int share = (int)Math.Clamp(Math.Ceiling(MostPasses * passWork / work), 1, MostShare);
        if (all is 0 or > SpreadingGraph.MostMass || LeastPasses * passWork / share > work)
        {
            return null;
        }

        var bound = new SpreadingBound(problem);
        return bound.Route(bound.RoutingFor(problem.TotalApart - best.Saving, share), work, context);
    }

    // Under a capacity any price is sound. About half of a known total, over the most that all squares can be, routes
    // best.
    private Routing RoutingFor(long total, int share)
    {
        if (input.Repulsion > 0)
        {
            return new Routing(MostPasses, share, RepelledStep, input.Repulsion, Denominator: 2);
        }

        return new Routing(MostPasses, share, BalancedStep, Math.Max(1, total), 2 * mass * capacity);
    }

    private (long Bound, Evidence Evidence)? Route(Routing routing, long work, Context context)
    {
        var router = new Router(graph, routing, context.Workers);
        (long Bound, int Passes, long Price) best = (0, 0, 0);
        for (int pass = 1; pass <= routing.Passes && router.Work < work && router.Pass(pass, context.Stop); pass++)
        {
            // The same flow may prove more at a price a little off the one that it was routed for.
            foreach (int percent in input.Repulsion > 0 ? [100] : (int[])[70, 80, 90, 100, 110, 125])
            {
                long price = (long)((Int128)routing.Price * percent / 100);
                long bound = BoundAt(price, routing.Denominator, router, weights: pass * (pass + 1) / 2);
                best = bound > best.Bound ? (bound, pass, price) : best;
            }
        }

        context.Meter.Add(router.Work);
        long[] numbers = [best.Passes, routing.Share, routing.Step, routing.Price, routing.Denominator, best.Price];
        return best.Bound == 0 ? null : (best.Bound, new Evidence(output => output.Line("spread", numbers), Version));
    }

    private long BoundAt(long price, long denominator, Router router, long weights)
    {
        Int128 scale = (Int128)denominator * weights;
        Int128 squares = input.Repulsion > 0 ? graph.Masses.Sum(own => (long)own * own) : mass * capacity;
        Int128 sum = price * (router.Sent - weights * squares);
        foreach (var (edge, (a, b, gain)) in graph.Edges.Index())
        {
            sum -= Int128.Max(0, (Int128)price * router.Loads[edge] - scale * gain);
            sum -= scale * Math.Min(gain, input.Repulsion * graph.Masses[a] * graph.Masses[b]);
        }

        return (long)((Int128.Max(0, sum) + scale - 1) / scale);
    }
}
