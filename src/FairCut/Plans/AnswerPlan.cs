namespace FairCut.Plans;

/// <summary>The plan of a request for one clustering.</summary>
internal sealed class AnswerPlan(Setting setting) : RequestPlan(setting)
{
    private const decimal EndlessPercent = 1e9m;

    private readonly SolveOptions options = setting.Options;

    public override long Cap => options switch
    {
        { IsTotalAlone: true } => long.MaxValue,
        { MaxCost: { } most } => Setting.Problem.Input.Units.Floor(most),
        _ => (long)Math.Min(long.MaxValue / 4,
            Worst.Reached + Worst.Reached * Math.Min(options.SlackPercent ?? 0, EndlessPercent) / 100),
    };

    protected override IEnumerable<Step> StepsAt(Level level) => (options, level.Effort) switch
    {
        ({ IsTotalAlone: true }, _) => LeastTotal(level),

        // The least total may be within the cap. At high effort its proof could take all the time, so it goes last.
        ({ Objective.IsSum: true }, <= Effort.Default) =>
            InTurn(LeastTotal(level), Worst.UpTo(level), TotalUnderCap(level)),
        ({ Objective.IsSum: true }, _) => InTurn(Worst.UpTo(level), TotalUnderCap(level), LeastTotal(level)),

        // High effort also bounds the total, to show what fairness costs. Under a limit on clusters, the mean has done
        // so.
        (_, Effort.High) when Setting.Limit is null =>
            InTurn(Worst.UpTo(level), TotalUnderCap(level), LeastTotal(Level.Default)),
        _ => InTurn(Worst.UpTo(level), TotalUnderCap(level)),
    };

    private IEnumerable<Step> TotalUnderCap(Level level)
    {
        bool isNeedless = options.Objective.IsSum && Incumbent.Cheapest!.Worst <= Cap;
        foreach (var step in isNeedless || Cap < Worst.Reached ? [] : Worst.TotalUnder(Cap, level))
        {
            yield return step;
        }
    }
}
