using System.Numerics.Tensors;
using FairCut.Paper.Pipeline;
using FairCut.Paper.Separators;
using FairCut.Support;
using MathNet.Numerics.LinearAlgebra;

namespace FairCut.Paper.Sdp;

/// <summary>
/// The semidefinite program (1) to (9), solved by an augmented Lagrangian over the vectors themselves (Burer and Monteiro, 2003).
/// The vectors have as many dimensions as there are vertices, so every positive semidefinite matrix is within reach.
/// </summary>
/// <param name="instance">The multicut instance.</param>
/// <param name="tolerance">The violation of a constraint at which to stop, as a share of the largest ‖v‖².</param>
internal sealed class SdpRelaxation(Instance instance, double tolerance) : IRelaxation
{
    /// <summary>Rounding compares distances with half a norm, so it does not need more accuracy than this.</summary>
    public const double RoundingTolerance = 0.03;

    private const double FirstPenalty = 1, LargestPenalty = 1000;
    private const int StepsPerUpdate = 60;

    private readonly int n = instance.Count;
    private readonly Lbfgs minimiser = new(instance.Count * instance.Count);
    private readonly double[] vectors = new double[instance.Count * instance.Count];
    private readonly double[] gram = new double[instance.Count * instance.Count], slope = new double[instance.Count * instance.Count];
    private readonly Lagrangian lagrangian = new(instance);
    private readonly Rng rng = new(0);
    private bool[] isZero = [];

    public double Distortion => Math.Sqrt(3) * Math.Log(n + 1);

    // The embedding inside the orthogonal separator has no proved distortion. Ball carving has O(log n) on any metric.
    public IEnumerable<Separator> SeparatorsFor(Embedding embedding) =>
        [new OrthogonalSeparator(embedding, Math.Max(8, Math.Pow(n, 3))), new LpSeparator(instance, embedding, minor: null)];

    public Embedding? Solve(double[] eta, double h, StopSignal stop)
    {
        Start(eta, h);
        double violation = double.PositiveInfinity, allowed = tolerance * h;
        for (int update = 0; update < 3 / Math.Sqrt(tolerance) && !stop.IsSet; update++)
        {
            double gradient = minimiser.Minimise(vectors, Evaluate, allowed, StepsPerUpdate), before = violation;
            FillGram(vectors);

            // A search that has stalled this long may be going round between triangles that it drops and adds again.
            violation = lagrangian.Update(gram, slope, dropsIdleTriangles: lagrangian.Penalty < LargestPenalty);
            allowed = tolerance * Math.Clamp(Enumerable.Range(0, n).Max(v => gram[v * n + v]), h, 1);
            if (violation <= allowed && gradient <= 10 * allowed && !TryLeaveSaddle(h))
            {
                break;
            }

            bool isStalled = violation > allowed && violation > 0.7 * before && gradient < 30 * violation;
            lagrangian.Penalty = Math.Min(LargestPenalty, lagrangian.Penalty * (isStalled ? 1.5 : 1));
        }

        double[] norms = [.. Enumerable.Range(0, n).Select(v => gram[v * n + v])];
        double[][] distances =
        [
            .. norms.Select((norm, u) => norms.Select((other, v) => Math.Max(0, norm + other - 2 * gram[u * n + v])).ToArray()),
        ];
        return stop.IsSet
            ? null
            : new Embedding(norms, distances, instance.Edges.Sum(edge => edge.Weight * distances[edge.A][edge.B]), violation);
    }

    // A warm start keeps the last vectors and multipliers. A vector at zero has no gradient, so each gets a push.
    private void Start(double[] eta, double h)
    {
        isZero = Array.ConvertAll(eta, weight => weight > 2 * h);                    // (8)
        for (int i = 0; i < vectors.Length; i++)
        {
            vectors[i] = isZero[i / n] ? 0 : vectors[i] + (rng.NextDouble() - 0.4) * Math.Sqrt(4 * h / n);
        }

        lagrangian.Reset(eta, h);
        lagrangian.Penalty = FirstPenalty;
    }

    // The Lagrangian's slope is the dual slack matrix, and a stationary point is optimal exactly when that is positive semidefinite.
    // Otherwise its lowest eigenvector is a way down, in a dimension that the vectors do not use yet.
    private bool TryLeaveSaddle(double h)
    {
        var slack = Matrix<double>.Build
            .Dense(n, n, (u, v) => isZero[u] || isZero[v] ? 0 : (slope[u * n + v] + slope[v * n + u]) / 2)
            .Evd(Symmetricity.Symmetric);
        if (slack.EigenValues[0].Real >= -30 * tolerance)
        {
            return false;
        }

        double[] dimension = [.. Enumerable.Range(0, n).Select(_ => (rng.NextDouble() - 0.5) * Math.Sqrt(h / n))];
        for (int i = 0; i < vectors.Length; i++)
        {
            vectors[i] += isZero[i / n] ? 0 : slack.EigenVectors[i / n, 0] * dimension[i % n];
        }

        return true;
    }

    private double Evaluate(double[] point, double[] gradient)
    {
        FillGram(point);
        double value = lagrangian.Evaluate(gram, slope);
        Array.Clear(gradient);
        for (int u = 0; u < n; u++)
        {
            var row = gradient.AsSpan(u * n, n);
            for (int v = 0; v < n && !isZero[u]; v++)
            {
                if (slope[u * n + v] + slope[v * n + u] is not 0 and var weight)
                {
                    TensorPrimitives.MultiplyAdd(point.AsSpan(v * n, n), weight, row, row);
                }
            }
        }

        return value;
    }

    private void FillGram(double[] point)
    {
        for (int u = 0; u < n; u++)
        {
            for (int v = 0; v <= u; v++)
            {
                gram[u * n + v] = gram[v * n + u] = TensorPrimitives.Dot<double>(point.AsSpan(u * n, n), point.AsSpan(v * n, n));
            }
        }
    }
}
