using FairCut.Graphs.Loading;
using FairCut.Model;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>
/// A set's size k costs it the repulsion of all its pairs, or is forbidden. That cost is convex in k, so it lies above every
/// line price · k − rebate(price). A flow can charge a line, one vertex at a time. Figures are costs times <see cref="Scale"/>.
/// </summary>
internal sealed class SizePrice
{
    private const long FinestScale = 1 << 20;

    private readonly long repulsion, largest;

    public SizePrice(CostGraph graph, Region region)
    {
        double magnitude = 1;
        foreach (int node in region.Members)
        {
            var arcs = graph.ArcsOf(node);
            magnitude += graph.Alone[node];
            for (int arc = 0; arc < arcs.Count; arc++)
            {
                magnitude += Math.Abs(arcs.Pull(arc) - arcs.Gain(arc));
            }
        }

        // The whole graph's weights always have room to be doubled.
        magnitude += (double)graph.Repulsion * region.Size * region.Size;
        Scale = 2 * (long)Math.Clamp(FixedPoint.Capacity / 2 / magnitude, 1, FinestScale / 2);
        repulsion = Scale * graph.Repulsion;
        largest = Math.Min(graph.MaxSize, region.Size);
        Highest = Math.Max(FixedPoint.Capacity / largest, repulsion * largest);
    }

    /// <summary>Even, and as large as fits, since the best price is often a small fraction of a weight.</summary>
    public long Scale { get; }

    /// <summary>No allowed set overflows at this price. A flow ends before it has paid for a larger one.</summary>
    public long Highest { get; }

    /// <summary>The least that keeps the line from passing the cost of any allowed size.</summary>
    public long Rebate(long price)
    {
        long touching = repulsion == 0 ? largest : Math.Min(largest, price / repulsion + 1);
        return price * touching - repulsion * (touching * (touching - 1) / 2);
    }

    /// <summary>A price whose line meets the cost of this size.</summary>
    public long Touching(int size) => repulsion * size;

    /// <summary>The line's value at a size.</summary>
    public Int128 Charge(long price, int size) => Math.BigMul(price, size) - Rebate(price);

    /// <summary>The least whole cost that a scaled one allows.</summary>
    public long RoundUp(long scaled) => (Math.Max(0, scaled) + Scale - 1) / Scale;
}
