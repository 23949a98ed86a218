namespace FairCut.Plans;

/// <summary>
/// Says which steps a problem gets on each rung of effort. Each rung goes on from what the one below it left,
/// so neither more effort nor a late Ctrl-C can be worse.
/// </summary>
internal abstract class Plan
{
    private Level next = Level.Fast;

    /// <summary>The steps up to a rung that have not been given yet. They are chosen as they are asked for.</summary>
    public IEnumerable<Step> UpTo(Level level)
    {
        while (next.Rank <= level.Rank)
        {
            var rung = next;
            next = rung.Next;
            foreach (var step in StepsAt(rung))
            {
                yield return step.Level is null ? step with { Level = rung } : step;
            }
        }
    }

    /// <summary>The same steps, for as long as a gap is open. None is chosen after it has closed.</summary>
    protected static IEnumerable<Step> While(Func<bool> isOpen, IEnumerable<Step> steps)
    {
        using var each = steps.GetEnumerator();
        while (isOpen() && each.MoveNext())
        {
            yield return each.Current;
        }
    }

    /// <summary>One part after the other. A plan's part is chosen only once those before it have run.</summary>
    protected static IEnumerable<Step> InTurn(params IEnumerable<Step>[] parts) => parts.SelectMany(part => part);

    protected abstract IEnumerable<Step> StepsAt(Level level);
}
