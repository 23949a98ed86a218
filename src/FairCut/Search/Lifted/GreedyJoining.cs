using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search.Lifted;

/// <summary>Greedy additive contraction: while two clusters that touch would gain by joining, the two that gain most do.</summary>
internal sealed class GreedyJoining
{
    private readonly CostGraph graph;

    // For each cluster, under the number of one of its nodes: what lies between it and each other.
    private readonly Dictionary<int, Between>[] between;
    private readonly int[] masses;
    private readonly PriorityQueue<(int A, int B), long> mostGainFirst = new();
    private readonly DisjointSets joined;

    private GreedyJoining(CostGraph graph, Contacts contacts)
    {
        this.graph = graph;
        masses = [.. graph.Masses];
        joined = new DisjointSets(graph.Count);
        between = new Dictionary<int, Between>[graph.Count];
        for (int node = 0; node < graph.Count; node++)
        {
            var arcs = graph.ArcsOf(node);
            between[node] = new Dictionary<int, Between>(arcs.Count);
            for (int arc = 0; arc < arcs.Count; arc++)
            {
                between[node][arcs.Targets[arc]] = new Between(arcs.Gain(arc), Touches: false);
            }

            foreach (int other in contacts[node])
            {
                between[node][other] = between[node].GetValueOrDefault(other) with { Touches = true };
                if (other < node)
                {
                    Offer(node, other);
                }
            }
        }
    }

    /// <summary>The labels take no heed of rules.</summary>
    public static int[] Run(CostGraph graph, Contacts contacts, StopSignal stop)
    {
        var joining = new GreedyJoining(graph, contacts);
        for (int step = 0; !stop.IsSetAt(step) && joining.mostGainFirst.TryDequeue(out var pair, out long loss); step++)
        {
            joining.TryJoin(pair.A, pair.B, -loss);
        }

        return joining.joined.ToLabels(out _);
    }

    private long SavingOf(int a, int b) =>
        between[a].TryGetValue(b, out var both) && both.Touches ? both.Gain - graph.Repulsion * masses[a] * masses[b] : 0;

    private void Offer(int a, int b)
    {
        if (SavingOf(a, b) is > 0 and var saving)
        {
            mostGainFirst.Enqueue((a, b), -saving);
        }
    }

    // An offer is out of date if the saving has changed since. The cluster with fewer neighbours is taken into the other.
    private void TryJoin(int a, int b, long offered)
    {
        if (SavingOf(a, b) != offered)
        {
            Offer(a, b);
            return;
        }

        var (kept, gone) = between[a].Count >= between[b].Count ? (a, b) : (b, a);
        joined.Union(kept, gone);
        masses[kept] += masses[gone];
        between[kept].Remove(gone);
        foreach (var (other, added) in between[gone].Where(entry => entry.Key != kept))
        {
            var known = between[kept].GetValueOrDefault(other);
            between[other].Remove(gone);
            between[kept][other] = between[other][kept] = new Between(known.Gain + added.Gain, known.Touches || added.Touches);
            Offer(kept, other);
        }

        between[gone] = [];
    }

    private readonly record struct Between(long Gain, bool Touches);
}
