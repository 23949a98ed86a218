using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search.Balanced;

/// <summary>
/// Parts of a graph without negative weights, with the cut and the load of each and the nodes on their borders.
/// </summary>
internal sealed class BalancedParts
{
    private readonly int[] offsets, targets;
    private readonly long[] weights;

    // The neighbours of each node that are in another part, and its place in the border.
    private readonly int[] foreign, placeOf;

    // Each node's weight to each part. It is kept where that is less to read than a node's arcs.
    private readonly long[]? table;

    // Null if no rule keeps nodes apart.
    private readonly Occupancy? rivals;

    public BalancedParts(CostGraph graph, int[] labels, int parts)
    {
        Graph = graph;
        Labels = labels;
        (offsets, targets, weights) = graph.Arcs;
        Cuts = new long[parts];
        Loads = new long[parts];
        foreign = new int[graph.Count];
        placeOf = new int[graph.Count];
        table = (long)graph.Count * parts <= 4L * graph.Arcs.ArcCount && graph.Arcs.ArcCount > 10 * graph.Count
            ? new long[graph.Count * parts]
            : null;
        rivals = graph.Tags is null || parts > graph.Count
            ? null
            : Occupancy.Of(graph with { MaxSize = int.MaxValue }, labels);
        for (int node = 0; node < labels.Length; node++)
        {
            int own = labels[node];
            Loads[own] += graph.Sizes[node];
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++)
            {
                int other = labels[targets[arc]];
                table?[node * parts + other] += weights[arc];
                if (other != own)
                {
                    Cuts[own] += weights[arc];
                    foreign[node]++;
                }
            }

            if (foreign[node] > 0 || graph.Degree(node) == 0)
            {
                Enlist(node);
            }
        }
    }

    public CostGraph Graph { get; }

    public int[] Labels { get; }

    public long[] Cuts { get; }

    public long[] Loads { get; }

    /// <summary>The nodes with a neighbour in another part, and those with none at all.</summary>
    public List<int> Border { get; } = [];

    public long Work { get; private set; }

    public bool Allows(int node, int part) => rivals is null || rivals.Allows(node, part);

    /// <summary>The part of the first neighbour from a random one on that is in another, or the node's own.</summary>
    public int PartBeside(int node, Rng rng)
    {
        int start = offsets[node], end = offsets[node + 1], own = Labels[node];
        for (int arc = start + rng.Next(end - start); foreign[node] > 0; arc = arc + 1 == end ? start : arc + 1)
        {
            if (Labels[targets[arc]] != own || table is not null)
            {
                return Labels[targets[arc]];
            }
        }

        return own;
    }

    /// <summary>
    /// What a move adds to the cut of the part that it leaves, and to that of the one that it enters.
    /// </summary>
    public (long Left, long Entered) ChangeOfCuts(int node, int to)
    {
        int from = Labels[node];
        long own = table?[node * Cuts.Length + from] ?? 0, other = table?[node * Cuts.Length + to] ?? 0;
        int end = table is null ? offsets[node + 1] : offsets[node];
        for (int arc = offsets[node]; arc < end; arc++)
        {
            int part = Labels[targets[arc]];
            own += part == from ? weights[arc] : 0;
            other += part == to ? weights[arc] : 0;
        }

        Work += 4 + end - offsets[node];
        return (2 * own - Graph.Alone[node], Graph.Alone[node] - 2 * other);
    }

    public void Move(int node, int to, (long Left, long Entered) change)
    {
        int from = Labels[node];
        Labels[node] = to;
        Cuts[from] += change.Left;
        Cuts[to] += change.Entered;
        Loads[from] -= Graph.Sizes[node];
        Loads[to] += Graph.Sizes[node];
        rivals?.Leave(node, from);
        rivals?.Enter(node, to);
        int apart = 0;
        for (int arc = offsets[node]; arc < offsets[node + 1]; arc++)
        {
            int other = targets[arc], part = Labels[other];
            table?[other * Cuts.Length + from] -= weights[arc];
            table?[other * Cuts.Length + to] += weights[arc];
            apart += part == to ? 0 : 1;
            if (part == from || part == to)
            {
                SetForeign(other, foreign[other] + (part == from ? 1 : -1));
            }
        }

        SetForeign(node, apart);
        Work += Graph.Degree(node);
    }

    private void SetForeign(int node, int count)
    {
        if (foreign[node] == 0 && count > 0)
        {
            Enlist(node);
        }
        else if (foreign[node] > 0 && count == 0)
        {
            int last = Border[^1];
            Border[placeOf[node]] = last;
            placeOf[last] = placeOf[node];
            Border.RemoveAt(Border.Count - 1);
        }

        foreign[node] = count;
    }

    private void Enlist(int node)
    {
        placeOf[node] = Border.Count;
        Border.Add(node);
    }
}
