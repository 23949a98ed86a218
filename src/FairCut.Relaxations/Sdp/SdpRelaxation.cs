using System.Numerics.Tensors;
using FairCut.Relaxations.Pipeline;
using FairCut.Relaxations.Separators;
using FairCut.Support;

namespace FairCut.Relaxations.Sdp;

/// <summary>
/// The semidefinite program (1) to (9), solved by an augmented Lagrangian over the vectors themselves (Burer and Monteiro, 2003).
/// The vectors have as many dimensions as there are vertices, so every positive semidefinite matrix is within reach.
/// </summary>
/// <param name="instance">The multicut instance.</param>
/// <param name="tolerance">The violation of a constraint at which to stop.</param>
internal sealed class SdpRelaxation(Instance instance, double tolerance) : IRelaxation
{
    /// <summary>Rounding compares distances with half a norm, so it does not need more accuracy than this.</summary>
    public static readonly double RoundingTolerance = Tuning.D("ST", 0.005);

    private static readonly double FirstPenalty = Tuning.D("P0", 1), LargestPenalty = 1000;
    private static readonly int StepsPerUpdate = Tuning.Int("SU", 60);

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
        double violation = double.PositiveInfinity;
        int mostUpdates = (int)(3 / Math.Sqrt(tolerance)), update;
        for (update = 0; update < mostUpdates && !stop.IsSet; update++)
        {
            double gradient = minimiser.Minimise(vectors, Evaluate, tolerance, StepsPerUpdate), before = violation;
            FillGram(vectors);
            violation = lagrangian.Update(gram, slope);
            if (violation <= tolerance && gradient <= Tuning.D("GT", 10) * tolerance)
            {
                break;
            }

            bool isStalled = violation > tolerance && violation > 0.7 * before && gradient < 30 * violation;
            lagrangian.Penalty = Math.Min(LargestPenalty, lagrangian.Penalty * (isStalled ? 1.5 : 1));
        }

        Tuning.Log($"     sdp updates {update} penalty {lagrangian.Penalty:F1} h {h}");
        double[] norms = [.. Enumerable.Range(0, n).Select(v => gram[v * n + v])];
        double[][] distances = [.. norms.Select((norm, u) => norms.Select((other, v) => Math.Max(0, norm + other - 2 * gram[u * n + v])).ToArray())];
        return stop.IsSet ? null : new Embedding(norms, distances, instance.Edges.Sum(edge => edge.Weight * distances[edge.A][edge.B]), violation);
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
