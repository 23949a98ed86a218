using FairCut.Support;

namespace FairCut.Bounds.Spreading;

/// <summary>
/// The edges that attract, each with what cutting it costs, and the mass of each vertex. Rules but sizes are passed
/// over.
/// </summary>
internal sealed class SpreadingGraph
{
    /// <summary>Up to this, the square of all mass times the weights of all passes fits 64 bits.</summary>
    public const long MostMass = 50_000_000;

    public SpreadingGraph(SignedGraph graph, int[]? sizes)
    {
        Masses = graph.Repulsion > 0 ? graph.Masses ?? Labelling.Filled(graph.VertexCount, 1) : sizes
            ?? Labelling.Filled(graph.VertexCount, 1);
        long GainOf(int a, int b, long weight) => weight + graph.Repulsion * Masses[a] * Masses[b];
        Edges = [.. graph.UnitEdges().Select(edge => (edge.A, edge.B, Gain: GainOf(edge.A, edge.B, edge.Weight)))
            .Where(edge => edge.Gain > 0)];
        Offsets = new int[Masses.Length + 1];
        foreach (var (a, b, _) in Edges)
        {
            Offsets[a]++;
            Offsets[b]++;
        }

        for (int vertex = 0; vertex < Masses.Length; vertex++)
        {
            Offsets[vertex + 1] += Offsets[vertex];
        }

        Arcs = new (int, int)[2 * Edges.Length];
        foreach (var (edge, (a, b, _)) in Edges.Index())
        {
            Arcs[--Offsets[a]] = (b, edge);
            Arcs[--Offsets[b]] = (a, edge);
        }
    }

    public int[] Masses { get; }

    public (int A, int B, long Gain)[] Edges { get; }

    public int[] Offsets { get; }

    public (int Target, int Edge)[] Arcs { get; }
}
