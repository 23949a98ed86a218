using System.Runtime.InteropServices;

namespace FairCut.Bounds.WorstCluster.Flow;

/// <summary>
/// A way from a source to a sink: the search's path to a literal, and then the mirror of its path to the opposite one.
/// If the two paths start alike, they are a stem that is used twice and a cycle that is used once.
/// </summary>
/// <remarks>
/// The meetings of earlier layers are used up, so the two paths share no node but the stem's and the one where they meet.
/// A stem with one unit to spare could carry nothing. An invariant rules that out: the edges of odd flow form cycles
/// that share no node, and each leads from any of its literals to the opposite one. A path that touches such a cycle
/// goes round it instead, and leaves it even. Any other path finds only even capacities, and leaves at most its own
/// cycle odd.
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
        while (shared < Math.Min(near.Count, far.Count) && AtDepth(near, shared) == AtDepth(far, shared))
        {
            shared++;
        }

        stemLength = shared - 1;
        AddSteps(near, 1, near.Count);
        AddSteps(far, shared, far.Count);
        return true;
    }

    /// <summary>The most that it can carry.</summary>
    public long Capacity()
    {
        long capacity = isOddCycle ? 1 : long.MaxValue;
        foreach (var step in Stem)
        {
            capacity = Math.Min(capacity, residuals.Spare(step) / 2);
        }

        foreach (var step in Rest)
        {
            capacity = Math.Min(capacity, residuals.Spare(step));
        }

        return capacity;
    }

    // A trace runs back to the source, so depths count from its end.
    private static int AtDepth(List<int> trace, int depth) => trace[^(depth + 1)];

    // The steps into the trace's literals of these depths.
    private void AddSteps(List<int> trace, int fromDepth, int toDepth)
    {
        for (int depth = fromDepth; depth < toDepth; depth++)
        {
            steps.Add(search.StepInto(AtDepth(trace, depth)));
        }
    }

    // If the trace touches a cycle of odd flow, the path is the trace up to there and then that cycle.
    private bool TryOddCycle(List<int> trace)
    {
        for (int depth = 0; depth < trace.Count; depth++)
        {
            int literal = AtDepth(trace, depth);
            if (residuals.HasOddFlow(literal >> 1))
            {
                stemLength = depth;
                AddSteps(trace, 1, depth + 1);
                AddOddCycle(literal);
                return true;
            }
        }

        return false;
    }

    // Each node of the cycle has two odd arcs: the one back, and the one to take.
    private void AddOddCycle(int entry)
    {
        int literal = entry;
        int back = -1;
        while (literal != (entry ^ 1))
        {
            int arc = residuals.OddArcFrom(network.Offsets[literal >> 1]);
            if (arc == back)
            {
                arc = residuals.OddArcFrom(arc + 1);
            }

            int side = literal & 1;
            steps.Add(new Step(arc, side));
            literal = network.Heads[arc] ^ side;
            back = network.Reverse[arc];
        }
    }
}
