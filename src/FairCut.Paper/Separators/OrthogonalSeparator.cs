using System.Numerics.Tensors;
using FairCut.Paper.Pipeline;
using FairCut.Support;
using MathNet.Numerics.Distributions;

namespace FairCut.Paper.Separators;

/// <summary>
/// Theorem 5: an m-orthogonal separator, after Chlamtac, Makarychev and Makarychev (FOCS 2006).
/// A piece is the vertices whose direction has a Gaussian projection so high that each has a chance of 1/m.
/// </summary>
internal sealed class OrthogonalSeparator : Separator
{
    private readonly double[][] directions;
    private readonly double m, threshold;

    public OrthogonalSeparator(Embedding embedding, double m)
        : base(embedding.Norms)
    {
        this.m = m;
        threshold = -Normal.InvCDF(0, 1, 1 / m);
        directions = [.. Enumerable.Range(0, embedding.Norms.Length).Select(v => Direction(embedding, v))];
    }

    /// <summary>
    /// ‖φa − φb‖², where ⟨φa, φb⟩ = ⟨a, b⟩ / max(‖a‖², ‖b‖²). It is a metric, and at least β for the pairs that must be
    /// separated.
    /// </summary>
    public static double NormalisedDistance(Embedding embedding, int a, int b)
    {
        double x = embedding.Norms[a];
        double y = embedding.Norms[b];
        return Math.Max(x, y) <= 0 ? 0 : (embedding.Distances[a][b] + Math.Abs(x - y)) / Math.Max(x, y);
    }

    /// <summary>The D of the third property on these points, from the most that the embedding in ℓ₂ stretches any pair.</summary>
    public double DistortionOn(Embedding embedding)
    {
        double stretch = (
            from a in Enumerable.Range(0, directions.Length)
            from b in Enumerable.Range(0, a)
            select Math.Acos(Math.Min(1, TensorPrimitives.Dot<double>(directions[a], directions[b]))) / Math.Max(1e-6,
                NormalisedDistance(embedding, a, b))).Max();

        // Two directions at an angle θ fall on different sides of the threshold t with a chance of at most θ exp(−t²/2) / π.
        return 1 + 2 * stretch * m * Math.Exp(-threshold * threshold / 2) / Math.PI;
    }

    protected override IEnumerable<int> PieceAround(int anchor, Rng rng)
    {
        var gaussian = new double[directions.Length];
        for (int i = 0; i < gaussian.Length; i++)
        {
            gaussian[i] = Math.Sqrt(-2 * Math.Log(rng.NextDouble())) * Math.Cos(2 * Math.PI * rng.NextDouble());
        }

        // Along the anchor's direction, the Gaussian is redrawn from its tail above the threshold.
        double lift = -Normal.InvCDF(0, 1, rng.NextDouble() / m) - TensorPrimitives.Dot<double>(gaussian, directions[anchor]);
        TensorPrimitives.MultiplyAdd(directions[anchor], lift, gaussian, gaussian);
        return Enumerable.Range(0, directions.Length)
            .Where(v => v == anchor || TensorPrimitives.Dot<double>(gaussian, directions[v]) >= threshold);
    }

    // The embedding in ℓ₂: a coordinate for each vertex, falling from 1 there to 0 at a distance of β/2.
    // Vertices that are β apart share no coordinate, so their projections are independent, which is the second property.
    private static double[] Direction(Embedding embedding, int v)
    {
        double[] direction =
        [
            .. Enumerable.Range(0, embedding.Norms.Length)
                .Select(c => c == v ? 1 : Math.Max(0, 1 - NormalisedDistance(embedding, v, c) / (Beta / 2))),
        ];
        TensorPrimitives.Divide(direction, TensorPrimitives.Norm<double>(direction), direction);
        return direction;
    }
}
