using System.Runtime.InteropServices;
using FairCut.Support;

namespace FairCut.Bounds.WorstVertex.Hubs;

/// <summary>
/// Hubs that each have a cluster. Give each a share: the worst costs at least their mean by shares, and that mean is
/// least when every other vertex, on its own, takes the cluster that it costs the hubs least in.
/// </summary>
internal sealed class Placement
{
    private const int Steps = 20;
    private const double FirstStep = 0.8, LeastShare = 1e-3;

    private readonly HubGraph graph;
    private readonly int[] clusterOf;

    // The vertices that cost some hub something wherever they go, and each hub's cost if they all stand alone.
    private readonly List<List<Tie>> contested = [];
    private readonly long[] costsApart;
    private readonly long[] gains;
    private readonly long contestedTies;

    /// <param name="graph">The hubs and their edges.</param>
    /// <param name="clusterOf">For each hub.</param>
    public Placement(HubGraph graph, int[] clusterOf)
    {
        this.graph = graph;
        this.clusterOf = clusterOf;
        costsApart = new long[clusterOf.Length];
        gains = new long[clusterOf.Length];
        foreach (var (vertex, ties) in graph.Ties)
        {
            if (graph.IndexOf.TryGetValue(vertex, out int hub))
            {
                Charge(ties, clusterOf[hub], costsApart);
            }
            else if (IsContested(ties))
            {
                Charge(ties, Labelling.None, costsApart);
                contested.Add(ties);
                contestedTies += ties.Count;
            }
        }
    }

    /// <summary>What making it and balancing its shares takes.</summary>
    public long Work => graph.Volume + Steps * (contestedTies + 4L * clusterOf.Length);

    /// <summary>Raises the shares of the hubs that pay more than the mean, step by step. Returns the best that it met.</summary>
    /// <param name="start">Shares, in any unit.</param>
    /// <param name="scale">About what the shares that are tried add up to.</param>
    public (long[] Shares, double Mean, long Bound) Balance(long[] start, long scale)
    {
        double[] trial = Array.ConvertAll(start, share => (double)share);
        (long[] Shares, double Mean, long Bound) best = (start, -1, 0);
        for (int step = 1; step <= Steps; step++)
        {
            double unit = trial.Sum();
            long[] shares = Array.ConvertAll(trial, share => (long)Math.Ceiling(share / unit * scale));
            long[] costs = CostsUnder(shares);
            long sum = shares.Sum();
            long weighted = shares.Zip(costs, (share, cost) => share * cost).Sum();
            double mean = (double)weighted / sum;
            best = mean > best.Mean ? (shares, mean, (weighted + sum - 1) / sum) : best;

            double spread = Math.Max(costs.Max(cost => Math.Abs(cost - mean)), 1e-9 + mean / 5);
            for (int hub = 0; hub < trial.Length; hub++)
            {
                double excess = (costs[hub] - mean) / spread;
                trial[hub] = Math.Max(LeastShare, trial[hub] / unit * Math.Exp(FirstStep / Math.Sqrt(step) * excess));
            }
        }

        return best;
    }

    /// <summary>Writes the cluster of each hub and of each vertex that would join one, and leaves the other labels alone.</summary>
    public void Assign(long[] shares, int[] labels)
    {
        foreach (var (vertex, ties) in graph.Ties)
        {
            labels[vertex] = BestCluster(CollectionsMarshal.AsSpan(ties), shares);
        }

        foreach (var (hub, vertex) in graph.Hubs.Index())
        {
            labels[vertex] = clusterOf[hub];
        }
    }

    private void Charge(List<Tie> ties, int cluster, long[] costs)
    {
        foreach (var (hub, weight) in ties)
        {
            costs[hub] += Math.Max(0, clusterOf[hub] == cluster ? -weight : weight);
        }
    }

    private bool IsContested(List<Tie> ties)
    {
        int friend = ties.Count > 1 ? ties.FindIndex(tie => tie.Weight > 0) : -1;
        return friend >= 0 && ties.Exists(tie => tie.Weight > 0 != (clusterOf[tie.Hub] == clusterOf[ties[friend].Hub]));
    }

    private long[] CostsUnder(long[] shares)
    {
        long[] costs = [.. costsApart];
        foreach (var list in contested)
        {
            var ties = CollectionsMarshal.AsSpan(list);
            int cluster = BestCluster(ties, shares);
            foreach (var (hub, weight) in ties)
            {
                costs[hub] -= clusterOf[hub] == cluster ? weight : 0;
            }
        }

        return costs;
    }

    private int BestCluster(ReadOnlySpan<Tie> ties, long[] shares)
    {
        foreach (var (hub, weight) in ties)
        {
            gains[clusterOf[hub]] += shares[hub] * weight;
        }

        int best = Labelling.None;
        long most = 0;
        foreach (var (hub, _) in ties)
        {
            int cluster = clusterOf[hub];
            best = gains[cluster] > most ? cluster : best;
            most = Math.Max(most, gains[cluster]);
            gains[cluster] = 0;
        }

        return best;
    }
}
