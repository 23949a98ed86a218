using FairCut.Bounds.WorstCluster;
using FairCut.Bounds.WorstCluster.Covering;
using FairCut.Model;
using FairCut.Plans.Total;
using FairCut.Proofs;
using FairCut.Search;

namespace FairCut.Plans.Worst;

/// <summary>
/// Proves the least cost of the worst cluster by a cover of cheap sets, which then also mends any clustering that
/// passes a cap.
/// </summary>
internal sealed class WorstClusterPlan(Setting setting, NaturalPlan natural) : WorstPlan(setting)
{
    /// <summary>What the cover may have spent by the end of each effort: so much, and so much for each arc.</summary>
    private static readonly (long Fixed, long PerArc) FastWork = (100_000_000, 300), UsualWork = (2_000_000_000, 600),
        HighWork = (12_000_000_000, 6000);

    private Cover? cover;
    private CoverSearch? search;
    private Descent? descent;

    // The cover's worst set, which a mended clustering is sure to reach.
    private long covered = long.MaxValue;

    public override long Reached => Math.Min(covered, base.Reached);

    public override bool IsComplete => Reached <= (IsApprox ? 2 : 1) * Incumbent.Worst.Value;

    /// <summary>The latest clustering under a cap.</summary>
    public Partition Capped => descent!.Best;

    /// <summary>What the cover reaches with any number of clusters.</summary>
    public long Covered => covered;

    private bool IsApprox => Setting.Options.Method == Method.Approx;

    /// <summary>The steps of the cover alone, whose bound also holds under a limit on clusters.</summary>
    public IEnumerable<Step> Covering(Level level)
    {
        var (fixedWork, perArc) = level.Pick(FastWork, UsualWork, HighWork);
        return Covering(level.Factor * (fixedWork + perArc * Setting.Problem.Graph.Volume));
    }

    public IEnumerable<Step> Covering(long work)
    {
        if (cover is null)
        {
            yield return Step.Required("start the cover", StartCover);
        }

        if (!search!.IsComplete)
        {
            yield return new Step("cover", context =>
                Cover(work, context))
            { TimeShare = Setting.Limit is null ? 0.8 : 0.35 };
        }
    }

    /// <summary>A new cap starts from the sketch again, and catches up on the rungs below.</summary>
    public IEnumerable<Step> Descending(long cap, Level level)
    {
        if (descent?.Cap != cap)
        {
            if (cap < covered)
            {
                cover!.Add(Incumbent.Fairest!.Partition);
                covered = cover.Worst;
            }

            descent = new Descent(natural.Sketch, Setting.Initial, new Engine(cap, cover!.MendingTo(cap)),
                Incumbent.Offer);
        }

        foreach (var step in descent.UpTo(level.AtMost(Level.High)))
        {
            yield return step;
        }
    }

    protected override IEnumerable<Step> LowerWorst(Level level) => InTurn(natural.Sketching(), Covering(level));

    protected override IEnumerable<Step> LowerTotal(long cap, Level level) => Descending(cap, level);

    private void StartCover(Context context)
    {
        var graph = Setting.Problem.Graph;
        cover = new Cover(graph, context.Workers);
        cover.Add(natural.Sketch);
        if (Setting.Initial is { } initial)
        {
            cover.Add(initial);
        }

        search = new CoverSearch(graph, cover, IsApprox);
        covered = cover.Worst;
        context.Meter.Add(4L * graph.Count);
    }

    private void Cover(long work, Context context)
    {
        search!.Run(work, context, worst =>
        {
            Take(worst);
            Setting.Tell("cover");
        });
        Take(cover!.Worst);
    }

    private void Take(long worst)
    {
        covered = worst;
        if (search is { Witness: { } node, Bound: var bound } && bound > Incumbent.WrittenWorst.Value)
        {
            var problem = Setting.Problem;
            (long, Evidence) Write(Context context) =>
                ClusterProof.Of(problem.Graph, node, cover!.SetOf(node), bound, context);
            Incumbent.Offer(new WorstBound(bound, problem.VertexIn(node), Write));
        }
    }
}
