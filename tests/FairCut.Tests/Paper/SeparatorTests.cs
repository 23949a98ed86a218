using FairCut.Paper.Pipeline;
using FairCut.Paper.Separators;
using FairCut.Support;

namespace FairCut.Tests.Paper;

/// <summary>The three properties of Definition 4, each allowed five standard deviations of sampling error.</summary>
public class SeparatorTests
{
    private const int Side = 3, Count = Side * Side, Samples = 60_000;

    private static readonly (int A, int B)[] AllPairs =
        [.. from b in Enumerable.Range(0, Count) from a in Enumerable.Range(0, b) select (a, b)];

    private static readonly Instance Grid = new(
        new Case(Count,
            [.. AllPairs.Where(pair => pair.B - pair.A == Side || (pair.B - pair.A == 1 && pair.B % Side > 0))
                .Select(pair => new Edge(pair.A, pair.B, 1))]).Build(), []);

    // Each vertex is a stretch of the unit interval. Such points are ℓ₁, so ℓ₂², and these have near, far and nested pairs.
    private static readonly Embedding Points = Stretches(
        [(0, 0.5), (0.001, 0.5), (0.02, 0.5), (0, 0.502), (0.05, 0.5), (0.2, 0.7), (0.5, 1), (0.5, 0.997), (0.9, 1)]);

    [Theory]
    [InlineData(20)]
    [InlineData(Count * Count * Count)]
    public void OrthogonalSeparators(double m)
    {
        var separator = new OrthogonalSeparator(Points, m);
        AssertProperties(separator, m, separator.DistortionOn(Points), AllPairs);
    }

    // An edge of length l is carved with a chance of at most l H(n) / (diameter / 4), and chopped with l r / diameter in each of r rounds.
    [Theory]
    [InlineData(null)]
    [InlineData(3)]
    public void LpSeparators(int? minor)
    {
        double carving = 4 * Enumerable.Range(1, Count).Sum(i => 1.0 / i), chopping = minor * minor ?? 0;
        AssertProperties(new LpSeparator(Grid, Points, minor), double.PositiveInfinity,
            1 + 2 * (carving + chopping) / LpSeparator.Diameter, [.. Grid.Edges.Select(edge => (edge.A, edge.B))]);
    }

    private static void AssertProperties(Separator separator, double m, double distortion, (int A, int B)[] neighbours)
    {
        var rng = new Rng(1);
        int[] sets = [.. Enumerable.Range(0, Samples).Select(_ => separator.Sample(rng).Sum(v => 1 << v))];
        double Chance(Func<int, bool> happens) => sets.Count(happens) / (double)Samples;
        static double Error(double chance) => 5 * Math.Sqrt(chance / Samples);
        var (norms, distances, alpha) = (Points.Norms, Points.Distances, separator.Scale);

        Assert.All(Enumerable.Range(0, Count),
            u => Assert.Equal(alpha * norms[u], Chance(set => Case.Has(set, u)), Error(alpha * norms[u])));

        var far = AllPairs.Where(pair => distances[pair.A][pair.B] >= Separator.Beta * Math.Min(norms[pair.A], norms[pair.B])).ToList();
        Assert.NotEmpty(far);
        Assert.All(far, pair =>
        {
            double most = alpha * Math.Min(norms[pair.A], norms[pair.B]) / m;
            Assert.InRange(Chance(set => Case.Has(set, pair.A) && Case.Has(set, pair.B)), 0, most + Error(most));
        });

        // The bound says something only for pairs so near that it is well below the chance of either being in the set.
        Assert.Contains(neighbours, pair => distortion * distances[pair.A][pair.B] < norms[pair.A] / 2);
        Assert.All(neighbours, pair =>
        {
            double most = alpha * distortion * distances[pair.A][pair.B];
            Assert.InRange(Chance(set => Case.Has(set, pair.A) != Case.Has(set, pair.B)), 0, most + Error(most));
        });
    }

    private static Embedding Stretches((double From, double To)[] stretches) => new(
        [.. stretches.Select(a => a.To - a.From)],
        [.. stretches.Select(
            a => stretches
                .Select(b => a.To - a.From + b.To - b.From - 2 * Math.Max(0, Math.Min(a.To, b.To) - Math.Max(a.From, b.From)))
                .ToArray())],
        Value: 0,
        Violation: 0);
}
