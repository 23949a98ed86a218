using FairCut.Model;
using FairCut.Proofs;
using FairCut.Support;

namespace FairCut.Bounds.Total;

/// <summary>
/// Packs large stars whose leaves are unlisted pairs, which a <see cref="PairGraph"/> has no room for. A star of k
/// leaves earns k − 1 of its k spokes, where cycles earn half, so this suits cluster editing on graphs with hubs.
/// </summary>
internal sealed class StarPacking
{
    /// <summary>More leaves earn little more, and their pairs grow with the square.</summary>
    private const int MostLeaves = 40;

    private const long MostWork = 20_000_000;

    private readonly CostGraph graph;
    private readonly List<(long Amount, int[] Nodes)> stars = [];

    // Each pair, listed or not, serves one star.
    private readonly HashSet<ulong> used = [];

    // The number of the latest star that has a leaf next to the node.
    private readonly int[] barredBy;
    private int tries;
    private long work;

    private StarPacking(CostGraph graph)
    {
        this.graph = graph;
        barredBy = new int[graph.Count];
    }

    public static bool Suits(CostGraph graph) => graph is { Repulsion: > 0, OwnMasses: null };

    public static TotalProof Of(CostGraph graph, Context context)
    {
        var packing = new StarPacking(graph);
        var centres = Enumerable.Range(0, graph.Count).OrderByDescending(graph.Degree);
        foreach (int centre in centres.TakeWhile(_ => packing.work < MostWork && !context.Stop.IsSet))
        {
            packing.PackAround(centre);
        }

        context.Meter.Add(packing.work);
        return new Proof(packing.stars.Sum(star => star.Amount * (star.Nodes.Length - 2)), packing.stars);
    }

    private void PackAround(int centre)
    {
        var arcs = graph.ArcsOf(centre);
        List<(int Leaf, long Weight)> spokes = [];
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            int leaf = arcs.Targets[arc];
            long weight = arcs.Gain(arc) - graph.Repulsion * graph.Sizes[centre] * graph.Sizes[leaf];
            if (weight > 0 && !used.Contains(Rng.MixPair(centre, leaf)))
            {
                spokes.Add((leaf, weight));
            }
        }

        // Leaves with many neighbours are the hardest to place, so each star starts with one of them.
        spokes = [.. spokes.OrderByDescending(spoke => graph.Degree(spoke.Leaf))];
        while (spokes.Count > 1 && work < MostWork)
        {
            var chosen = TakeStar(spokes);
            if (chosen.Count > 1)
            {
                int[] nodes = [centre, .. chosen.Select(spoke => spoke.Leaf)];
                stars.Add((Math.Min(graph.Repulsion, chosen.Min(spoke => spoke.Weight)), nodes));
                used.UnionWith(nodes.SelectMany((a, index) => nodes.Take(index), Rng.MixPair));
            }
        }
    }

    private List<(int Leaf, long Weight)> TakeStar(List<(int Leaf, long Weight)> spokes)
    {
        List<(int Leaf, long Weight)> chosen = [];
        int star = ++tries;
        int kept = 0;
        for (int index = 0; index < spokes.Count; index++)
        {
            var spoke = spokes[index];
            bool mayFit = chosen.Count < MostLeaves && barredBy[spoke.Leaf] != star;
            work += mayFit ? 2 * chosen.Count : 0;
            if (!mayFit || chosen.Exists(other => used.Contains(Rng.MixPair(spoke.Leaf, other.Leaf))))
            {
                spokes[kept++] = spoke;
                continue;
            }

            chosen.Add(spoke);
            foreach (int neighbour in graph.ArcsOf(spoke.Leaf).Targets)
            {
                barredBy[neighbour] = star;
            }

            work += graph.Degree(spoke.Leaf) / 16;
        }

        work += 1 + spokes.Count / 16;
        spokes.RemoveRange(kept, spokes.Count - kept);
        return chosen;
    }

    private sealed record Proof(long Bound, List<(long Amount, int[] Nodes)> Stars) : TotalProof(Bound)
    {
        public override void Write(ProofWriter output)
        {
            output.Line("packing", 1);
            Stars.ForEach(star => output.Start("star").Number(star.Amount).Nodes(star.Nodes).End());
            output.Line("done");
        }
    }
}
