using System.Runtime.InteropServices;

namespace FairCut.Bounds.Total;

/// <summary>Why some edges of a list must disagree. The names are those of the rules in a certificate.</summary>
internal enum Shape : byte
{
    /// <summary>A cycle, in order, with one negative edge; or with an odd number, if there are at most two clusters.</summary>
    Cycle,

    /// <summary>The positive edges from a centre to k leaves, then the negative ones between all leaves. At least k − 1 disagree.</summary>
    Star,

    /// <summary>The negative edges between more nodes than there are clusters.</summary>
    Clique,

    /// <summary>A tree of positive edges, each attached to those before it, on more vertices than a cluster may hold.</summary>
    Tree,
}

/// <summary>Lists of edges, of each of which every clustering disagrees with at least so many: its demand.</summary>
internal sealed class Inequalities
{
    private readonly List<int> edges = [];
    private readonly List<(int Start, int Length, int Demand, Shape Shape)> rows = [];

    public int Count => rows.Count;

    /// <summary>The edges of all rows together.</summary>
    public int Volume => edges.Count;

    public ReadOnlySpan<int> this[int row] => CollectionsMarshal.AsSpan(edges).Slice(rows[row].Start, rows[row].Length);

    public int DemandOf(int row) => rows[row].Demand;

    public Shape ShapeOf(int row) => rows[row].Shape;

    public void Add(Shape shape, ReadOnlySpan<int> members, int demand = 1)
    {
        rows.Add((edges.Count, members.Length, demand, shape));
        edges.AddRange(members);
    }

    public void AddFrom(Inequalities other, int row) => Add(other.ShapeOf(row), other[row], other.DemandOf(row));
}
