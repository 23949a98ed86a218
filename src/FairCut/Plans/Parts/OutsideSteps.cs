using FairCut.Bounds;
using FairCut.Bounds.Total;
using FairCut.Bounds.WorstVertex;
using FairCut.Model;
using FairCut.Outside;

namespace FairCut.Plans.Parts;

/// <summary>
/// The steps that hand a small problem to the integer solver, and what each may spend, in its units of about a second.
/// </summary>
internal static class OutsideSteps
{
    /// <summary>A colouring decides whether there is an answer at all.</summary>
    private const double FastColouring = 1, UsualColouring = 5;

    /// <summary>
    /// The solver starts anew on each rung, so default effort gives it only what settles an easy problem.
    /// </summary>
    private const double UsualWork = 0.7, HighWork = 30;

    /// <summary>
    /// Beyond this many nodes the solver seldom ends soon, and its usual work falls with the square of the size.
    /// </summary>
    private const double FewNodes = 100;

    public static OutsideSearch ForColouring(SolveOptions options, Level level, Context context) =>
        new(options.IntegerSolver, level.Factor * level.Pick(FastColouring, UsualColouring, HighWork), options.Seed,
            context);

    public static Step OfWorstPart(Setting setting, Level level) => new("integer program", context =>
    {
        var objective = setting.Options.Objective.IsByVertex ? Objective.MinMaxVertex : Objective.MinMax;
        var incumbent = setting.Incumbent;
        long bound = Improve(setting, objective, incumbent.Worst.Value, incumbent.Fairest!.Worst, level, context);
        incumbent.Offer(new WorstBound(bound, IsOutside: true));
    });

    public static Step OfTotalInParts(Setting setting, Level level) => new("integer program", context =>
    {
        var incumbent = setting.Incumbent;
        var written = incumbent.WrittenTotal!;
        long bound = Improve(setting, Objective.MinSum, incumbent.Total!.Value, incumbent.Cheapest!.Total, level,
            context);
        incumbent.Offer(TotalBound.OfWhole(setting.Problem, bound, written.Written, written.Evidence));
    });

    public static Step OfRootClusters(Setting setting, Level level) => new("integer program", context =>
    {
        var incumbent = setting.Incumbent;
        var known = incumbent.Worst;
        var outside = SearchFor(setting, level, share: 1, context);
        long bound = RootClusters.Close(setting.Problem, known.Witness, known.Value, incumbent.Fairest!.Worst, outside,
            incumbent.Offer);
        incumbent.Offer(new WorstBound(bound, IsOutside: true));
    });

    private static long Improve(Setting setting, Objective objective, long bound, long reached, Level level,
        Context context)
    {
        // A vertex's cost is a short sum, which the solver can still settle in a graph of some size.
        bool isLongShot = !objective.IsByVertex && level == Level.Default;
        double share = isLongShot ? Math.Min(1, Math.Pow(FewNodes / setting.Problem.Graph.Count, 2)) : 1;
        var (limit, outside) = (setting.Limit!, SearchFor(setting, level, share, context));
        var (better, raised) = PartsModel.Improve(
            setting.Problem, objective, limit.Parts, bound, reached, limit.Conflicts, outside);
        setting.Incumbent.Offer(better);
        return raised;
    }

    private static OutsideSearch SearchFor(Setting setting, Level level, double share, Context context)
    {
        double work = share * level.Factor * level.Pick(fast: 0, UsualWork, HighWork);
        return new OutsideSearch(setting.Options.IntegerSolver, work,
            setting.Options.Seed + level.Rank - Level.Default.Rank, context);
    }
}
