using System.Runtime.InteropServices;
using FairCut.Paper.Pipeline;

namespace FairCut.Paper.Sdp;

/// <summary>
/// The augmented Lagrangian of (1) to (9) as a function of the Gram matrix G, stored by rows, in which
/// ‖u − v‖² = G(u,u) + G(v,v) − 2 G(u,v). Each constraint is written as g(G) ≤ 0.
/// </summary>
internal sealed class Lagrangian(Instance instance)
{
    private const int NewTrianglesPerVertex = 30;

    private readonly int n = instance.Count;
    private readonly double[] withOrigin = new double[instance.Count * instance.Count];
    private readonly double[] nonNegative = new double[instance.Count * instance.Count];
    private readonly double[] atMostOne = new double[instance.Count], apart = new double[2 * instance.Pairs.Count];
    private readonly List<(int U, int V, int W, double Multiplier)> triangles = [];
    private readonly SpreadingConstraints spreading = new(instance.Count);
    private double[] eta = [];
    private double h, largeEnough, value, violation;
    private bool isUpdating;

    public double Penalty { get; set; }

    /// <summary>Sets a new measure. The multipliers of the constraints that do not involve it are kept.</summary>
    public void Reset(double[] newEta, double newH)
    {
        eta = newEta;
        h = newH;
        largeEnough = 0;
        spreading.Reset(eta, h);
    }

    /// <summary>The value, with its derivative by each entry of G in <paramref name="slope"/>.</summary>
    public double Evaluate(double[] gram, double[] slope)
    {
        Array.Clear(slope);
        value = 0;
        violation = 0;
        foreach (var (a, b, weight) in instance.Edges)                               // (1)
        {
            double cost = weight / instance.MeanWeight;
            value += cost * (gram[a * n + a] + gram[b * n + b] - 2 * gram[a * n + b]);
            slope[a * n + a] += cost;
            slope[b * n + b] += cost;
            slope[a * n + b] -= 2 * cost;
        }

        foreach (ref var triangle in CollectionsMarshal.AsSpan(triangles))           // (2)
        {
            int uw = triangle.U * n + triangle.W, vw = triangle.V * n + triangle.W;
            int uv = triangle.U * n + triangle.V, ww = triangle.W * (n + 1);
            double force = Force(gram[uw] + gram[vw] - gram[uv] - gram[ww], ref triangle.Multiplier);
            slope[uw] += force;
            slope[vw] += force;
            slope[uv] -= force;
            slope[ww] -= force;
        }

        AddTrianglesWithOrigin(gram, slope);
        for (int i = 0; i < apart.Length; i++)                                       // (5) and (6)
        {
            var (s, t) = instance.Pairs[i / 2];
            int end = (i % 2 == 0 ? s : t) * (n + 1);
            double force = Force(2 * gram[s * n + t] - gram[end], ref apart[i]);
            slope[s * n + t] += 2 * force;
            slope[end] -= force;
        }

        AddMeasure(gram, slope);
        return value + spreading.Evaluate(gram, slope, Penalty, isUpdating, ref violation);
    }

    /// <summary>Moves the multipliers and renews the lazy triangles. Returns the largest violation of any constraint.</summary>
    public double Update(double[] gram, double[] slope, bool dropsIdleTriangles)
    {
        isUpdating = true;
        Evaluate(gram, slope);
        isUpdating = false;
        triangles.RemoveAll(triangle => dropsIdleTriangles && triangle.Multiplier == 0);

        var known = triangles.Select(triangle => (triangle.U, triangle.V, triangle.W)).ToHashSet();
        var violated = new List<(int U, int V, int W, double Excess)>();
        for (int u = 0; u < n; u++)
        {
            for (int v = 0; v < u; v++)
            {
                // Only the worst new detour of each pair, so that those added are spread over the graph.
                var worst = (U: u, V: v, W: 0, Excess: 0.0);
                for (int w = 0; w < n; w++)
                {
                    double excess = gram[u * n + w] + gram[v * n + w] - gram[u * n + v] - gram[w * n + w];
                    worst = excess > worst.Excess && !known.Contains((u, v, w)) ? (u, v, w, excess) : worst;
                }

                violation = Math.Max(violation, worst.Excess);
                violated.AddRange(worst.Excess > 1e-9 ? [worst] : []);
            }
        }

        triangles.AddRange(
            violated.OrderByDescending(triangle => triangle.Excess)
                .Take(NewTrianglesPerVertex * n).Select(triangle => triangle with { Excess = 0 }));
        return violation;
    }

    // (3) is G(u,w) ≤ G(w,w), and (4) is G(u,w) ≥ 0.
    private void AddTrianglesWithOrigin(double[] gram, double[] slope)
    {
        for (int w = 0; w < n; w++)
        {
            for (int u = 0, at = w * n; u < n; u++, at++)
            {
                double force = Force(gram[at] - gram[w * n + w], ref withOrigin[at]);
                slope[at] += force - (u < w ? Force(-gram[at], ref nonNegative[at]) : 0);
                slope[w * n + w] -= force;
            }
        }
    }

    // (7), scaled to a row of length 1, and ‖v‖² ≤ 1, which the intended solution meets and sampling needs.
    private void AddMeasure(double[] gram, double[] slope)
    {
        double measure = 0, length = 0;
        for (int v = 0; v < n; v++)
        {
            measure += eta[v] * gram[v * n + v];
            length += eta[v] > 2 * h ? 0 : eta[v] * eta[v];
        }

        length = Math.Sqrt(length);
        double force = Force((h - measure) / length, ref largeEnough);
        for (int v = 0; v < n; v++)
        {
            slope[v * n + v] += Force(gram[v * n + v] - 1, ref atMostOne[v]) - force * eta[v] / length;
        }
    }

    // Adds a constraint's term to the value, and returns the term's derivative by the constraint's excess.
    private double Force(double excess, ref double multiplier)
    {
        double force = multiplier + Penalty * excess;
        force = force > 0 ? force : 0;
        value += force * force / (2 * Penalty);
        if (isUpdating)
        {
            multiplier = force;
            violation = Math.Max(violation, excess);
        }

        return force;
    }
}
