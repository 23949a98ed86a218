using FairCut.Model;
using FairCut.Objectives.Total.Dense;
using FairCut.Objectives.Total.Search;

namespace FairCut.Objectives.Total;

/// <summary>The order and the budgets of the searches and bounds that close the gap on one component's total.</summary>
internal sealed class GapCloser
{
    /// <summary>
    /// A few rounds of the linear program. They settle a small component, and on a large one the fractional
    /// solution guides the search.
    /// </summary>
    private const long GuideWorkPerPair = 300;

    /// <summary>The least and the most of that work. The most is shared by all components.</summary>
    private const long LeastGuideWork = 30_000_000, MostGuideWork = 100_000_000;

    /// <summary>Work on a proof, which all components share by their size.</summary>
    private const long DefaultWork = 1_500_000_000, HighWork = 6_000_000_000;

    /// <summary>Default effort gives the search for dense graphs one part in so many of its work.</summary>
    private const int DenseShare = 8;

    /// <summary>Enough to settle a component of few pairs, and no more.</summary>
    private const long BriefPairs = 500, BriefWork = 2_000_000;

    private const long DenseTurn = 400_000_000;

    /// <summary>No one component gets more at default effort.</summary>
    private const long MostDefaultWork = 750_000_000;

    /// <summary>A tiny component has no use for more than so much for each arc.</summary>
    private const long GuideWorkPerArc = 3000, DefaultWorkPerArc = 60_000, HighWorkPerArc = 2_000_000;

    /// <summary>Beyond this many nodes a quick proof gets rare, and its work falls with the cube of the size.</summary>
    private const double FewNodes = 350;

    /// <summary>Default effort searches no further once the answer is proved to be within this share of the best.</summary>
    private const double NearEnough = 0.005;

    /// <summary>A bound on modularity needs nearly all pairs. Default and high effort list them up to these sizes.</summary>
    private const int FewNetworkNodes = 150, MostListedNodes = 1500;

    private readonly TotalProver prover;
    private readonly Engine engine;
    private readonly CostGraph graph;
    private readonly double share;
    private long furtherWork;

    /// <param name="start">A clustering of the component.</param>
    /// <param name="share">The component's share of all the work.</param>
    /// <param name="certifies">Whether the proof is kept for writing.</param>
    /// <param name="context">The random generator, the cores and the stop signal.</param>
    public GapCloser(Partition start, double share, bool certifies, Context context)
    {
        Partition Improve(Partition best, Partition hint) => Crossover.Overlay(best, hint, Cap.None, context);
        prover = new TotalProver(start, parts: null, Improve, certifies, context);
        engine = Engine.WithoutCap(context);
        graph = start.Graph;
        this.share = share;
    }

    public bool IsOpen => prover.IsOpen;

    /// <summary>Whether default effort takes only the quick steps.</summary>
    public bool IsBrief { get; init; }

    private bool IsNetwork => graph.OwnMasses is not null;

    /// <summary>What budgets grow with.</summary>
    private long Volume => IsNetwork ? Math.Max(graph.Volume, 2 * prover.PairCount) : graph.Volume;

    /// <summary>Takes the steps that an effort adds to the one below it while a gap is left, and yields after each.
    /// Those of max effort may be taken again and again.</summary>
    public IEnumerable<TotalProver> Steps(Effort effort)
    {
        var steps = effort switch
        {
            Effort.Default => IsBrief ? BriefSteps() : DefaultSteps(),
            Effort.High => HighSteps(),
            _ => FurtherSteps(),
        };
        foreach (var step in steps.TakeWhile(_ => IsOpen))
        {
            step();
            yield return prover;
        }
    }

    private IEnumerable<Action> BriefSteps()
    {
        yield return prover.PackGreedily;
        if (prover.PairCount <= BriefPairs)
        {
            yield return () => prover.BranchAndCut(BriefWork, isPatient: false);
        }
    }

