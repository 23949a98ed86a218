using System.Numerics;
using FairCut.Graphs.Loading;
using FairCut.Options;
using FairCut.Support;

namespace FairCut.Graphs.Communities;

/// <summary>
/// Makes community detection a signed graph's least total: each pair weighs what the network has, less what is expected.
/// Where that is a product of two masses, only the network's own edges are stored.
/// </summary>
internal sealed class CommunityWeights(NullModel model, InputSummary input)
{
    /// <summary>Rounded masses keep about half the digits of rounded pairs, so up to this size all pairs are listed.</summary>
    private const int FewVertices = 300;

    /// <summary>What rounded pairs add up to, and what exact ones may: doubles still count those without fault.</summary>
    private const double RoundedSum = 1L << 44, ExactSum = 1L << 50;

    private const double Room = FixedPoint.Capacity / 2;

    private readonly Adjacency arcs = model.Arcs;
    private readonly double resolution = (double)model.Resolution;

    /// <summary>The sum of the sizes of all pairs' weights is at most this.</summary>
    private double Magnitude => (1 + resolution) * model.Volume;

    /// <exception cref="InvalidGraphException">The network does not suit the quality.</exception>
    public static AssembledGraph Of(SignedGraph network, Quality quality, decimal resolution)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(resolution);
        if (network.Repulsion > 0)
        {
            throw new InvalidGraphException(
                $"its unlisted pairs repel already, and communities need them to weigh 0; use {Opt.Missing.At("0")}");
        }

        if (network.Assembled.Connecting is not null)
        {
            throw new InvalidGraphException("communities cannot be sought with lifted pairs");
        }

        var weights = new CommunityWeights(new NullModel(network, quality, resolution), network.Input);
        return quality == Quality.Cpm ? weights.ForCpm(network.Units) : weights.ForModularity();
    }

    private static (double Numerator, double Denominator) FractionOf(decimal value)
    {
        var denominator = BigInteger.Pow(10, value.Scale);
        var numerator = new BigInteger(value / new decimal(1, 0, 0, false, value.Scale));
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator);
        return ((double)(numerator / common), (double)(denominator / common));
    }

    private AssembledGraph ForCpm(FixedPoint own)
    {
        double pairs = Math.Max(1, 0.5 * arcs.VertexCount * arcs.VertexCount);
        int decimals = Math.Max(own.Scale, model.Resolution.Scale);
        var units = FixedPoint.Fitting(decimals, model.Volume * model.Unit + resolution * pairs);
        decimal factor = own.Resolution / units.Resolution;
        long repulsion = (long)decimal.Round(model.Resolution / units.Resolution);
        var weighted = Reweighted((_, arc) => (long)decimal.Round(arcs.Weights[arc] * factor) - repulsion);
        double error = units.Scale < decimals ? pairs : 0;
        return Finished(weighted, repulsion, masses: null, (double)factor, error) with { Units = units };
    }

    private AssembledGraph ForModularity()
    {
        var (numerator, denominator) = FractionOf(model.Resolution);
        bool areWhole = Array.TrueForAll(model.Positive, double.IsInteger) && Array.TrueForAll(model.Negative, double.IsInteger);
        double exactFactor = denominator * Math.Max(1, model.PositiveSum) * Math.Max(1, model.NegativeSum);
        bool isSigned = model.NegativeSum > 0;
        if (!isSigned && areWhole && exactFactor * Magnitude <= Room)
        {
            int[] degrees = Array.ConvertAll(model.Positive, degree => (int)degree);
            return WithMasses(degrees, (long)numerator, weight => weight * (long)exactFactor, exactFactor, error: 0);
        }

        if (!isSigned && arcs.VertexCount > FewVertices)
        {
            return WithRoundedMasses();
        }

        bool isExact = areWhole && exactFactor * Magnitude <= ExactSum;
        double factor = isExact ? exactFactor : RoundedSum / Magnitude;
        long WeightOf(int a, int b, long listed) =>
            (long)Math.Round(factor * (listed - model.Expected(Math.Min(a, b), Math.Max(a, b))));

        var complete = CompleteGraph.Of(arcs, "modularity with negative weights", (a, b, listed) => WeightOf(a, b, listed ?? 0));
        return Finished(complete, repulsion: 0, masses: null, factor, error: isExact ? 0 : complete.ArcCount / 2);
    }

    private AssembledGraph WithRoundedMasses()
    {
        double factor = Room / Magnitude;
        double massPerDegree = Math.Sqrt(factor * resolution / model.Volume);
        int[] masses = Array.ConvertAll(model.Positive, degree => (int)Math.Round(degree * massPerDegree));
        double drift = masses.Select((mass, v) => Math.Abs(mass - model.Positive[v] * massPerDegree)).Sum();
        double error = arcs.ArcCount + drift * (model.Volume * massPerDegree + drift);
        return WithMasses(masses, repulsion: 1, weight => (long)Math.Round(weight * factor), factor, error);
    }

    private AssembledGraph WithMasses(int[] masses, long repulsion, Func<long, long> scaled, double factor, double error)
    {
        var weighted = Reweighted((v, arc) => scaled(arcs.Weights[arc]) - repulsion * masses[v] * masses[arcs.Targets[arc]]);
        return Finished(weighted, repulsion, masses, factor, error);
    }

    private Adjacency Reweighted(Func<int, int, long> weightAt)
    {
        var weights = Arrays.Unset<long>(arcs.ArcCount);
        for (int v = 0; v < arcs.VertexCount; v++)
        {
            for (int arc = arcs.Offsets[v]; arc < arcs.Offsets[v + 1]; arc++)
            {
                weights[arc] = weightAt(v, arc);
            }
        }

        return arcs with { Weights = weights };
    }

    private AssembledGraph Finished(Adjacency weighted, long repulsion, int[]? masses, double factor, double error) =>
        new(weighted, new FixedPoint(0), repulsion, input with { Rounded = input.Rounded || error > 0 })
        {
            Masses = masses,
            QualityScale = new QualityScale(model, factor, error),
        };
}
