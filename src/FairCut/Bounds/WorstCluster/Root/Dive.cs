using FairCut.Bounds.WorstCluster.Flow;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>
/// Depth-first search through a share of a network's cases.
/// It rests on persistency: some cheapest set agrees with every literal that the maximum flow still reaches.
/// </summary>
internal sealed class Dive(Network network, int[] given, CaseTree? cases)
{
    /// <summary>Narrowing that reads fewer arcs than this is always worth a try.</summary>
    private const int CheapSweep = 20_000;

    /// <summary>Narrowing that fixes less than one in so many open nodes has not paid.</summary>
    private const int WorthNarrowing = 20;

    /// <summary>It is then skipped once more for each so many arcs that it read, up to a limit.</summary>
    private const int WorkPerSkip = 500_000, MostSkips = 64;

    /// <summary>A tree of twice this depth is still small.</summary>
    private const int Shallow = 4;

    private readonly DoubledFlow flow = new(network);
    private readonly Assignment assignment = new(network, given);
    private readonly List<Branch> branches = [];

    // The trail's first literals are closed: no spare capacity leads out of them, so later flows ignore them.
    private int closed;
    private int skips, skipsLeft;
    private CaseTree? current;

    /// <summary>The whole tree, of which it fills in its own share.</summary>
    public CaseTree? Cases => cases;

    public long Work => 2L * network.ArcCount + flow.Work + assignment.Work;

    public bool IsFinished { get; private set; }

    public bool HasBranchesLeft => branches.Exists(branch => branch.HasSideLeft);

    /// <summary>Bounds rise with depth, so the shallowest branch with a side left to try has the least.</summary>
    public long Bound
    {
        get
        {
            if (IsFinished)
            {
                return long.MaxValue;
            }

            int shallowest = branches.FindIndex(branch => branch.HasSideLeft);
            return shallowest < 0 ? FlowBound : branches[shallowest].Bound;
        }
    }

    /// <summary>The cost of the set that <see cref="Literals"/> put in, if the last step stopped because that beats the goal.</summary>
    public long FoundCost { get; private set; } = long.MaxValue;

    public ReadOnlySpan<int> Literals => assignment.Trail;

    private long FlowBound => network.Constant + (flow.Value + 1) / 2;

    /// <summary>Whether the first few branchings, as far as it has come, raise the bound fast enough for a small tree.</summary>
    public bool IsClosingInOn(long goal)
    {
        if (branches.Count == 0)
        {
            return false;
        }

        int depth = Math.Min(branches.Count, Shallow);
        long reached = depth < branches.Count ? branches[depth].Bound : FlowBound;
        double gained = reached - branches[0].Bound;
        double gap = goal - branches[0].Bound;
        return 2 * Shallow * gained >= depth * gap;
    }

    /// <summary>Bounds the current case and moves to the next, unless it finds a set that beats the goal or has to pause first.</summary>
    public void Step(long goal, long workLimit, StopSignal stop)
    {
        long flowLimit = 2 * (goal - network.Constant) - 1;
        FoundCost = long.MaxValue;
        if (flow.Maximise(assignment.Trail[closed..], flowLimit, workLimit - Work + flow.Work, stop))
        {
            KeepPersistentLiterals();
            if (assignment.InCost < goal)
            {
                if (Invariant.IsChecked)
                {
                    assignment.CheckInvariants();
                }

                FoundCost = assignment.InCost;
                return;
            }
        }
        else if (flow.Value < flowLimit)
        {
            return;
        }

        bool hasDescended = FlowBound < goal && TryDescend();
        IsFinished = !hasDescended && !TryBacktrack();
    }

    /// <summary>Takes over every other side that a dive has left to try, from the shallowest, and starts on the deepest of those.</summary>
    public void TakeBranchesFrom(Dive other)
    {
        CloseUpTo(0);
        network.Workers.Both(() => assignment.CopyFrom(other.assignment), () => flow.CopyFrom(other.flow));
        CloseUpTo(other.closed);
        branches.Clear();
        bool takesNext = true;
        for (int depth = 0; depth < other.branches.Count; depth++)
        {
            var branch = other.branches[depth];
            bool isTaken = branch.HasSideLeft && takesNext;
            takesNext ^= branch.HasSideLeft;
            branches.Add(branch with { HasSideLeft = isTaken });
            other.branches[depth] = branch with { HasSideLeft = branch.HasSideLeft && !isTaken };
        }

        skips = other.skips;
        skipsLeft = other.skipsLeft;
        IsFinished = !TryBacktrack();
    }

    // Fixes what narrowing can or, failing that, branches. False if no node is open.
    private bool TryDescend()
    {
        int fixedBefore = assignment.Trail.Length;
        int node = ChooseNode();
        if (node >= 0 && assignment.Trail.Length == fixedBefore)
        {
            int isOut = 2 * node + 1;
            current ??= cases;
            current?.Split(node);
            branches.Add(new Branch(isOut, FlowBound, flow.Mark(), assignment.Mark, current, HasSideLeft: true));
            current = current?.Out;
            assignment.Fix(isOut);
        }

        return node >= 0;
    }

    // Narrowing reads every open arc. Where that is dear and fixes next to nothing, it is tried ever more rarely.
    private int ChooseNode()
    {
        if (skipsLeft-- > 0)
        {
            return assignment.Heaviest();
        }

        int fixedBefore = assignment.Trail.Length;
        long workBefore = assignment.Work;
        int node = assignment.Narrow();
        long spent = assignment.Work - workBefore;
        int newlyFixed = assignment.Trail.Length - fixedBefore;
        bool isWasteful = spent > CheapSweep && WorthNarrowing * newlyFixed < assignment.Mark.Open;
        skips = isWasteful ? (int)Math.Min(MostSkips, 4 * skips + 4 + spent / WorkPerSkip) : 0;
        skipsLeft = skips;
        return node;
    }

    private void KeepPersistentLiterals()
    {
        foreach (int literal in flow.Reachable[(assignment.Trail.Length - closed)..])
        {
            assignment.Fix(literal);
        }

        CloseUpTo(assignment.Trail.Length);
    }

    // Closes or opens literals until just so many of the trail are closed.
    private void CloseUpTo(int count)
    {
        while (closed > count)
        {
            flow.SetClosed(assignment.Trail[--closed] >> 1, false);
        }

        while (closed < count)
        {
            flow.SetClosed(assignment.Trail[closed++] >> 1, true);
        }
    }

    // Turns the deepest branch that has a side left to that side.
    private bool TryBacktrack()
    {
        int depth = branches.FindLastIndex(branch => branch.HasSideLeft);
        if (depth < 0)
        {
            return false;
        }

        var branch = branches[depth];
        branches.RemoveRange(depth, branches.Count - depth);
        branches.Add(branch with { Literal = branch.Literal ^ 1, HasSideLeft = false });
        CloseUpTo(branch.Assignment.Trail);
        current = branch.Case?.In;
        flow.Undo(branch.Flow);
        assignment.Undo(branch.Assignment);
        assignment.Fix(branch.Literal ^ 1);
        return true;
    }

    private readonly record struct Branch(
        int Literal,
        long Bound,
        (int Log, long Value) Flow,
        (int Trail, int Open) Assignment,
        CaseTree? Case,
        bool HasSideLeft);
}
