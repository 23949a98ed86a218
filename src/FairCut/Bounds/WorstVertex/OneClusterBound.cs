using FairCut.Model;
using FairCut.Support;

namespace FairCut.Bounds.WorstVertex;

/// <summary>
/// Looks only at the cluster of one root. A member pays for its foes inside and its friends outside, and any other vertex at least
/// for its friends inside. If no set around the root keeps all of that within a cap, the optimum is above the cap.
/// </summary>
/// <remarks>
/// Two vertices together pay for a third whichever side it is on. That rules most vertices in or out, as in the bound of
/// Heidrich, Irmai and Andres (2024), and the search branches on the rest.
/// </remarks>
internal sealed class OneClusterBound(Problem problem, StopSignal stop)
{
    private const int Roots = 6, MostDepth = 100, MembersProbed = 12;

    private readonly CostGraph graph = problem.Uncontracted;
    private readonly PartialCluster cluster = new(problem);
    private readonly List<Step> steps = [];

    // The weights at the member that the others are weighed with.
    private readonly long[] gains = new long[problem.NodeOf.Length];
    private long cap, work, workLimit;

    public long Work => work;

    /// <param name="best">The bound to beat.</param>
    /// <param name="costs">Of each vertex in the best clustering.</param>
    /// <param name="allowed">The work to spend.</param>
    public VertexBound Raise(VertexBound best, long[] costs, long allowed)
    {
        IEnumerable<int> Highest(long[] values) => Enumerable.Range(0, graph.Count).OrderByDescending(v => values[v]).Take(Roots);
        int[] roots = [.. Highest(graph.Alone).Union(Highest(costs))];
        long worst = costs.Max();
        long end = work + allowed, step = Math.Max(1, worst / 200);

        // First by deduction alone, at every root. Then with branching, a step at a time, where that went furthest.
        var reached = roots.ToDictionary(root => root, _ => 0L);
        foreach (int root in roots)
        {
            for (long low = best.Value * 9 / 10, high = worst; high - low >= step && work < end && !stop.IsSet;)
            {
                long middle = low + (high - low) / 2;
                var found = Refute(root, middle, end, depth: 0);
                (low, high) = found is null ? (low, middle) : (reached[root] = middle + 1, high);
                best = found is null ? best : best.Or(found);
            }
        }

        foreach (int root in roots.OrderByDescending(root => reached[root]))
        {
            while (best.Value < worst
                && Refute(root, Math.Min(worst, best.Value + step) - 1, work + (end - work) / 2, MostDepth) is { } found)
            {
                best = found;
            }
        }

        return best;
    }

    private VertexBound? Refute(int root, long newCap, long end, int depth)
    {
        cap = newCap;
        workLimit = end;
        steps.Clear();
        cluster.Decide(root, isIn: true);
        bool isRefuted = Refute(depth);
        cluster.UndoTo(0);
        var proof = isRefuted ? steps.ToArray() : null;
        return proof is null ? null : new VertexBound(cap + 1, root, output =>
        {
            output.Start("witness").Node(root).End();
            Array.ForEach(proof, step => step.Write(output));
        });
    }

    private bool Refute(int depth)
    {
        while (work < workLimit && !stop.IsSet)
        {
            work += cluster.Decided.Count;
            if (cluster.Decided.FindIndex(v => cluster.LeastCost(v) > cap) is >= 0 and var at)
            {
                steps.Add(new Step("over", [cluster.Decided[at]]));
                return true;
            }

            int decided = cluster.Decided.Count;
            var (closest, isRefuted) = Probe();
            if (isRefuted || (cluster.Decided.Count == decided && (closest < 0 || depth == 0)))
            {
                return isRefuted;
            }

            if (cluster.Decided.Count == decided)
            {
                steps.Add(new Step("vertex", [closest]));
                cluster.Decide(closest, isIn: true);
                if (!Refute(depth - 1))
                {
                    return false;
                }

                cluster.UndoTo(decided);
                cluster.Decide(closest, isIn: false);
            }
        }

        return false;
    }

