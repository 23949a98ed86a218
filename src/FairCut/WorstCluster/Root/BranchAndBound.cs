using FairCut.Support;
using FairCut.WorstCluster.Flow;

namespace FairCut.WorstCluster.Root;

/// <summary>
/// Depth-first search for the cheapest set of a network that agrees with some literals, the root's first.
/// It rests on persistency: some cheapest set agrees with every literal that the maximum flow still reaches.
/// </summary>
internal sealed class BranchAndBound(Network network, IGoal goal, int[] given) : ISearch
{
    private const int CheapSweep = 20_000, MostSkips = 64;

    /// <summary>A tree of twice this depth is still small.</summary>
    private const int Shallow = 4;

    private readonly DoubledFlow flow = new(network);
    private readonly Assignment assignment = new(network, given);
    private readonly List<Branch> branches = [];

    // The trail's first literals are closed: no spare capacity leads out of them, so later flows ignore them.
    private int closed;
    private int skips, skipsLeft;
    private bool isFinished;
    private CaseTree? current;

    public CaseTree? Cases { get; } = goal.KeepsCases ? new CaseTree() : null;

    public long Work => 2L * network.ArcCount + flow.Work + assignment.Work;

    /// <summary>Bounds rise with depth, so the shallowest branch with a side left to try has the least.</summary>
    public long Bound => isFinished ? goal.Cost : branches.FindIndex(branch => !branch.IsSecondSide) is >= 0 and var pending ? branches[pending].Bound : FlowBound;

    /// <summary>Whether the first few branchings have closed half of the gap, as those on hubs do.</summary>
    public bool IsClosingIn => branches.Count > 0 && 2 * (branches.Count > Shallow ? branches[Shallow].Bound : FlowBound) >= branches[0].Bound + goal.Cost;

    private long FlowBound => network.Constant + (flow.Value + 1) / 2;

    public SearchEnd Run(long workLimit, StopSignal stop)
    {
        while (true)
        {
            long flowLimit = 2 * (goal.Cost - network.Constant) - 1;
            if (flow.Maximise(assignment.Trail[closed..], flowLimit, workLimit - Work + flow.Work, stop))
            {
                KeepPersistentLiterals();
                if (assignment.InCost < goal.Cost && !goal.Offer(assignment.Trail, assignment.InCost))
                {
                    return SearchEnd.GaveUp;
                }
            }
            else if (flow.Value < flowLimit)
            {
                return SearchEnd.Paused;
            }

            if (!(FlowBound < goal.Cost && TryDescend()) && !TryBacktrack())
            {
                isFinished = true;
                return SearchEnd.Proved;
            }
        }
    }

    // Fixes what narrowing can or, failing that, branches. False if no node is open.
    private bool TryDescend()
    {
        int fixedBefore = assignment.Trail.Length, node = ChooseNode();
        if (node >= 0 && assignment.Trail.Length == fixedBefore)
        {
            (current ??= Cases)?.Split(node);
            branches.Add(new Branch(2 * node + 1, FlowBound, flow.Mark(), assignment.Mark, current, IsSecondSide: false));
            current = current?.Out;
            assignment.Fix(2 * node + 1);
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

        var (fixedBefore, workBefore) = (assignment.Trail.Length, assignment.Work);
        int node = assignment.Narrow();
        bool isWasteful = assignment.Work - workBefore > CheapSweep && 20 * (assignment.Trail.Length - fixedBefore) < assignment.Mark.Open;
        skipsLeft = skips = isWasteful ? Math.Min(MostSkips, 4 * skips + 4) : 0;
        return node;
    }

    private void KeepPersistentLiterals()
    {
        foreach (int literal in flow.Reachable[(assignment.Trail.Length - closed)..])
        {
            assignment.Fix(literal);
        }

        for (; closed < assignment.Trail.Length; closed++)
        {
            flow.SetClosed(assignment.Trail[closed] >> 1, true);
        }
    }

    // Turns the deepest branch that has a side left to that side.
    private bool TryBacktrack()
    {
        int depth = branches.FindLastIndex(branch => !branch.IsSecondSide);
        if (depth < 0)
        {
            return false;
        }

        var branch = branches[depth];
        branches.RemoveRange(depth, branches.Count - depth);
        branches.Add(branch with { Literal = branch.Literal ^ 1, IsSecondSide = true });
        while (closed > branch.Assignment.Trail)
        {
            flow.SetClosed(assignment.Trail[--closed] >> 1, false);
        }

        current = branch.Case?.In;
        flow.Undo(branch.Flow);
        assignment.Undo(branch.Assignment);
        assignment.Fix(branch.Literal ^ 1);
        return true;
    }

    private readonly record struct Branch(
        int Literal, long Bound, (int Log, long Value) Flow, (int Trail, int Open) Assignment, CaseTree? Case, bool IsSecondSide);
}
