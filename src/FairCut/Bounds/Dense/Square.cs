using FairCut.Support;

namespace FairCut.Bounds.Dense;

/// <summary>
/// An inequality on some nodes, each with a number b of +1 or −1. Every cluster C has b(C)·(b(C) − 1) ≥ 0. So among the
/// pairs that are together, those of like sign less those of unlike sign are at least <see cref="Demand"/>.
/// With one −1 and two +1s, it says that being together is transitive.
/// </summary>
internal readonly struct Square
{
    public Square(ReadOnlySpan<int> plus, ReadOnlySpan<int> minus)
    {
        Nodes = [.. plus, .. minus];
        PlusCount = plus.Length;
        Pairs = new int[PairIndex.CountAmong(Nodes.Length)];
        LikeCount = Pairs.Length - plus.Length * minus.Length;
        int like = 0;
        int unlike = LikeCount;
        for (int i = 0; i < Nodes.Length; i++)
        {
            Key += KeyOf(Nodes[i], SignAt(i));
            for (int j = 0; j < i; j++)
            {
                Pairs[SignAt(i) == SignAt(j) ? like++ : unlike++] = PairIndex.Of(Nodes[i], Nodes[j]);
            }
        }
    }

    /// <summary>Those with +1 come first.</summary>
    public int[] Nodes { get; }

    /// <summary>Those of like sign come first.</summary>
    public int[] Pairs { get; }

    /// <summary>The same for any order of the nodes.</summary>
    public ulong Key { get; }

    public int Demand => PlusCount - Nodes.Length;

    public ReadOnlySpan<int> LikePairs => Pairs.AsSpan(0, LikeCount);

    public ReadOnlySpan<int> UnlikePairs => Pairs.AsSpan(LikeCount);

    private int PlusCount { get; }

    private int LikeCount { get; }

    public int SignAt(int index) => index < PlusCount ? 1 : -1;

    private static ulong KeyOf(int node, int sign) => Rng.Mix((ulong)(3 * node + 2 + sign));
}
