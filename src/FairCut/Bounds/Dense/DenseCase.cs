using FairCut.Bounds.Total;

namespace FairCut.Bounds.Dense;

/// <summary>A node of the search tree: all clusterings that put some pairs together and some apart.</summary>
internal sealed class DenseCase(TotalProof proof)
{
    private Branches? branches;

    /// <summary>What is proved without splitting it. At first that is what was proved of its parent.</summary>
    public TotalProof Proof { get; private set; } = proof;

    public void Keep(TotalProof found) => Proof = found.Bound > Proof.Bound ? found : Proof;

    public (DenseCase Together, DenseCase Apart) Split(int a, int b)
    {
        branches = new Branches(a, b, new DenseCase(Proof), new DenseCase(Proof));
        return (branches.Together, branches.Apart);
    }

    /// <summary>The best proof of it and all below it. Cases that reach the cost are let go, so the tree stays small.</summary>
    public TotalProof Gather(long cost, bool certifies)
    {
        if (branches is not var (a, b, together, apart))
        {
            return Proof;
        }

        var both = new SplitProof(a, b, together.Gather(cost, certifies), apart.Gather(cost, certifies));
        Keep(certifies ? both : new BareBound(both.Bound));
        branches = Proof.Bound < cost ? branches : null;
        return Proof;
    }

    private sealed record Branches(int A, int B, DenseCase Together, DenseCase Apart);
}
