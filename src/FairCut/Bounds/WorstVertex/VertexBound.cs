using FairCut.Proofs;

namespace FairCut.Bounds.WorstVertex;

/// <summary>Every clustering has a vertex that costs at least the value.</summary>
/// <param name="Value">The bound.</param>
/// <param name="Witness">The vertex whose cluster the argument is about, if it is about one.</param>
/// <param name="Evidence">The argument.</param>
internal sealed record VertexBound(long Value, int? Witness, Evidence Evidence)
{
    public VertexBound(long value, int? witness, Action<ProofWriter> write)
        : this(value, witness, new Evidence(write))
    {
    }

    public static VertexBound Zero { get; } = new(0, null, Evidence.None);

    public VertexBound Or(VertexBound other) => other.Value > Value ? other : this;
}
