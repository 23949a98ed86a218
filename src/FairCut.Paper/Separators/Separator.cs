using FairCut.Support;

namespace FairCut.Paper.Separators;

/// <summary>
/// A distribution over sets with the three properties of Definition 4. A set is the vertices whose norm passes a uniform
/// threshold and that fall into one random piece. Nearly every such set is empty, so sampling starts from a vertex that is in it.
/// </summary>
internal abstract class Separator(double[] norms)
{
    /// <summary>The separation threshold β.</summary>
    public const double Beta = 0.5;

    private readonly double totalNorm = norms.Sum();

    /// <summary>The probability scale α of <see cref="Sample"/>.</summary>
    public double Scale => 1 / totalNorm;

    /// <summary>
    /// Draws the distribution with the chance of every non-empty set raised by one factor, which keeps the three properties.
    /// A set can be reached from each of its members, so it is kept with a chance of one over its size.
    /// </summary>
    public int[] Sample(Rng rng) => SampleAroundVertex(rng) is var set && rng.Next(Math.Max(1, set.Length)) == 0 ? set : [];

    /// <summary>
    /// Draws the same non-empty sets, each in proportion to its size too. It wastes no draw when only the best set is
    /// wanted.
    /// </summary>
    public int[] SampleAroundVertex(Rng rng)
    {
        double point = rng.NextDouble() * totalNorm;
        for (int anchor = 0; anchor < norms.Length; point -= norms[anchor++])
        {
            // Within the anchor's stretch, what is left of the point is uniform below its norm.
            if (point < norms[anchor])
            {
                return [.. PieceAround(anchor, rng).Where(v => norms[v] >= point)];
            }
        }

        return [];
    }

    /// <summary>A random piece, given that it holds the anchor, in rising order.</summary>
    protected abstract IEnumerable<int> PieceAround(int anchor, Rng rng);
}
