namespace FairCut.Paper.Pipeline;

/// <summary>Algorithm 1: covering by multiplicative weights. Every vertex ends in at least log₂ n sets (Theorem 6).</summary>
internal static class Covering
{
    /// <param name="n">The number of vertices.</param>
    /// <param name="k">The guess of the number of parts (line 2).</param>
    /// <param name="findSets">Corollary 1: disjoint cheap sets for a measure η and a size τ, or null to break off.</param>
    public static (List<int[]> Cover, int Rounds, bool IsComplete) Run(int n, int k, Func<double[], double, List<int[]>?> findSets)
    {
        var cover = new List<int[]>();
        double[] y = [.. Enumerable.Repeat(1.0, n)];                                // line 1
        int t = 0;
        for (double sum; (sum = y.Sum()) > 1.0 / n; t++)                            // lines 3 and 9
        {
            double[] eta = Array.ConvertAll(y, weight => weight / sum);
            if (findSets(eta, 1.0 / k) is not { } sets)                             // line 4
            {
                return (cover, t, false);
            }

            cover.AddRange(sets);                                                   // line 5
            foreach (int v in sets.SelectMany(set => set))                          // line 7
            {
                y[v] /= 2;                                                          // line 8
            }
        }

        return (cover, t, true);                                                    // line 10
    }
}
