using FairCut.Bounds.Spreading;
using FairCut.Bounds.Total;
using FairCut.Model;
using FairCut.Proofs;

namespace FairCut.Plans.Parts;

/// <summary>
/// The steps that bound the total of a whole graph under a limit on clusters. The worst part costs at least its mean.
/// </summary>
internal sealed class TotalBounds(Setting setting, Func<Partition, Partition, Context, Partition> improve)
{
    /// <summary>The work of branch and cut: no more than so much, nor so much for each arc.</summary>
    private static readonly (long Most, long PerArc) UsualWork = (60_000_000, 20_000),
        HighWork = (3_000_000_000, 200_000);

    /// <summary>
    /// Without negative edges it has only trees that are too large for a part, which say little in a larger graph.
    /// </summary>
    private const int MostBalancedNodes = 500;

    private readonly Problem problem = setting.Problem;
    private TotalProver? prover;

    private Incumbent Incumbent => setting.Incumbent;

    /// <summary>
    /// The spreading bound, if unlisted pairs repel or parts have a capacity, and the graph is small enough for the
    /// work.
    /// </summary>
    public static Step Spreading(Setting setting, Level level, Action<long, Evidence> onBound) =>
        new("spread", context =>
    {
        long work = level.Factor * level.Pick(fast: 0, usual: 300_000_000L, high: 12_000_000_000);
        if (SpreadingBound.Of(setting.Problem, setting.Incumbent.Cheapest!.Partition, work, context) is var (bound,
            evidence))
        {
            onBound(bound, evidence);
        }
    });

    public IEnumerable<Step> StepsAt(Level level)
    {
        bool isBalanced = BalancedPlan.Suits(setting);
        if (isBalanced)
        {
            yield return Spreading(setting, level, Offer);
        }

        if (isBalanced && problem.Graph.Count > MostBalancedNodes)
        {
            yield break;
        }

        if (prover is null)
        {
            yield return Proving("pack cycles", (own, context) => own.PackGreedily(context));
        }

        if (level != Level.Default || prover?.AreCyclesCheap == true)
        {
            var (most, perArc) = level == Level.Default ? UsualWork : HighWork;
            long work = level.Factor * Math.Min(most, perArc * problem.Graph.Volume);
            yield return Proving("branch and cut", (own, context) => own.BranchAndCut(work, isPatient: true, context));
        }
    }

    /// <summary>The same steps, if the mean of the best total could raise the bound on the worst part.</summary>
    public IEnumerable<Step> OfWorst(Level level) =>
        StepsAt(level).TakeWhile(_ => MeanOf(Incumbent.Cheapest!.Total) > Incumbent.Worst.Value);

    // The parts' costs add up to the total at least, and to twice that if no weight is negative.
    private long MeanOf(long total) => (long)(((Int128)(problem.Input.HasNegativeWeight ? 1 : 2) * total
        + setting.Parts!.Value - 1) / setting.Parts.Value);

    private Step Proving(string name, Action<TotalProver, Context> run) => new(name, context =>
    {
        var best = Incumbent.Cheapest!.Partition;
        prover ??= new TotalProver(best, setting.Parts, improve, setting.Options.Certify);
        prover.Best = best;
        run(prover, context);
        Incumbent.Offer(prover.Best);
        Offer(problem.TotalInside + prover.Bound, prover.Evidence(unit: 1, node => node));
    });

    private void Offer(long total, Evidence evidence)
    {
        void WriteAverage(ProofWriter output)
        {
            output.Line("average", total);
            evidence.Write(output);
        }

        Incumbent.Offer(TotalBound.OfWhole(problem, total, total, evidence));
        if (!setting.Options.Objective.IsByVertex)
        {
            long mean = MeanOf(total);
            Incumbent.Offer(new WorstBound(mean, Write: _ =>
                (mean, new Evidence(WriteAverage, Certificate.VersionWithLoads))));
        }
    }
}
