using FairCut.Formats.Tables;

namespace FairCut.Formats.Layouts;

/// <summary>The signs that a square of cells is a graph's matrix, as seen in its top left corner.</summary>
/// <param name="Size">Its number of columns.</param>
/// <param name="IsSymmetric">Up to rounding.</param>
/// <param name="IsTriangular">Whether one side of the diagonal is empty or zero.</param>
/// <param name="HasEvenDiagonal">Whether every vertex has the same value with itself.</param>
internal sealed record MatrixPattern(int Size, bool IsSymmetric, bool IsTriangular, bool HasEvenDiagonal)
{
    private const int Corner = 32;

    /// <summary>A list of edges has a few columns, so one that is square and this wide would be a coincidence.</summary>
    private const int Wide = 6;

    public bool IsMirrored => IsSymmetric || IsTriangular;

    public Fit Fit => Size switch
    {
        >= Wide => IsMirrored || HasEvenDiagonal ? Fit.Clear : Fit.Good,
        >= 4 when IsSymmetric || (IsTriangular && HasEvenDiagonal) => Fit.Clear,
        >= 4 => IsTriangular || HasEvenDiagonal ? Fit.Good : Fit.Poor,
        3 when IsMirrored && HasEvenDiagonal => Fit.Good,
        3 => IsMirrored || HasEvenDiagonal ? Fit.Possible : Fit.Poor,
        _ => Fit.Possible,
    };

    /// <summary>
    /// Whether two entries differ by no more than single precision printed to six digits does, in a matrix with this
    /// largest entry.
    /// </summary>
    public static bool AreAlike(double a, double b, double largest) =>
        Math.Abs(a - b) <= 1.1e-5 * Math.Max(Math.Abs(a), Math.Abs(b)) + 2e-7 * Math.Min(1, largest);

    /// <summary>Null if a cell is not a number, or if the square is too small to show anything.</summary>
    public static MatrixPattern? Of(List<ArraySegment<string>> rows, int size, bool startsAtDiagonal)
    {
        int seen = Math.Min(Corner, rows.Count);
        var style = NumberStyle.Infer(rows.Take(seen).SelectMany(cells => cells.Take(Corner)), null);
        var values = new double[seen * seen];
        for (int row = 0; row < seen; row++)
        {
            int skipped = startsAtDiagonal ? row : 0;
            for (int column = skipped; column < Math.Min(Corner, skipped + rows[row].Count); column++)
            {
                string cell = rows[row][column - skipped];
                if (!style.TryParse(cell, out var number) && !NumberStyle.IsAbsent(cell) && row != column)
                {
                    return null;
                }

                if (column < seen)
                {
                    values[row * seen + column] = number.ToDouble();
                }
            }
        }

        var pattern = Describe(values, seen, size);
        return size > 2 || pattern is { IsSymmetric: true, HasEvenDiagonal: true } ? pattern : null;
    }

    private static MatrixPattern Describe(double[] values, int seen, int size)
    {
        double largest = values.Max(Math.Abs);
        bool isSymmetric = true, isEven = true, hasUpper = false, hasLower = false;
        for (int row = 0; row < seen; row++)
        {
            isEven &= AreAlike(values[0], values[row * seen + row], largest);
            for (int column = 0; column < row; column++)
            {
                double lower = values[row * seen + column], upper = values[column * seen + row];
                isSymmetric &= AreAlike(lower, upper, largest);
                hasLower |= lower != 0;
                hasUpper |= upper != 0;
            }
        }

        return new MatrixPattern(size, isSymmetric, hasLower != hasUpper, isEven);
    }
}
