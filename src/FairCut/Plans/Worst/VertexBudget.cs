using FairCut.Model;

namespace FairCut.Plans.Worst;

/// <summary>
/// The work that each step for the worst vertex may spend on one rung: so much for each arc, and a fixed part.
/// </summary>
internal sealed class VertexBudget(CostGraph graph, Level level)
{
    /// <summary>A graph with fewer arcs than this has no use for all of the fixed part.</summary>
    private const int FullSize = 4000;

    // Where most pairs have a weight, a vertex has many more moves that matter.
    private readonly bool isDense = graph.Repulsion > 0 || graph.Arcs.ArcCount > (long)graph.Count * graph.Count / 2;

    public long Search => WorkOf(level.Pick(fast: (15, 1_000_000), UsualSearch, high: (300, 1_200_000_000)));

    public long Hubs => WorkOf(level.Pick(fast: (0, 0), usual: (20, 8_000_000), high: (500, 200_000_000)));

    public long OneCluster => level.Effort > Effort.Default ? Bound / 4 : Bound;

    /// <summary>Unlisted pairs that repel leave the shares little to say.</summary>
    public long Shares => graph.Repulsion > 0 ? Bound / 8 : Bound;

    public long UnderCap => level.Pick(fast: Search / 2, usual: Search / 2, high: 5 * WorkOf(UsualSearch));

    private (int PerArc, int Fixed) UsualSearch => isDense ? (30, 35_000_000) : (25, 6_000_000);

    private long Bound => WorkOf(level.Pick(fast: (10, 1_000_000), usual: isDense
        ? (20, 30_000_000)
        : (15, 4_000_000), high: (4500, 500_000_000)));

    private long WorkOf((int PerArc, int Fixed) budget) =>
        level.Factor * (budget.PerArc * graph.Volume + Math.Min(budget.Fixed, budget.Fixed / FullSize * graph.Volume));
}
