using FairCut.Support;

namespace FairCut.Bounds.Total;

/// <summary>
/// Packs conflicted cycles one by one, the near ones first (Lange, Karrenbauer and Andres, 2018). A packing can meet a clustering's
/// total only if each cycle holds just one of its disagreements, so such cycles are packed before any other.
/// </summary>
internal sealed class GreedyPacking
{
    /// <summary>The arcs that one search may read, pass by pass.</summary>
    private static readonly int[] Reaches = [150, 1200, 10_000, 100_000];

    private readonly PairGraph graph;
    private readonly long[] capacities;
    private readonly PathSearch search;
    private readonly Inequalities cycles = new();
    private readonly List<long> amounts = [];
    private readonly StopSignal stop;
    private readonly long workLimit;

    public GreedyPacking(PairGraph graph, int[] labels, long workLimit, StopSignal stop)
    {
        this.graph = graph;
        this.workLimit = workLimit;
        this.stop = stop;
        capacities = Arrays.Zeroed<long>(graph.Pairs.Length);
        var negative = new List<int>();
        for (int edge = 0; edge < capacities.Length; edge++)
        {
            capacities[edge] = graph.Pairs[edge].Capacity;
            if (graph.Pairs[edge].Weight < 0)
            {
                negative.Add(edge);
            }
        }

        Spare = Arrays.CopyOf(capacities);
        search = new PathSearch(Incidence.Of(graph, isPositive: true), Spare);
        Pack([.. negative], labels, CutWeights(labels));
        Packing = new Packing(cycles, [.. amounts], capacities);
    }

    public Packing Packing { get; }

    /// <summary>The weight of each edge that no cycle uses.</summary>
    public long[] Spare { get; }

    /// <summary>Arcs read.</summary>
    public long Work => search.Work;

    private bool IsSpent => search.Work >= workLimit || stop.IsSet;

    private static long Key(int a, int b) => (long)Rng.MixPair(a, b);

    // The positive weight between each two clusters that have some.
    private Dictionary<long, long> CutWeights(int[] labels)
    {
        var cut = new Dictionary<long, long>();
        foreach (var (a, b, weight) in graph.Pairs)
        {
            if (weight > 0 && labels[a] != labels[b])
            {
                cut[Key(labels[a], labels[b])] = cut.GetValueOrDefault(Key(labels[a], labels[b])) + weight;
            }
        }

        return cut;
    }

    private void Pack(int[] negative, int[] labels, Dictionary<long, long> cut)
    {
        long KeyOf(int edge) => Key(labels[graph.Pairs[edge].A], labels[graph.Pairs[edge].B]);
        bool IsInside(int edge) => graph.Pairs[edge].Disagrees(labels);

        // An edge inside a cluster nearly always closes a cycle, so those go first in case the work runs out.
        var across = negative.Where(edge => !IsInside(edge) && cut.ContainsKey(KeyOf(edge))).Take((int)(workLimit / Reaches[0]));
        List<int> open = [.. Array.FindAll(negative, IsInside), .. across];
        foreach (int reach in Reaches)
        {
            open.RemoveAll(edge =>
            {
                if (IsSpent || IsInside(edge))
                {
                    return Fill(edge, labels, reach, out _);
                }

                long packed = 0;
                bool isDone = cut[KeyOf(edge)] <= 0 || Fill(edge, labels, reach, out packed);
                cut[KeyOf(edge)] -= packed;
                return isDone;
            });
        }

        if (IsSpent)
        {
            return;
        }

        // What is left may still close cycles with several disagreements, through the positive edges that have weight to spare.
        var joined = new DisjointSets(graph.Count);
        for (int edge = 0; edge < Spare.Length; edge++)
        {
            if (graph.Pairs[edge].Weight > 0 && Spare[edge] > 0)
            {
                joined.Union(graph.Pairs[edge].A, graph.Pairs[edge].B);
            }
        }

        // Only a disagreement that is not yet paid for can add to the bound.
        open =
        [
            .. Array.FindAll(
                negative, edge => Spare[edge] > 0 && joined.Find(graph.Pairs[edge].A) == joined.Find(graph.Pairs[edge].B)),
        ];
        var oneCluster = new int[graph.Count];
        foreach (int reach in Reaches)
        {
            open.RemoveAll(edge => Fill(edge, oneCluster, reach, out _));
        }
    }

    // Packs cycles through a negative edge. Returns whether a longer reach would find no more.
    private bool Fill(int edge, int[] labels, int reach, out long packed)
    {
        var (a, b, _) = graph.Pairs[edge];
        for (packed = 0; Spare[edge] > 0 && !IsSpent;)
        {
            if (search.Find(a, b, labels, reach) is var end && end != PathEnd.Found)
            {
                return end == PathEnd.Blocked;
            }

            search.Path.Add(edge);
            var cycle = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(search.Path);
            long amount = long.MaxValue;
            foreach (int member in cycle)
            {
                amount = Math.Min(amount, Spare[member]);
            }

            foreach (int member in cycle)
            {
                Spare[member] -= amount;
            }

            cycles.Add(Shape.Cycle, cycle);
            amounts.Add(amount);
            packed += amount;
        }

        return true;
    }
}
