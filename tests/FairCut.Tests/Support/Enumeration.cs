namespace FairCut.Tests.Support;

/// <summary>The oracle: every set and every partition of a small case that obeys its rules.</summary>
internal sealed class Enumeration
{
    private readonly decimal?[] costs;

    public Enumeration(Case problem)
    {
        var listed = problem with { Edges = [.. problem.Pairs], Missing = 0 };
        var inside = listed with { Edges = [.. listed.Edges.Where(edge => edge.Weight < 0)] };
        var sets = Enumerable.Range(0, 1 << problem.Vertices).ToList();
        costs = [.. sets.Select(set => problem.Allows(vertex => Case.Has(set, vertex)) ? listed.Cost(set) : (decimal?)null)];

        // A cut edge is in the cost of two clusters and an inside one in the cost of one.
        decimal[] shares = [.. sets.Select(set => (costs[set] + inside.Cost(set)) / 2 ?? 0)];
        Extend(sets.Count - 1, (0, 0, 0), shares);
    }

    public List<(decimal Worst, decimal Total, int Parts)> Partitions { get; } = [];

    public decimal LeastWorst => Partitions.Min(partition => partition.Worst);

    public decimal LeastTotalWithin(decimal cap) => Partitions.Where(partition => partition.Worst <= cap).Min(partition => partition.Total);

    /// <summary>h(v).</summary>
    public decimal CheapestSetWith(int vertex) => costs.Where((_, set) => Case.Has(set, vertex)).Min()!.Value;

    // Each partition is met once: its next cluster always holds the lowest vertex that is left.
    private void Extend(int left, (decimal Worst, decimal Total, int Parts) sofar, decimal[] shares)
    {
        if (left == 0)
        {
            Partitions.Add(sofar);
        }

        for (int set = left; set > 0; set = (set - 1) & left)
        {
            if ((set & left & -left) != 0 && costs[set] is { } cost)
            {
                Extend(left & ~set, (Math.Max(sofar.Worst, cost), sofar.Total + shares[set], sofar.Parts + 1), shares);
            }
        }
    }
}
