using FairCut.Support;

namespace FairCut.Exact;

internal enum SearchEnd
{
    /// <summary>No set in the network beats the incumbent.</summary>
    Proved,

    /// <summary>The incumbent is now cheap enough.</summary>
    Satisfied,

    /// <summary>A set beats the incumbent in the network but not in truth, so the network leaves out too much.</summary>
    Misled,

    OutOfWork,
}

/// <summary>Depth-first search for the cheapest set that holds a network's root.</summary>
/// <param name="network">What to search.</param>
/// <param name="incumbent">The best true set so far, to which sets are offered.</param>
/// <param name="maxSize">
/// Null to use persistency: some cheapest set agrees with every literal that the maximum flow still reaches. That holds
/// only when the network is the whole truth. With a size, those literals stay open and the search keeps to that size.
/// </param>
/// <param name="endsWhenMisled">Whether a set that is cheap only in the network ends the search.</param>
internal sealed class BranchAndBound(Network network, Incumbent incumbent, int? maxSize, bool endsWhenMisled)
{
    private const int CheapSweep = 20_000, MostSkips = 64;

    private readonly DoubledFlow flow = new(network);
    private readonly Assignment assignment = new(network);
    private readonly List<Branch> branches = [];

    // The trail's first literals are closed: no spare capacity leads out of them, so later flows ignore them.
    private int closed;
    private int skips, skipsLeft;

    public long Work => flow.Work + assignment.Work;

    /// <summary>No set that holds the root costs less than this or than the incumbent, whichever is lower.</summary>
    public long Bound { get; private set; }

    private long FlowBound => network.Constant + (flow.Value + 1) / 2;

    /// <summary>With no work allowed, it solves and rounds the root's relaxation and no more.</summary>
    public SearchEnd Run(long workLimit, StopSignal stop)
    {
        assignment.Fix(0);
        while (true)
        {
            var end = Evaluate(stop, out int node);
            if (end is SearchEnd.Satisfied or SearchEnd.Misled || stop.IsSet || (node >= 0 && Work > workLimit))
            {
                // Bounds rise with depth, so the shallowest branch with a side left to try has the least.
                int pending = branches.FindIndex(branch => !branch.IsSecondSide);
                Bound = pending >= 0 ? branches[pending].Bound : FlowBound;
                return end is SearchEnd.Satisfied or SearchEnd.Misled ? end : SearchEnd.OutOfWork;
            }

            if (node >= 0)
            {
                branches.Add(new Branch(2 * node + 1, FlowBound, flow.Mark(), assignment.Mark, IsSecondSide: false));
            }
            else if (!Backtrack())
            {
                Bound = incumbent.Cost;
                return SearchEnd.Proved;
            }

            assignment.Fix(branches[^1].Literal);
        }
    }

    // Tightens the current subproblem and names a node to branch on, or -1 if the subproblem is done with.
    private SearchEnd Evaluate(StopSignal stop, out int node)
    {
        while (true)
        {
            node = -1;
            if (!flow.Maximise(assignment.Trail[closed..], 2 * (incumbent.Cost - network.Constant) - 1, stop))
            {
                return SearchEnd.Proved;
            }

            if (maxSize is null)
            {
                KeepPersistentLiterals();
            }

            if (assignment.InCost < incumbent.Cost)
            {
                incumbent.Offer(assignment.Trail);
                if (incumbent.IsGoodEnough || (endsWhenMisled && assignment.InCost < incumbent.Cost))
                {
                    return incumbent.IsGoodEnough ? SearchEnd.Satisfied : SearchEnd.Misled;
                }
            }

            int fixedBefore = assignment.Trail.Length;
            node = FlowBound < incumbent.Cost ? ChooseNode() : -1;
            if (node < 0 || assignment.Trail.Length == fixedBefore)
            {
                return node < 0 ? SearchEnd.Proved : SearchEnd.OutOfWork;
            }
        }
    }

    // Narrowing reads every open arc. Where that is dear and fixes next to nothing, it is tried ever more rarely.
    private int ChooseNode()
    {
        if (skipsLeft-- > 0)
        {
            return assignment.Heaviest();
        }

        var (fixedBefore, workBefore) = (assignment.Trail.Length, assignment.Work);
        int node = assignment.Narrow((maxSize ?? int.MaxValue) - assignment.InSize);
        bool isWasteful = maxSize is null && assignment.Work - workBefore > CheapSweep && 20 * (assignment.Trail.Length - fixedBefore) < assignment.Mark.Open;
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
    private bool Backtrack()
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

        flow.Undo(branch.Flow);
        assignment.Undo(branch.Assignment);
        return true;
    }

    private readonly record struct Branch(int Literal, long Bound, (int Log, long Value) Flow, (int Trail, int Open) Assignment, bool IsSecondSide);
}
