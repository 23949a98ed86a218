using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairCut.Bounds.Dense;

/// <summary>The shares of a <see cref="DenseLp"/> at one moment, with a row of whole vectors for each node.</summary>
internal sealed class ShareTable
{
    private readonly float[] shares;

    public ShareTable(DenseLp lp)
    {
        int count = lp.Graph.Count;
        Width = (count + Vector256<float>.Count - 1) / Vector256<float>.Count * Vector256<float>.Count;
        shares = new float[count * Width];
        for (int a = 0, pair = 0; a < count; a++)
        {
            for (int b = 0; b < a; b++, pair++)
            {
                shares[a * Width + b] = shares[b * Width + a] = (float)lp[pair];
            }
        }
    }

    public int Width { get; }

    /// <summary>It is 0 from a node to itself.</summary>
    public float this[int a, int b] => shares[a * Width + b];

    public static Span<Vector256<float>> InVectors(Span<float> row) => MemoryMarshal.Cast<float, Vector256<float>>(row);

    public ReadOnlySpan<Vector256<float>> RowOf(int node) => InVectors(shares.AsSpan(node * Width, Width));
}
