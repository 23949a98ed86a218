using FairCut.Graphs.Loading;

namespace FairCut.Graphs.Communities;

/// <summary>
/// A network with the weight that a quality expects of each pair, in the network's own units. A loop counts twice in its
/// vertex's degree. Negative weights have degrees of their own (Gómez, Jensen and Arenas, 2009).
/// </summary>
internal sealed class NullModel
{
    private readonly double loops;

    public NullModel(SignedGraph network, Quality quality, decimal resolution)
    {
        Network = network;
        Quality = quality;
        Resolution = resolution;
        Unit = network.Units.Unit;
        Positive = new double[network.VertexCount];
        Negative = new double[network.VertexCount];
        for (int v = 0; v < Positive.Length; v++)
        {
            foreach (long weight in Arcs.Weights.AsSpan(Arcs.Offsets[v]..Arcs.Offsets[v + 1]))
            {
                AddDegree(v, weight);
            }
        }

        foreach (var (vertex, weight) in network.Loops)
        {
            double twice = 2 * weight / Unit;
            twice = Math.Abs(twice - Math.Round(twice)) <= 1e-14 * Math.Abs(twice) ? Math.Round(twice) : twice;
            AddDegree(vertex, twice);
            loops += twice;
        }

        PositiveSum = Positive.Sum();
        NegativeSum = Negative.Sum();
    }

    public SignedGraph Network { get; }

    public Adjacency Arcs => Network.Arcs;

    public Quality Quality { get; }

    public decimal Resolution { get; }

    /// <summary>The weight that 1 stands for here.</summary>
    public double Unit { get; }

    /// <summary>The degree of each vertex in the positive edges, and in the negative ones.</summary>
    public double[] Positive { get; }

    public double[] Negative { get; }

    public double PositiveSum { get; }

    public double NegativeSum { get; }

    /// <summary>The sum of all degrees, of which a quality is a share. It is 1 in a network without weight.</summary>
    public double Volume => PositiveSum + NegativeSum is > 0 and var sum ? sum : 1;

    /// <summary>For modularity.</summary>
    public double Expected(int a, int b) =>
        (double)Resolution * (Share(Positive[a] * Positive[b], PositiveSum) - Share(Negative[a] * Negative[b], NegativeSum));

    /// <summary>The quality as igraph defines it, in which each vertex is paired with itself too.</summary>
    public double QualityOf(IReadOnlyList<int> labels, int count)
    {
        var sums = new (double Size, double Positive, double Negative)[count];
        long inside = 0;
        int[] clusterOf = [.. labels];
        for (int v = 0; v < clusterOf.Length; v++)
        {
            ref var sum = ref sums[clusterOf[v]];
            sum.Size++;
            sum.Positive += Positive[v];
            sum.Negative += Negative[v];
            for (int arc = Arcs.Offsets[v]; arc < Arcs.Offsets[v + 1]; arc++)
            {
                inside += clusterOf[Arcs.Targets[arc]] == clusterOf[v] ? Arcs.Weights[arc] : 0;
            }
        }

        double expected = Quality == Quality.Cpm
            ? sums.Sum(sum => sum.Size * sum.Size) / Unit
            : sums.Sum(sum => Share(sum.Positive * sum.Positive, PositiveSum) - Share(sum.Negative * sum.Negative, NegativeSum));
        return (inside + loops - (double)Resolution * expected) / Volume;
    }

    private static double Share(double part, double whole) => whole > 0 ? part / whole : 0;

    private void AddDegree(int vertex, double weight)
    {
        Positive[vertex] += Math.Max(0, weight);
        Negative[vertex] += Math.Max(0, -weight);
    }
}
