namespace FairCut.Paper.Sdp;

/// <summary>
/// The Lagrangian's terms for (9). With y(v) = 2 G(u,v) − G(v,v) and t = G(u,u), the constraint of u says that (y, t) lies in the
/// cone Σ η(v) max(0, y(v)) ≤ 2H t. The term is the squared distance to that cone, which is smooth although the constraint is not.
/// </summary>
internal sealed class SpreadingConstraints(int n)
{
    // For each u: one for each y(v), then one for t.
    private readonly double[] multipliers = new double[n * (n + 1)];
    private readonly double[] shifted = new double[n];
    private double[] eta = [];
    private double h;

    public void Reset(double[] newEta, double newH)
    {
        eta = newEta;
        h = newH;
        Array.Clear(multipliers);
    }

    public double Evaluate(double[] gram, double[] slope, double penalty, bool isUpdating, ref double violation)
    {
        double value = 0;
        for (int u = 0; u < n && h < 0.5; u++)
        {
            var own = multipliers.AsSpan(u * (n + 1), n + 1);
            double excess = -2 * h * gram[u * n + u];
            for (int v = 0; v < n; v++)
            {
                double y = 2 * gram[u * n + v] - gram[v * n + v];
                shifted[v] = y + own[v] / penalty;
                excess += y > 0 ? eta[v] * y : 0;
            }

            violation = Math.Max(violation, excess);
            double pressure = Project(gram[u * n + u] + own[n] / penalty);
            for (int v = 0; v <= n && (pressure > 0 || isUpdating); v++)
            {
                double force = penalty * (v == n ? -2 * h * pressure : Math.Clamp(shifted[v], 0, pressure * eta[v]));
                value += force * force / (2 * penalty);
                own[v] = isUpdating ? force : own[v];
                if (v == n)
                {
                    slope[u * n + u] += force;
                }
                else
                {
                    slope[u * n + v] += 2 * force;
                    slope[v * n + v] -= force;
                }
            }
        }

        return value;
    }

    // The projection lowers each positive y(v) by up to μ η(v) and raises t by 2H μ. The excess is convex and piecewise
    // linear in μ, so Newton's method reaches its root from below in a few steps.
    private double Project(double t)
    {
        double mu = 0;
        for (int step = 0; step <= n; step++)
        {
            double excess = -2 * h * (t + 2 * h * mu), descent = 4 * h * h;
            for (int v = 0; v < n; v++)
            {
                if (shifted[v] - mu * eta[v] is > 0 and var y)
                {
                    excess += eta[v] * y;
                    descent += eta[v] * eta[v];
                }
            }

            if (excess <= 1e-13)
            {
                break;
            }

            mu += excess / descent;
        }

        return mu;
    }
}