    // Tries both sides of each open friend of the members that have least room. Returns the vertex that came closest to failing on both.
    private (int Closest, bool IsRefuted) Probe()
    {
        int closest = -1;
        double highest = double.MinValue;
        var members = cluster.Decided.Where(cluster.IsIn)
            .OrderByDescending(v => cluster.LeastCost(v) + graph.Alone[v] / 4).Take(MembersProbed);
        foreach (int member in members.ToList())
        {
            long unlistedSum = Focus(member);
            foreach (int other in graph.ArcsOf(member).Targets)
            {
                if (!cluster.IsOpen(other))
                {
                    continue;
                }

                var (ifIn, ifOut) = PairCosts(member, other, unlistedSum);
                var notIn = Objection(member, other, isIn: true, ifIn);
                var notOut = Objection(member, other, isIn: false, ifOut);
                if ((notIn ?? notOut) is { } objection)
                {
                    steps.AddRange(new Step("vertex", [other], IsOutFirst: notIn is null), objection);
                    if (notIn is not null && notOut is { } both)
                    {
                        steps.Add(both);
                        Unfocus(member);
                        return (-1, true);
                    }

                    unlistedSum -= ShareIfUnlisted(other);
                    cluster.Decide(other, isIn: notIn is null);
                }
                else if ((double)ifIn * ifOut > highest)
                {
                    closest = other;
                    highest = (double)ifIn * ifOut;
                }
            }

            Unfocus(member);
        }

        return (closest, false);
    }

    private Step? Objection(int member, int other, bool isIn, long pairCost)
    {
        long between = isIn ? Push(gains[other]) : Pull(gains[other]);
        return cluster.Clashes(other, isIn) ? new Step("clash", [])
            : cluster.LeastCost(other, isIn) > cap ? new Step("over", [other])
            : cluster.LeastCost(member) + between > cap ? new Step("over", [member])
            : pairCost > 2 * cap ? new Step("over", [member, other])
            : null;
    }

    // Returns what the open vertices cost the member and a second member that has no edge to any of them.
    private long Focus(int member)
    {
        var arcs = graph.ArcsOf(member);
        long sum = 0;
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            gains[arcs.Targets[arc]] = arcs.Gain(arc);
            sum += cluster.IsOpen(arcs.Targets[arc]) ? ShareIfUnlisted(arcs.Targets[arc]) : 0;
        }

        work += 3 * arcs.Count;
        return sum;
    }

    private void Unfocus(int member)
    {
        foreach (int other in graph.ArcsOf(member).Targets)
        {
            gains[other] = 0;
        }
    }

    // The least that the member and an open vertex cost together, with that vertex in and with it out.
    private (long IfIn, long IfOut) PairCosts(int member, int other, long unlistedSum)
    {
        long ifIn = cluster.LeastCost(member) + cluster.LeastCost(other, isIn: true)
            + Push(gains[other]) + unlistedSum - ShareIfUnlisted(other);
        long ifOut = cluster.LeastCost(member) + cluster.LeastCost(other, isIn: false) + Pull(gains[other]);
        var arcs = graph.ArcsOf(other);
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            int third = arcs.Targets[arc];
            if (cluster.IsOpen(third))
            {
                long pull = Pull(gains[third]), push = Push(gains[third]);
                ifIn += Math.Min(push + Push(arcs.Gain(arc)), pull + arcs.Pull(arc)) - ShareIfUnlisted(third);
                ifOut += Math.Min(push + arcs.Pull(arc), pull);
            }
        }

        work += arcs.Count + 4;
        return (ifIn, ifOut);
    }

    private long ShareIfUnlisted(int third) => Math.Min(graph.Repulsion, Pull(gains[third]));

    private long Pull(long gain) => Math.Max(0, gain - graph.Repulsion);

    private long Push(long gain) => Math.Max(0, graph.Repulsion - gain);

    /// <summary>A line of the certificate.</summary>
    private sealed record Step(string Rule, int[] Vertices, bool IsOutFirst = false)
    {
        public void Write(Proofs.ProofWriter output) =>
            Vertices.Aggregate(output.Start(Rule), (line, vertex) => line.Node(vertex, IsOutFirst)).End();
    }
}