    private IEnumerable<Action> DefaultSteps()
    {
        if (IsNetwork && graph.Count > FewNetworkNodes)
        {
            yield return () => prover.Best = engine.PolishBriefly(prover.Best);
            yield break;
        }

        yield return () => prover.Best = engine.PolishWhileItPays(prover.Best);
        yield return IsNetwork ? prover.ListAllPairs : prover.PackGreedily;

        long guideWork = prover.AreCyclesCheap ? GuideWork() : 0;
        if (prover.AreCyclesCheap)
        {
            yield return prover.FollowSpareWeight;
        }

        if (guideWork > 0)
        {
            yield return () => prover.BranchAndCut(guideWork, isPatient: false);
        }

        double bySize = Math.Min(1, Math.Pow(FewNodes / graph.Count, 3));
        long proofWork = Math.Min(WorkOf(DefaultWork, DefaultWorkPerArc), (long)(bySize * MostDefaultWork));
        long worthTrying = prover.AreCyclesTelling ? Math.Max(guideWork, LeastGuideWork) : MostGuideWork;
        bool triesProof = graph.Count <= FewNodes || proofWork > worthTrying;
        if (triesProof || prover.Cost - prover.Bound > NearEnough * prover.Cost)
        {
            yield return () => prover.Best = engine.Anneal(prover.Best, Effort.Default);
        }

        if (triesProof)
        {
            yield return () => prover.BranchAndCut(proofWork, isPatient: false);
        }

        if (DenseSearch.Suits(graph, proofWork / DenseShare))
        {
            yield return () => prover.SearchDensely(proofWork / DenseShare);
        }
    }

    private IEnumerable<Action> HighSteps()
    {
        if (IsNetwork)
        {
            yield return graph.Count <= MostListedNodes ? prover.ListAllPairs : prover.PackGreedily;
        }

        long work = WorkOf(HighWork, HighWorkPerArc);
        yield return () => prover.BranchAndCut(work / 20);
        foreach (var step in DenseSteps(work / 2))
        {
            yield return step;
        }

        yield return () => prover.Best = engine.Anneal(prover.Best, Effort.High);
        foreach (var step in prover.DoesDenseLead ? DenseSteps(work / 2) : [() => prover.BranchAndCut(work)])
        {
            yield return step;
        }
    }

    // The search that leads gets most of the work. The sparse one's tree starts anew each time, so the work grows
    // fourfold and the earlier rounds cost little.
    private IEnumerable<Action> FurtherSteps()
    {
        furtherWork = Math.Min(4 * Math.Max(furtherWork, WorkOf(HighWork, HighWorkPerArc) + LeastGuideWork), long.MaxValue / 16);
        long denseWork = prover.DoesDenseLead ? furtherWork : furtherWork / 4;
        foreach (var step in DenseSteps(denseWork))
        {
            yield return step;
        }

        yield return () => prover.Best = engine.Anneal(prover.Best, Effort.High);
        yield return () => prover.BranchAndCut(prover.DoesDenseLead ? furtherWork / 16 : furtherWork);
    }

    // In turns of a few seconds, between which progress is told.
    private IEnumerable<Action> DenseSteps(long work)
    {
        for (long left = DenseSearch.Suits(graph, work) ? work : 0; left > 0; left -= DenseTurn)
        {
            long turn = Math.Min(left, DenseTurn);
            yield return () => prover.SearchDensely(turn);
        }
    }

    // None, if the component's share would not last for half of the rounds.
    private long GuideWork()
    {
        long wanted = GuideWorkPerPair * prover.PairCount;
        long most = prover.AreCyclesTelling ? (long)(MostGuideWork * share) : 0;
        long allowed = Math.Max(LeastGuideWork, Math.Min(wanted, most));
        return 2 * allowed < wanted ? 0 : Math.Min(allowed, GuideWorkPerArc * Volume);
    }

    private long WorkOf(long shared, long perArc) => Math.Min(perArc * Volume, (long)(shared * share));
}
