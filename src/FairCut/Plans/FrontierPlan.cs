namespace FairCut.Plans;

/// <summary>The plan of a frontier: its two ends, and clusterings under caps between them.</summary>
internal sealed class FrontierPlan(Setting setting, int points) : RequestPlan(setting)
{
    public override long Cap => Worst.Reached;

    /// <summary>
    /// The caps between the ends. They are spaced by ratio, since the two can be orders of magnitude apart.
    /// </summary>
    public long[] Caps()
    {
        long lowest = Worst.Reached, highest = Incumbent.Cheapest!.Worst;
        double low = Math.Max(1, lowest);
        long CapAt(int step) => (long)Math.Round(low * Math.Pow(highest / low, step / (points - 1.0)));
        return [.. Enumerable.Range(1, points - 2).Select(CapAt).Where(cap => cap > lowest && cap < highest).Distinct()];
    }

    protected override IEnumerable<Step> StepsAt(Level level) =>
        InTurn(Worst.UpTo(level), FairestEnd(level), LeastTotal(level.AtMost(Level.High)), Between(level));

    private IEnumerable<Step> FairestEnd(Level level)
    {
        foreach (var step in Worst.TotalUnder(Cap, level))
        {
            yield return step with { TimeShare = 0.4 };
        }
    }

    // The ends are answers already, so nothing here is required.
    private IEnumerable<Step> Between(Level level)
    {
        long[] caps = Caps();
        for (int index = 0; index < caps.Length && !Setting.IsStopped; index++)
        {
            foreach (var step in Worst.TotalUnder(caps[index], level))
            {
                yield return step with { TimeShare = 1.0 / (caps.Length - index) };
            }
        }
    }
}
