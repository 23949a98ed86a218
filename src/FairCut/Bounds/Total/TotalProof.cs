using FairCut.Proofs;

namespace FairCut.Bounds.Total;

/// <summary>A tree of cases with a packing at each leaf. No clustering in its case pays less than the bound.</summary>
internal abstract record TotalProof(long Bound)
{
    /// <summary>The first version of certificates that can hold it.</summary>
    public virtual int Version => 1;

    public abstract void Write(ProofWriter output);
}

/// <summary>A bound whose proof was not kept, since no certificate is wanted or there is nothing to prove.</summary>
internal sealed record BareBound(long Bound) : TotalProof(Bound)
{
    public override void Write(ProofWriter output)
    {
        output.Line("packing", 1);
        output.Line("done");
    }
}

/// <summary>A packing in units of 1 / Scale, beside the weight that is paid in any case.</summary>
internal sealed record PackingProof(long Bound, PairGraph Graph, Packing? Packing, long Scale) : TotalProof(Bound)
{
    public static TotalProof Of(Packing packing, long scale, PairGraph graph, bool certifies)
    {
        Int128 rounded = (Int128.Max(0, packing.Value) + scale - 1) / scale;
        long paid = graph.Paid.Sum(pair => pair.Weight);
        long bound = (long)Int128.Min(paid + rounded, Pair.Unlimited);
        return certifies ? new PackingProof(bound, graph, packing.Value > 0 ? packing : null, scale) : new BareBound(bound);
    }

    /// <summary>The graph must be in the state in which the proof was found, which <see cref="BranchProof"/> sees to.</summary>
    public override void Write(ProofWriter output)
    {
        output.Line("packing", Scale);
        PackingWriter.Write(output, Graph, Packing, pair => pair.Weight * Scale);
        output.Line("done");
    }
}

internal sealed record BranchProof(PairGraph Graph, int Edge, TotalProof Together, TotalProof Apart)
    : TotalProof(Math.Min(Together.Bound, Apart.Bound))
{
    public override void Write(ProofWriter output)
    {
        output.Start("pair").Node(Graph.Pairs[Edge].A).Node(Graph.Pairs[Edge].B).End();
        foreach (bool isTogether in (bool[])[true, false])
        {
            long weight = Graph.Fix(Edge, isTogether);
            (isTogether ? Together : Apart).Write(output);
            Graph.Unfix(Edge, weight);
        }
    }
}
