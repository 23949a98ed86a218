namespace FairCut.Support;

/// <summary>Eigenvalues and eigenvectors of a symmetric matrix, by Householder reflections and implicit QL steps.</summary>
internal sealed class SymmetricEigen
{
    private const int MostSteps = 50;
    private const double Negligible = 1e-11;

    private readonly int size;
    private readonly StopSignal stop;
    private readonly double[] vectors, beside;

    /// <param name="matrix">Row by row. It is overwritten.</param>
    /// <param name="size">The number of rows.</param>
    /// <param name="stop">Once it is set, the results mean nothing.</param>
    public SymmetricEigen(double[] matrix, int size, StopSignal stop)
    {
        this.size = size;
        this.stop = stop;
        Values = new double[size];
        beside = new double[size];
        vectors = new double[size * size];
        Tridiagonalise(matrix);
        MultiplyReflections(matrix);
        double scale = Values.Concat(beside).Max(Math.Abs);
        for (int first = 0; first < size && !stop.IsSet; first++)
        {
            Isolate(first, Negligible * scale);
        }
    }

    /// <summary>In no particular order.</summary>
    public double[] Values { get; }

    public Span<double> VectorOf(int index) => vectors.AsSpan(index * size, size);

    // Each row is left holding the vector u of its reflection I − u·uᵀ, to the right of the diagonal.
    private void Tridiagonalise(double[] matrix)
    {
        var scratch = new double[size];
        for (int row = 0; row < size && !stop.IsSet; row++)
        {
            int rest = size - row - 1;
            var normal = matrix.AsSpan(row * size + row + 1, rest);
            Span<double> Below(int index) => matrix.AsSpan((row + 1 + index) * size + row + 1, rest);
            Values[row] = matrix[row * size + row];
            beside[row] = Reflect(normal);

            var image = scratch.AsSpan(0, rest);
            image.Clear();
            for (int index = 0; index < rest; index++)
            {
                Vectors.Add(image, normal[index], Below(index));
            }

            Vectors.Add(image, -Vectors.Dot(image, normal) / 2, normal);
            for (int index = 0; index < rest; index++)
            {
                Vectors.Add(Below(index), -normal[index], image);
                Vectors.Add(Below(index), -image[index], normal);
            }
        }
    }

    // Turns a vector into the normal of the reflection that lays it on the first axis. Returns where it lands.
    private static double Reflect(Span<double> vector)
    {
        double length = Math.Sqrt(Vectors.Dot(vector, vector));
        if (length < 1e-100)
        {
            vector.Clear();
            return 0;
        }

        double landing = -Math.CopySign(length, vector[0]);
        vector[0] -= landing;
        Vectors.Scale(vector, 1 / Math.Sqrt(-landing * vector[0]));
        return landing;
    }

    private void MultiplyReflections(double[] matrix)
    {
        for (int row = size - 1; row >= 0 && !stop.IsSet; row--)
        {
            VectorOf(row)[row] = 1;
            var normal = matrix.AsSpan(row * size + row + 1, size - row - 1);
            for (int later = row + 1; later < size; later++)
            {
                var tail = VectorOf(later)[(row + 1)..];
                Vectors.Add(tail, -Vectors.Dot(tail, normal), normal);
            }
        }
    }

    private void Isolate(int first, double negligible)
    {
        for (int step = 0; step < MostSteps && Math.Abs(beside[first]) > negligible; step++)
        {
            int last = first + 1;
            while (Math.Abs(beside[last]) > negligible)
            {
                last++;
            }

            Chase(first, last);
        }
    }

    // One QL step with Wilkinson's shift, as a rotation that is chased up the block.
    private void Chase(int first, int last)
    {
        double half = (Values[first + 1] - Values[first]) / 2;
        double square = beside[first] * beside[first];
        double shift = Values[first] - square / (half + Math.CopySign(Math.Sqrt(half * half + square), half));
        double along = Values[last] - shift;
        double across = beside[last - 1];
        for (int row = last - 1; row >= first; row--)
        {
            double length = Math.Sqrt(along * along + across * across);
            double cosine = length == 0 ? 1 : along / length;
            double sine = length == 0 ? 0 : across / length;
            beside[row + 1] = row + 1 < last ? length : 0;

            double mixed = sine * (Values[row + 1] - Values[row]) - 2 * cosine * beside[row];
            Values[row] += sine * mixed;
            Values[row + 1] -= sine * mixed;
            beside[row] = -(beside[row] + cosine * mixed);
            Vectors.Rotate(VectorOf(row), VectorOf(row + 1), cosine, sine);
            if (row > first)
            {
                along = beside[row];
                across = sine * beside[row - 1];
                beside[row - 1] *= cosine;
            }
        }
    }
}
