using FairCut.Paper.Pipeline;
using FairCut.Support;

namespace FairCut.Paper.Separators;

/// <summary>
/// An LP separator, after Bansal et al. (SIAM J. Comput. 2014). A piece is one part of a random low-diameter decomposition
/// of the graph in which an edge is z / max(x) long. Vertices that must be separated are never in one piece.
/// </summary>
internal sealed class LpSeparator : Separator
{
    /// <summary>Along a path shorter than this, z adds up to less than β times the norm of either end.</summary>
    public const double Diameter = Beta / (1 + Beta);

    private readonly Instance instance;
    private readonly int? minor;
    private readonly double[] lengths;
    private readonly double[][] distances;

    /// <param name="instance">The graph.</param>
    /// <param name="embedding">The fractional set.</param>
    /// <param name="minor">An r such that the graph has no K(r,r) minor, if one is known.</param>
    public LpSeparator(Instance instance, Embedding embedding, int? minor)
        : base(embedding.Norms)
    {
        this.instance = instance;
        this.minor = minor;
        lengths = Array.ConvertAll(instance.Edges, edge =>
            Math.Max(embedding.Norms[edge.A], embedding.Norms[edge.B]) is > 0 and var norm
                ? Math.Max(0, embedding.Distances[edge.A][edge.B]) / norm
                : 0);
        distances = [.. Enumerable.Range(0, instance.Count).Select(v => instance.ShortestPaths(v, lengths).Distance)];
    }

    // Chopping that leaves a piece too wide, as it may if the graph has the minor after all, is finished by carving.
    protected override IEnumerable<int> PieceAround(int anchor, Rng rng)
    {
        int[] piece = Labelling.Identity(instance.Count);
        for (int round = 0; round < minor && piece.Length > 1; round++)
        {
            piece = Chop(piece, anchor, Diameter / minor.Value, rng);
        }

        return minor is not null && Array.TrueForAll(piece, a => Array.TrueForAll(piece, b => distances[a][b] < Diameter))
            ? piece
            : Carve(piece, anchor, rng);
    }

    // One round of Klein, Plotkin and Rao: cut the anchor's component into rings around its first vertex, and keep the anchor's component.
    private int[] Chop(int[] piece, int anchor, double width, Rng rng)
    {
        piece = Component(piece, anchor);
        var depth = instance.ShortestPaths(piece[0], lengths, piece.ToHashSet().Contains).Distance;
        double offset = rng.NextDouble();
        return Component(
            Array.FindAll(piece, v => Math.Floor(depth[v] / width + offset) == Math.Floor(depth[anchor] / width + offset)),
            anchor);
    }

    private int[] Component(int[] piece, int anchor)
    {
        var reach = instance.ShortestPaths(anchor, lengths, piece.ToHashSet().Contains).Distance;
        return Array.FindAll(piece, v => double.IsFinite(reach[v]));
    }

    // Calinescu, Karloff and Rabani: each vertex goes to the first centre, in a random order, within a random radius.
    private int[] Carve(int[] piece, int anchor, Rng rng)
    {
        double radius = Diameter / 4 * (1 + rng.NextDouble());
        int[] centres = rng.Permutation(instance.Count);
        int CentreOf(int v) => Array.Find(centres, centre => distances[centre][v] <= radius);

        int own = CentreOf(anchor);
        return Array.FindAll(piece, v => distances[own][v] <= radius && CentreOf(v) == own);
    }
}
