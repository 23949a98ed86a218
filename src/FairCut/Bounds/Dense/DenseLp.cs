using System.Runtime.InteropServices;
using FairCut.Support;

namespace FairCut.Bounds.Dense;

/// <summary>
/// The relaxation of one case: give each pair a share from 0 to 1 by which it is together, meet every
/// <see cref="Square"/>, keep the matrix of shares positive semidefinite, and save the most.
/// Floating point only suggests amounts; <see cref="SquaresProof"/> says what they prove.
/// </summary>
/// <remarks>
/// The method is that of <see cref="Total.CoveringLp"/>. A pair's level is its centre, its weight and its load, and its
/// share is that level clamped. Weights and amounts are kept in levels, of which <see cref="Unit"/> is the size.
/// </remarks>
internal sealed class DenseLp
{
    /// <summary>The levels that a mean weight is worth. Anything from 1 to 10 does about as well.</summary>
    private const double Step = 2;

    /// <summary>A settled pair's level is moved so far that no load brings it back.</summary>
    private const double Far = 1 << 24;

    /// <summary>A row without an amount is dropped once it is met by this much.</summary>
    private const double WellMet = 0.1;

    private readonly double[] levels, centres;
    private readonly List<Row> rows = [];
    private readonly HashSet<ulong> known = [];
    private int volume;

    public DenseLp(DenseGraph graph)
    {
        Graph = graph;
        Sides = [.. graph.Sides];
        levels = [.. graph.Weights.Select((weight, pair) => weight / Unit + Sides[pair] * Far)];
        centres = new double[levels.Length];
        Matrix = DualMatrix.Zero(graph.Count);
    }

    /// <summary>Goes on from another's state, with one more pair settled.</summary>
    public DenseLp(DenseLp parent, int a, int b, bool isTogether)
    {
        int pair = PairIndex.Of(a, b);
        Settled = [.. parent.Settled, (a, b)];
        Graph = parent.Graph;
        Sides = [.. parent.Sides];
        levels = [.. parent.levels];
        centres = [.. parent.centres];
        rows = [.. parent.rows];
        known = [.. parent.known];
        volume = parent.volume;
        Matrix = parent.Matrix;
        Sides[pair] = (sbyte)(isTogether ? 1 : -1);
        levels[pair] += Sides[pair] * Far;
    }

    public DenseGraph Graph { get; }

    /// <summary>Like the graph's, with the pairs that this case settles.</summary>
    public sbyte[] Sides { get; }

    /// <summary>The pairs that this case settles.</summary>
    public (int A, int B)[] Settled { get; } = [];

    public DualMatrix Matrix { get; private set; }

    public double Unit => Graph.MeanWeight / Step;

    public long Work { get; private set; }

    public double this[int pair] => Clamp(levels[pair]);

    public List<Row> LoadedRows() => rows.FindAll(row => row.Amount > 0);

    /// <summary>About what the amounts prove.</summary>
    public double EstimateBound()
    {
        double saving = Matrix.Trace / 2;
        for (int pair = 0; pair < levels.Length; pair++)
        {
            double loaded = levels[pair] - centres[pair] - Sides[pair] * Far;
            saving += Sides[pair] switch { 0 => Math.Max(0, loaded), > 0 => loaded, _ => 0 };
        }

        foreach (ref var row in CollectionsMarshal.AsSpan(rows))
        {
            saving -= row.Amount * row.Square.Demand;
        }

        return Graph.CostApart - saving * Unit;
    }

    /// <summary>Adds a row unless it is there or falls short by no more than the tolerance.</summary>
    public bool TryAdd(Square square, double tolerance)
    {
        if (Measure(square).Shortfall <= tolerance || !known.Add(square.Key))
        {
            return false;
        }

        var row = new Row(square, Amount: 0);
        Ascend(ref row);
        rows.Add(row);
        volume += square.Pairs.Length;
        return true;
    }

    /// <summary>One step of ascent for each row.</summary>
    public void Sweep()
    {
        foreach (ref var row in CollectionsMarshal.AsSpan(rows))
        {
            Ascend(ref row);
        }

        Work += volume + levels.Length / 2;
    }

    public void Recentre()
    {
        for (int pair = 0; pair < levels.Length; pair++)
        {
            double share = this[pair];
            levels[pair] += share - centres[pair];
            centres[pair] = share;
        }
    }

    /// <summary>One step of ascent for the matrix, which stands for all squares with large numbers b at once.</summary>
    public void AscendMatrix(StopSignal stop)
    {
        if (Matrix.After(Array.ConvertAll(levels, Clamp), stop) is { } next)
        {
            Vectors.Add(levels, -1, Matrix.Loads);
            Vectors.Add(levels, 1, next.Loads);
            Matrix = next;
        }

        Work += DualMatrix.WorkOfStep(Graph.Count);
    }

    /// <summary>Drops the rows that play no part, and shuffles the rest.</summary>
    public void Tidy(Rng rng)
    {
        rows.RemoveAll(row => row.Amount == 0 && Measure(row.Square).Shortfall < -WellMet && known.Remove(row.Square.Key));
        var shuffled = Array.ConvertAll(rng.Permutation(rows.Count), index => rows[index]);
        shuffled.CopyTo(CollectionsMarshal.AsSpan(rows));
        volume = rows.Sum(row => row.Square.Pairs.Length);
    }

    private static double Clamp(double level) => double.MinNative(1, double.MaxNative(0, level));

    // How far a row is from being met, and how many of its pairs are between their limits.
    private (double Shortfall, int Free) Measure(in Square square)
    {
        var (like, likeFree) = SumOfShares(square.LikePairs);
        var (unlike, unlikeFree) = SumOfShares(square.UnlikePairs);
        return (square.Demand - like + unlike, likeFree + unlikeFree);
    }

    // A Newton step that never overshoots: it counts every pair that is between its limits anywhere along a trial step.
    private void Ascend(ref Row row)
    {
        var square = row.Square;
        var (shortfall, free) = Measure(square);
        if (shortfall == 0 || (shortfall < 0 && row.Amount == 0))
        {
            return;
        }

        double trial = shortfall / Math.Max(0.5, free);
        int slope = CountFreeAlong(square.LikePairs, trial) + CountFreeAlong(square.UnlikePairs, -trial);
        double change = Math.Max(-row.Amount, shortfall / Math.Max(0.5, slope));
        row.Amount += change;
        Shift(square.LikePairs, change);
        Shift(square.UnlikePairs, -change);
    }

    private (double Sum, int Free) SumOfShares(ReadOnlySpan<int> pairs)
    {
        double sum = 0;
        int free = 0;
        foreach (int pair in pairs)
        {
            double share = this[pair];
            sum += share;
            free += share == levels[pair] ? 1 : 0;
        }

        return (sum, free);
    }

    private int CountFreeAlong(ReadOnlySpan<int> pairs, double change)
    {
        double middle = (1 - change) / 2;
        double reach = (1 + Math.Abs(change)) / 2;
        int count = 0;
        foreach (int pair in pairs)
        {
            count += Math.Abs(levels[pair] - middle) <= reach ? 1 : 0;
        }

        return count;
    }

    private void Shift(ReadOnlySpan<int> pairs, double change)
    {
        foreach (int pair in pairs)
        {
            levels[pair] += change;
        }
    }

    public record struct Row(Square Square, double Amount);
}
