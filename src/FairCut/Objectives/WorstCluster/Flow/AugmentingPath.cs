using System.Runtime.InteropServices;

namespace FairCut.Objectives.WorstCluster.Flow;

/// <summary>
/// A way from a source to a sink: the search's path to a literal, and then the mirror of its path to the opposite one.
/// If the two paths start alike, they are a stem that is used twice and a cycle that is used once.
/// </summary>
/// <remarks>
/// The meetings of earlier layers are used up, so the two paths share no node but the stem's and the one where they meet.
/// A stem with one unit to spare could carry nothing. An invariant rules that out: the edges of odd flow form cycles that share no node,
/// and each leads from any of its literals to the opposite one. A path that touches such a cycle goes round it instead,
/// and leaves it even. Any other path finds only even capacities, and leaves at most its own cycle odd.
/// </remarks>
internal sealed class AugmentingPath(Network network, Residuals residuals, LevelGraph search)
{
    private readonly List<int> near = [], far = [];
    private readonly List<Step> steps = [];
    private int stemLength;
    private bool isOddCycle;

    public ReadOnlySpan<Step> Stem => CollectionsMarshal.AsSpan(steps)[..stemLength];

    /// <summary>The steps that are used once.</summary>
    public ReadOnlySpan<Step> Rest => CollectionsMarshal.AsSpan(steps)[stemLength..];

    /// <summary>False if the literal or its opposite turns out to be dead.</summary>
    public bool TryTrace(int literal)
    {
        steps.Clear();
        if (!search.TraceToStart(literal, near) || !search.TraceToStart(literal ^ 1, far))
        {
            return false;
        }

        isOddCycle = TryOddCycle(near) || TryOddCycle(far);
        if (isOddCycle)
        {
            return true;
        }

        int shared = 1;
        while (shared < Math.Min(near.Count, far.Count) && near[^(shared + 1)] == far[^(shared + 1)])
        {
            shared++;
        }

        stemLength = shared - 1;
        AddSteps(near, 1, near.Count);
        AddSteps(far, shared, far.Count);
        return true;
    }

    /// <summary>The most that it can carry.</summary>
    public long Room()
    {
        long room = isOddCycle ? 1 : long.MaxValue;
        for (int i = 0; i < steps.Count; i++)
        {
            room = Math.Min(room, residuals.Spare(steps[i]) >> (i < stemLength ? 1 : 0));
        }

        return room;
    }

    // The steps into the trace's literals of these depths.
    private void AddSteps(List<int> trace, int fromDepth, int toDepth)
    {
        for (int depth = fromDepth; depth < toDepth; depth++)
        {
            steps.Add(search.StepInto(trace[^(depth + 1)]));
        }
    }

    private bool TryOddCycle(List<int> trace)
    {
        stemLength = 0;
        while (stemLength < trace.Count && !residuals.HasOddFlow(trace[^(stemLength + 1)] >> 1))
        {
            stemLength++;
        }

        if (stemLength == trace.Count)
        {
            return false;
        }

        AddSteps(trace, 1, stemLength + 1);
        for (int entry = trace[^(stemLength + 1)], literal = entry, back = -1; literal != (entry ^ 1);)
        {
            int arc = residuals.OddArcFrom(network.Offsets[literal >> 1]);
            arc = arc == back ? residuals.OddArcFrom(arc + 1) : arc;
            steps.Add(new Step(arc, literal & 1));
            (literal, back) = (network.Heads[arc] ^ (literal & 1), network.Reverse[arc]);
        }

        return true;
    }
}
