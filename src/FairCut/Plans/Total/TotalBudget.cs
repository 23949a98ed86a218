using FairCut.Bounds.Total;
using FairCut.Model;

namespace FairCut.Plans.Total;

/// <summary>The work that each bound on one component's total may spend.</summary>
/// <param name="prover">What is known of the component so far.</param>
/// <param name="share">The component's share of all the work.</param>
/// <param name="isNetwork">Whether the total is modularity, whose bound needs nearly all pairs.</param>
internal sealed class TotalBudget(TotalProver prover, double share, bool isNetwork)
{
    /// <summary>The dense search is paused after so much, so that progress can be told.</summary>
    public const long DenseTurn = 400_000_000;

    /// <summary>
    /// A few rounds of the linear program. They settle a small component, and on a large one the fractional
    /// solution guides the search.
    /// </summary>
    private const long GuideWorkPerPair = 300;

    /// <summary>The least and the most of that work. The most is shared by all components.</summary>
    private const long LeastGuideWork = 30_000_000, MostGuideWork = 100_000_000;

    /// <summary>Work on a proof, which all components share by their size.</summary>
    private const long DefaultWork = 1_500_000_000, HighWork = 6_000_000_000;

    /// <summary>
    /// No one component gets more at default effort. A network has no sparse proof, and soon shows whether it has any.
    /// </summary>
    private const long MostDefaultWork = 750_000_000, MostNetworkWork = 250_000_000;

    /// <summary>Default effort gives the search for dense graphs one part in so many of its work.</summary>
    private const int DenseShare = 8;

    /// <summary>Enough to settle a component of few pairs, and no more.</summary>
    private const long BriefPairs = 500, BriefWork = 2_000_000;

    /// <summary>A tiny component has no use for more than so much for each arc.</summary>
    private const long GuideWorkPerArc = 3000, DefaultWorkPerArc = 60_000, HighWorkPerArc = 2_000_000;

    /// <summary>Beyond this many nodes a quick proof gets rare, and its work falls with the cube of the size.</summary>
    private const double FewNodes = 350, FewNodesWithAllPairs = 120;

    /// <summary>Default and high effort list all pairs of a network up to these sizes.</summary>
    private const int FewNetworkNodes = 150, MostListedNodes = 1500;

    private readonly CostGraph graph = prover.Best.Graph;

    public bool IsNetwork => isNetwork;

    public bool IsLargeNetwork => isNetwork && graph.Count > FewNetworkNodes;

    public bool ListsAllPairs => graph.Count <= MostListedNodes;

    public long Brief => prover.PairCount <= BriefPairs ? BriefWork : 0;

    /// <summary>None, if cycles are dear or the component's share would not last for half of the rounds.</summary>
    public long Guide
    {
        get
        {
            long wanted = GuideWorkPerPair * prover.PairCount;
            long most = prover.AreCyclesTelling ? (long)(MostGuideWork * share) : 0;
            long allowed = Math.Max(LeastGuideWork, Math.Min(wanted, most));
            return !prover.AreCyclesCheap || 2 * allowed < wanted ? 0 : Math.Min(allowed, GuideWorkPerArc * Volume);
        }
    }

    public long Proof
    {
        get
        {
            double bySize = Math.Min(1, Math.Pow((isNetwork ? FewNodesWithAllPairs : FewNodes) / graph.Count, 3));
            return Math.Min(WorkOf(DefaultWork, DefaultWorkPerArc),
                (long)(bySize * (isNetwork ? MostNetworkWork : MostDefaultWork)));
        }
    }

    public long Dense => Proof / DenseShare;

    public long High => WorkOf(HighWork, HighWorkPerArc);

    /// <summary>What budgets grow with.</summary>
    private long Volume => isNetwork ? Math.Max(graph.Volume, 2 * prover.PairCount) : graph.Volume;

    /// <summary>Whether a proof would get more work than the guide has had in vain.</summary>
    public bool AffordsProof(long guideWork) =>
        graph.Count <= FewNodes || Proof > (prover.AreCyclesTelling
            ? Math.Max(guideWork, LeastGuideWork)
            : MostGuideWork);

    /// <summary>The tree of branch and cut starts anew on each rung, so the work grows fourfold without end.</summary>
    public long Further(Level level) =>
        (long)Math.Min((High + LeastGuideWork) * Math.Pow(4, level.Rank - Level.High.Rank), long.MaxValue / 16);

    private long WorkOf(long shared, long perArc) => Math.Min(perArc * Volume, (long)(shared * share));
}
