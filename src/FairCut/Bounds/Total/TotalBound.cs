using FairCut.Model;
using FairCut.Proofs;

namespace FairCut.Bounds.Total;

/// <summary>A bound on the total, as the sum of bounds on separate problems.</summary>
/// <param name="ComponentOf">The problem that each node is in.</param>
/// <param name="Least">The bound on each.</param>
/// <param name="Written">The bound that the evidence shows.</param>
/// <param name="Evidence">The proof, if it was kept.</param>
internal sealed record TotalBound(int[] ComponentOf, long[] Least, long Written, Evidence Evidence)
{
    public long Value { get; } = Least.Sum();

    /// <summary>Whether it rests on an outside solver, and so is above what can be written down.</summary>
    public bool IsOutside => Value > Written;

    /// <summary>A bound on the whole graph as one problem.</summary>
    public static TotalBound OfWhole(Problem problem, long value, long written, Evidence evidence) =>
        new(new int[problem.Graph.Count], [value], written, evidence);
}
