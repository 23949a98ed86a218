using FairCut.Proofs;

namespace FairCut.Objectives.Total.Bound;

/// <summary>A tree of cases with a packing at each leaf. No clustering in its case pays less than the bound.</summary>
internal abstract record TotalProof(long Bound)
{
    /// <summary>The graph must be in the state in which the proof was found.</summary>
    public abstract void Write(ProofWriter output, PairGraph graph);
}

/// <summary>A packing in units of 1 / Scale. It is null if no certificate is wanted.</summary>
internal sealed record PackingProof(long Bound, Packing? Packing, long Scale) : TotalProof(Bound)
{
    public static PackingProof Of(Packing packing, long scale, PairGraph graph, bool keepsPacking)
    {
        Int128 rounded = (Int128.Max(0, packing.Value) + scale - 1) / scale;
        long paid = graph.Paid.Sum(pair => pair.Weight);
        return new PackingProof((long)Int128.Min(paid + rounded, Pair.Unlimited), keepsPacking && packing.Value > 0 ? packing : null, scale);
    }

    public override void Write(ProofWriter output, PairGraph graph)
    {
        output.Line("packing", Scale);
        PackingWriter.Write(output, graph, Packing, pair => pair.Weight * Scale);
        output.Line("done");
    }
}

internal sealed record BranchProof(int Edge, TotalProof Together, TotalProof Apart) : TotalProof(Math.Min(Together.Bound, Apart.Bound))
{
    public override void Write(ProofWriter output, PairGraph graph)
    {
        output.Start("pair").Node(graph.Pairs[Edge].A).Node(graph.Pairs[Edge].B).End();
        foreach (bool isTogether in (bool[])[true, false])
        {
            long weight = graph.Fix(Edge, isTogether);
            (isTogether ? Together : Apart).Write(output, graph);
            graph.Unfix(Edge, weight);
        }
    }
}
