using CsCheck;

namespace FairCut.Tests.Support;

/// <summary>Generators of small cases, and a seeded way to check a property on many of them.</summary>
internal static class Cases
{
    /// <summary>Small whole weights, for ties and zeros.</summary>
    public static Gen<decimal> Whole { get; } = Gen.Int[-3, 3].Select(weight => (decimal)weight);

    public static Gen<decimal> Positive { get; } = Gen.Int[0, 6].Select(weight => (decimal)weight);

    /// <summary>From 1e-6 to 1e9, of either sign.</summary>
    public static Gen<decimal> Wide { get; } = Gen.Select(
        Gen.Int[-10, 10], Gen.Int[0, 14], (digits, power) => digits * 0.000001m * (decimal)Math.Pow(10, power));

    public static Gen<Case> Signed { get; } = Gen.OneOf(Graphs(Whole), Graphs(Wide), Graphs(OneOf(-1m, 1m, 1m)));

    public static Gen<Case> Repelling { get; } =
        Gen.Select(Gen.OneOf(Graphs(Gen.Const(1m)), Graphs(Whole)),
            OneOf(-1m, -0.25m, -3m, 0.5m), (graph, missing) => graph with { Missing = missing });

    /// <summary>With any mix of rules, which may contradict each other.</summary>
    public static Gen<Case> Ruled { get; } = Gen
        .OneOf(Graphs(Whole, 2), Graphs(Positive, 2), Repelling.Where(graph => graph.Vertices > 1))
        .SelectMany(graph => Gen.Select(
        PairsOf(graph, 2), PairsOf(graph, 3), Gen.Int[1, 10], Gen.Int[-3, 2].Array[graph.Vertices], Gen.Bool,
        (must, cannot, size, sources, hasSources) =>
            graph with
            {
                Rules = new Constraints
                {
                    MustLink = must,
                    CannotLink = cannot,
                    MaxSize = size > 5 ? null : size,
                    Sources = hasSources ? sources : null
                }
            }));

    /// <summary>No negative weight, and the pairs as cannot-links.</summary>
    public static Gen<Case> Multicuts { get; } = Graphs(Positive, 2)
        .SelectMany(graph => PairsOf(graph, 8).Select(pairs => graph with { Rules = new Constraints { CannotLink = pairs } }));

    public static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    public static Gen<Case> Graphs(Gen<decimal> weights, int least = 0, int most = 8) =>
        Gen.Select(Gen.Int[least, most], Gen.Int[2, 10]).SelectMany((vertices, density) =>
        Gen.Select(Gen.Int[0, 9], weights).Array[vertices * vertices].Select(cells => new Case(vertices,
        [
            .. from b in Enumerable.Range(0, vertices)
               from a in Enumerable.Range(0, b)
               where cells[a * vertices + b].Item1 < density
               select new Edge(a, b, cells[a * vertices + b].Item2),
        ])));

    /// <summary>A sparse graph of loose groups, far too large to enumerate.</summary>
    public static Case Grouped(int vertices, int seed, int edgesPerVertex = 4, double noise = 0.1)
    {
        var random = new Random(seed);
        var edges = Enumerable.Range(0, vertices * edgesPerVertex).Select(index =>
        {
            int a = index % vertices;
            int b = random.Next(3) > 0 ? Math.Min(vertices - 1, a / 12 * 12 + random.Next(12)) : random.Next(vertices);
            return new Edge(
                Math.Min(a, b), Math.Max(a, b), random.Next(1, 10) * (a / 12 == b / 12 != random.NextDouble() < noise ? 1 : -1));
        });
        return new Case(vertices, [.. edges.Where(edge => edge.A != edge.B).DistinctBy(edge => (edge.A, edge.B))]);
    }

    /// <summary>A random graph with about so many edges, two thirds of them positive, and the first few of those at vertex 0.</summary>
    public static Case Scattered(int vertices, int edges)
    {
        var random = new Random(1);
        var all = Enumerable.Range(0, edges).Select(index =>
        {
            int a = index < 10 ? 0 : random.Next(vertices), b = random.Next(vertices);
            return new Edge(Math.Min(a, b), Math.Max(a, b), random.Next(1, 10) * (a == 0 || random.Next(3) > 0 ? 1 : -1));
        });
        return new Case(vertices, [.. all.Where(edge => edge.A != edge.B).DistinctBy(edge => (edge.A, edge.B))]);
    }

    /// <summary>Checks a property on the same values at every run, and names the value that fails.</summary>
    public static void Check<T>(this Gen<T> values, int count, Action<T> property)
    {
        var chance = new PCG(stream: 1, seed: 2026);
        for (int index = 0; index < count; index++)
        {
            var value = values.Generate(chance, null, out _);
            if (Record.Exception(() => property(value)) is { } failure)
            {
                Assert.Fail($"Case {index}: {value}\n{failure}");
            }
        }
    }

    private static Gen<(int, int)[]> PairsOf(Case graph, int most) =>
        Gen.Select(Gen.Int[0, graph.Vertices - 1], Gen.Int[1, graph.Vertices - 1],
            (a, step) => (a, (a + step) % graph.Vertices)).Array[0, most];
}
