using System.Numerics;
using static System.FormattableString;

namespace FairCut.Rules;

/// <summary>No cluster has more than so much load. A vertex that is given none has a load of 1.</summary>
internal sealed class LoadLimit(Constraints rules) : Rule
{
    /// <summary>Sizes are added up in 32 bits.</summary>
    private const long MostSize = 1 << 30;

    private const decimal MostLoad = 1e18m;

    private readonly IReadOnlyList<decimal>? loads = rules.Loads;
    private readonly bool isLimited = rules.LimitsLoad;

    /// <summary>Null if there is no limit.</summary>
    public decimal? Most { get; } = rules.Capacity is { } capacity
        ? Math.Min(capacity, rules.MaxSize ?? capacity)
        : rules.MaxSize;

    /// <summary>1, or the last decimal that a load has.</summary>
    public static decimal UnitOf(IReadOnlyList<decimal>? loads)
    {
        decimal unit = 1;
        foreach (decimal load in loads ?? [])
        {
            while (load % unit != 0)
            {
                unit /= 10;
            }
        }

        return unit;
    }

    /// <summary>The load of each cluster, by its label, which counts from 0.</summary>
    public static decimal[] Sums(IReadOnlyList<decimal>? loads, IReadOnlyList<int> labels)
    {
        var sums = new decimal[labels.DefaultIfEmpty(-1).Max() + 1];
        for (int vertex = 0; vertex < labels.Count; vertex++)
        {
            sums[labels[vertex]] += loads?[vertex] ?? 1;
        }

        return sums;
    }

    public override void Validate(SignedGraph graph)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(
            loads?.Count ?? graph.VertexCount, graph.VertexCount, nameof(Constraints.Loads));
        foreach (var (vertex, load) in (loads ?? []).Index().Where(load => load.Item is < 0 or > MostLoad))
        {
            throw new InvalidGraphException(Invariant(
                $"the load of '{graph.NameOf(vertex)}' is {load}, but must be from 0 to 1e18"));
        }

        if (loads is not null && isLimited && graph is { Repulsion: > 0, Masses: null })
        {
            throw new InvalidGraphException("loads need a graph whose unlisted pairs do not repel");
        }
    }

    /// <summary>
    /// Solvers see whole sizes from 1. So a load of 0 becomes 1, and all others are multiplied until those cannot add
    /// up
    /// to one of them. The same sets then fit.
    /// </summary>
    public override void Impose(Restrictions restrictions)
    {
        if (Most is not { } most || loads is null)
        {
            restrictions.MaxSize = (int)Math.Min(Most ?? int.MaxValue, int.MaxValue);
            return;
        }

        decimal unit = UnitOf(loads);
        var divisor = loads.Distinct().Aggregate(BigInteger.Zero, (common, load) =>
            BigInteger.GreatestCommonDivisor(common, new(load / unit)));
        unit *= Math.Max(1, (decimal)divisor);
        int weightless = loads.Count(load => load == 0);
        decimal total = loads.Sum();
        if (total / unit > MostSize / (weightless + 1))
        {
            throw new InvalidGraphException(
                Invariant(
                    $"the loads add up to {total / unit:F0} times {unit}, and the limit is {MostSize / (weightless + 1)}; round them"));
        }

        restrictions.Sizes = [.. loads.Select(load => load == 0 ? 1 : (int)(load / unit) * (weightless + 1))];
        restrictions.MaxSize = (int)(Math.Min(most, total) / unit) * (weightless + 1) + weightless;
    }

    public override Breach? BreachIn(SignedGraph graph, IReadOnlyList<int> labels)
    {
        foreach (var (cluster, load) in Most is null ? [] : Sums(loads, labels).Index().Where(sum => sum.Item > Most))
        {
            int[] members = [.. Enumerable.Range(0, labels.Count).Where(vertex => labels[vertex] == cluster)];
            FormattableString text = (loads, members) switch
            {
                (null, _) => $"{load} vertices together are more than the largest size of {Most}",
                (_, [var only]) => $"the load of '{graph.NameOf(only)}' is {load}, and a cluster may hold only {Most}",
                _ => $"{members.Length} vertices together have a load of {load}, and a cluster may hold only {Most}",
            };
            return new Breach(Invariant(text), members);
        }

        return null;
    }
}
