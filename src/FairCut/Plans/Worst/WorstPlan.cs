namespace FairCut.Plans.Worst;

/// <summary>
/// Seeks and bounds a least worst cost, of a cluster or of a vertex, and then lowers the total under a cap on it.
/// </summary>
internal abstract class WorstPlan(Setting setting) : Plan
{
    private bool isEnumerated;

    /// <summary>Some clustering's worst cost is no higher.</summary>
    public virtual long Reached => Incumbent.Fairest!.Worst;

    /// <summary>Whether the bound is as close to that as the method asks.</summary>
    public virtual bool IsComplete => Reached <= Incumbent.Worst.Value;

    protected Setting Setting => setting;

    protected Incumbent Incumbent => setting.Incumbent;

    /// <summary>The steps to a low total within a cap, which must be at least <see cref="Reached"/>.</summary>
    public IEnumerable<Step> TotalUnder(long cap, Level level) =>
        InTurn(LowerTotal(cap, level), isEnumerated ? [Enumeration.OfTotalUnder(cap, setting)] : []);

    protected sealed override IEnumerable<Step> StepsAt(Level level) => InTurn(LowerWorst(level), Enumerating(level));

    protected abstract IEnumerable<Step> LowerWorst(Level level);

    protected abstract IEnumerable<Step> LowerTotal(long cap, Level level);

    // It closes whatever gap is left on a tiny graph, or cannot be written down.
    private IEnumerable<Step> Enumerating(Level level)
    {
        if (level == Level.Default && setting is { IsTiny: true, Options.Method: Method.Exact }
            && Incumbent.WrittenWorst.Value < Reached)
        {
            isEnumerated = true;
            yield return Enumeration.OfWorst(setting, Reached);
        }
    }
}
