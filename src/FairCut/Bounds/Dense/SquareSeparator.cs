using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FairCut.Support;

namespace FairCut.Bounds.Dense;

/// <summary>Finds violated squares by tabu search: it starts from one that has an amount, and adds and removes nodes.</summary>
internal sealed class SquareSeparator(DenseLp lp, ShareTable table)
{
    private const int MostNodes = 24, MovesPerStart = 10, StartsPerNode = 10, RowsPerNode = 3;

    /// <summary>A node stays for so many moves after it was added. One that was removed does not come back.</summary>
    private const int Tenure = 3;

    /// <summary>The least shortfall for each node of a square, and what a move pays for making it longer.</summary>
    private const float Tolerance = 0.003f, PricePerNode = 0.02f;

    /// <summary>A node with less doubt has whole shares to the square, and adding it would gain nothing.</summary>
    private const float LeastDoubt = 0.05f;

    private const float Barred = 1e9f;

    private readonly List<int> plus = [], minus = [];

    // For each node, over the square's nodes: the sum of b · share, and the sum of share · (1 − share).
    private readonly float[] sums = new float[table.Width], doubts = new float[table.Width];
    private readonly float[] bars = new float[table.Width];
    private readonly int[] keptUntil = new int[table.Width];
    private float shortfall;

    private int Size => plus.Count + minus.Count;

    /// <summary>Returns the work.</summary>
    public long Separate(Rng rng, StopSignal stop)
    {
        int count = lp.Graph.Count;
        var starts = lp.LoadedRows();
        List<Candidate> found = [];
        for (int start = 0; start < StartsPerNode * count && starts.Count > 0 && !stop.IsSet; start++)
        {
            if (SearchFrom(starts[rng.Next(starts.Count)].Square) is { } candidate)
            {
                found.Add(candidate);
            }
        }

        int added = 0;
        foreach (var candidate in found.OrderByDescending(each => each.Score).TakeWhile(_ => added < RowsPerNode * count))
        {
            var square = new Square(candidate.Plus, candidate.Minus);
            added += lp.TryAdd(square, Tolerance * square.Nodes.Length) ? 1 : 0;
        }

        return (long)StartsPerNode * count * MovesPerStart * (20 + count / 8);
    }

    private Candidate? SearchFrom(Square start)
    {
        Clear();
        for (int index = 0; index < start.Nodes.Length; index++)
        {
            Apply(new Move(start.Nodes[index], start.SignAt(index), Adds: true));
        }

        Candidate? best = null;
        for (int step = 0; step < MovesPerStart && BestMove(step) is { } move; step++)
        {
            Apply(move);
            keptUntil[move.Node] = step + Tenure;
            float score = shortfall / Size;
            if (score > (best?.Score ?? Tolerance))
            {
                best = new Candidate(score, [.. plus], [.. minus]);
            }
        }

        return best;
    }

    private void Clear()
    {
        plus.Clear();
        minus.Clear();
        Array.Clear(sums);
        Array.Clear(doubts);
        Array.Clear(bars);
        Array.Fill(keptUntil, -1);
        shortfall = 0;
    }

    // What the shortfall falls by when a node is added with a sign, and rises by when it is removed.
    private float LossOf(int node, int sign) => sign > 0 ? sums[node] : 1 - sums[node];

    private Move? BestMove(int step)
    {
        Move? best = null;
        float least = float.MaxValue;
        if (Size < MostNodes && BestToAdd() is var added and not Labelling.None)
        {
            best = new Move(added, sums[added] < 0.5f ? 1 : -1, Adds: true);
            least = LossOf(added, best.Value.Sign) + PricePerNode;
        }

        for (int sign = -1; sign <= 1 && Size > 2; sign += 2)
        {
            foreach (int node in CollectionsMarshal.AsSpan(sign > 0 ? plus : minus))
            {
                float loss = -LossOf(node, sign) - PricePerNode;
                if (loss < least && keptUntil[node] < step)
                {
                    best = new Move(node, sign, Adds: false);
                    least = loss;
                }
            }
        }

        return best;
    }

    private int BestToAdd()
    {
        var sum = ShareTable.InVectors(sums);
        var doubt = ShareTable.InVectors(doubts);
        var bar = ShareTable.InVectors(bars);
        var least = Vector256.Create(Barred / 2);
        var nodes = Vector256<int>.Indices;
        var chosen = Vector256.Create(Labelling.None);
        for (int i = 0; i < sum.Length; i++)
        {
            var loss = Vector256.MinNative(sum[i], Vector256<float>.One - sum[i]) + bar[i];
            var isBetter = Vector256.LessThan(loss, least) & Vector256.GreaterThan(doubt[i], Vector256.Create(LeastDoubt));
            least = Vector256.ConditionalSelect(isBetter, loss, least);
            chosen = Vector256.ConditionalSelect(isBetter.AsInt32(), nodes, chosen);
            nodes += Vector256.Create(Vector256<int>.Count);
        }

        int lane = 0;
        for (int other = 1; other < Vector256<int>.Count; other++)
        {
            lane = least[other] < least[lane] ? other : lane;
        }

        return chosen[lane];
    }

    private void Apply(Move move)
    {
        var side = move.Sign > 0 ? plus : minus;
        if (move.Adds)
        {
            side.Add(move.Node);
        }
        else
        {
            side.Remove(move.Node);
        }

        float direction = move.Adds ? 1 : -1;
        shortfall -= direction * LossOf(move.Node, move.Sign);
        bars[move.Node] = Barred;
        var shares = table.RowOf(move.Node);
        var sum = ShareTable.InVectors(sums);
        var doubt = ShareTable.InVectors(doubts);
        for (int i = 0; i < shares.Length; i++)
        {
            sum[i] += direction * move.Sign * shares[i];
            doubt[i] += direction * shares[i] * (Vector256<float>.One - shares[i]);
        }
    }

    private readonly record struct Move(int Node, int Sign, bool Adds);

    private sealed record Candidate(float Score, int[] Plus, int[] Minus);
}
