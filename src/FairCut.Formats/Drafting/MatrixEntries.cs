using FairCut.Loading;
using FairCut.Support;

namespace FairCut.Formats.Drafting;

/// <summary>Collects the entries of a matrix or of adjacency lists, in which an edge may stand on both sides of the diagonal.</summary>
internal sealed class MatrixEntries(GraphDraft draft)
{
    // A sum of hashes for each side of the diagonal: equal sums mean that the sides mirror each other.
    private readonly ulong[] fingerprints = new ulong[2];
    private readonly bool[] hasNonZero = new bool[2];

    public bool IsSymmetric => fingerprints[0] == fingerprints[1];

    /// <summary>A cell of a full matrix. A blank is an unlisted pair, and so is a zero unless the cells are scores.</summary>
    public void AddCell(int row, int column, string cell, long line)
    {
        bool isZero = draft.Style.TryParse(cell, out var number) && number.Mantissa == 0;
        if (row != column && cell.Length > 0 && !(isZero && draft.Scoring.Kind == ScoreKind.Weight))
        {
            Add(row, column, draft.Weigh(cell, line), isZero);
        }
    }

    public void Add(int row, int column, ExactNumber weight, bool isZero = false)
    {
        draft.Rows.Add(row, column, weight);
        if (row != column)
        {
            int side = row < column ? 0 : 1;
            ulong pair = ((ulong)Math.Min(row, column) << 32) | (uint)Math.Max(row, column);
            fingerprints[side] += Rng.Mix(Rng.Mix(Rng.Mix(pair) + (ulong)weight.Mantissa) + (ulong)weight.Exponent);
            hasNonZero[side] |= !isZero;
        }
    }

    /// <summary>Keeps one side if the other mirrors it or is only padding. Otherwise both stay, as rows that repeat pairs.</summary>
    public void Finish()
    {
        if (IsSymmetric || !hasNonZero[1])
        {
            draft.Rows.RemoveWhere(row => row.A > row.B);
        }
        else if (!hasNonZero[0])
        {
            draft.Rows.RemoveWhere(row => row.A < row.B);
        }
        else if (draft.Options.Duplicates is null)
        {
            draft.Input.Warn("the matrix is not symmetric, so the two directions of a pair are merged as repeats; --duplicates says how");
        }
    }
}
