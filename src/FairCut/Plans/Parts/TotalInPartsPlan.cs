using FairCut.Bounds.Total;
using FairCut.Model;
using FairCut.Proofs;
using FairCut.Search.Parts;

namespace FairCut.Plans.Parts;

/// <summary>The least total under a limit on clusters. The components are no longer separate problems.</summary>
internal sealed class TotalInPartsPlan(Setting setting, NaturalPartsPlan natural) : Plan
{
    /// <summary>The work of branch and cut: no more than so much, nor so much for each arc.</summary>
    private static readonly (long Most, long PerArc) UsualWork = (60_000_000, 20_000), HighWork = (3_000_000_000, 200_000);

    private readonly Problem problem = setting.Problem;
    private TotalProver? prover;

    private Incumbent Incumbent => setting.Incumbent;

    private bool IsOpen => Incumbent.Total!.Value < Incumbent.Cheapest!.Total && !setting.IsStopped;

    protected override IEnumerable<Step> StepsAt(Level level)
    {
        Incumbent.Offer(TotalBound.OfWhole(problem, problem.TotalInside, problem.TotalInside, Evidence.None));
        return level == Level.Fast ? natural.UpTo(level) : While(() => IsOpen, InTurn(natural.UpTo(level), Bounds(level)));
    }

    private IEnumerable<Step> Bounds(Level level)
    {
        if (level == Level.Default)
        {
            yield return Proving("pack cycles", (own, context) => own.PackGreedily(context));
        }

        if (level != Level.Default || prover?.AreCyclesCheap == true)
        {
            var (most, perArc) = level == Level.Default ? UsualWork : HighWork;
            long work = level.Factor * Math.Min(most, perArc * problem.Graph.Volume);
            yield return Proving("branch and cut", (own, context) => own.BranchAndCut(work, isPatient: true, context));
        }

        if (!setting.IsTiny)
        {
            yield return OutsideSteps.OfTotalInParts(setting, level);
        }
    }

    private Step Proving(string name, Action<TotalProver, Context> run) => new(name, context =>
    {
        var best = Incumbent.Cheapest!.Partition;
        prover ??= new TotalProver(best, setting.Parts, Improve, setting.Options.Certify);
        prover.Best = best;
        run(prover, context);
        long bound = problem.TotalInside + prover.Bound;
        Incumbent.Offer(prover.Best);
        Incumbent.Offer(TotalBound.OfWhole(problem, bound, bound, prover.Evidence(unit: 1, node => node)));
    });

    private Partition Improve(Partition best, Partition hint, Context context)
    {
        var search = natural.SearchIn(context);
        return search.LowerTotal([best, .. search.Fitted(hint)], long.MaxValue, PartsBudget.Brief);
    }
}
