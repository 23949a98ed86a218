using FairCut.Model;

namespace FairCut.Bounds.WorstVertex;

/// <summary>The vertices that are decided to be in or out of one cluster, and what that already costs every vertex.</summary>
internal sealed class PartialCluster(Problem problem)
{
    private readonly CostGraph graph = problem.Uncontracted;

    // 1 for in, -1 for out and 0 for open.
    private readonly sbyte[] sides = new sbyte[problem.NodeOf.Length];
    private readonly (long PullIn, long GainIn, long PullOut)[] sums = new (long, long, long)[problem.NodeOf.Length];
    private int size;

    /// <summary>In the order of their decisions.</summary>
    public List<int> Decided { get; } = [];

    public bool IsOpen(int vertex) => sides[vertex] == 0;

    public bool IsIn(int vertex) => sides[vertex] > 0;

    public long LeastCost(int decided) => LeastCost(decided, IsIn(decided));

    public long LeastCost(int vertex, bool isIn)
    {
        var (pullIn, gainIn, pullOut) = sums[vertex];
        return isIn ? pullOut + pullIn - gainIn + graph.Repulsion * (size - (IsIn(vertex) ? 1 : 0)) : pullIn;
    }

    /// <summary>Whether a rule forbids this decision.</summary>
    public bool Clashes(int vertex, bool isIn)
    {
        bool IsTied(int other) => problem.NodeOf[other] == problem.NodeOf[vertex]
            ? IsIn(other) != isIn
            : isIn && IsIn(other) && graph.TagsOf(other).ContainsAny(graph.TagsOf(vertex));
        bool isRuled = !graph.TagsOf(vertex).IsEmpty || problem.IsLinked(vertex);
        return (isIn && size == graph.MaxSize) || (isRuled && Decided.Exists(IsTied));
    }

    public void Decide(int vertex, bool isIn)
    {
        sides[vertex] = (sbyte)(isIn ? 1 : -1);
        Decided.Add(vertex);
        Count(vertex, 1);
    }

    public void UndoTo(int count)
    {
        for (; Decided.Count > count; Decided.RemoveAt(Decided.Count - 1))
        {
            Count(Decided[^1], -1);
            sides[Decided[^1]] = 0;
        }
    }

    private void Count(int vertex, int sign)
    {
        var arcs = graph.ArcsOf(vertex);
        bool isIn = IsIn(vertex);
        size += isIn ? sign : 0;
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            ref var sum = ref sums[arcs.Targets[arc]];
            (isIn ? ref sum.PullIn : ref sum.PullOut) += sign * arcs.Pull(arc);
            sum.GainIn += isIn ? sign * arcs.Gain(arc) : 0;
        }
    }
}
