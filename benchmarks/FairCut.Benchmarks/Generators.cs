namespace FairCut.Benchmarks;

using Rows = IEnumerable<(int A, int B, double Weight)>;

/// <summary>Seeded graphs of about a given number of edges.</summary>
internal static class Generators
{
    public static readonly Dictionary<string, Func<int, Random, Rows>> ByName = new()
    {
        ["planted-0.5"] = (edges, random) => Planted(edges, 0.005, random),
        ["planted-5"] = (edges, random) => Planted(edges, 0.05, random),
        ["power-law"] = (edges, random) => PowerLaw(edges, 0.2, random),
        ["grid"] = Grid,
        ["linkage"] = Linkage,
        ["unsigned"] = Unsigned,
        ["unsigned-hubs"] = (edges, random) =>
            PowerLaw(edges, 0, random).DistinctBy(row => (Math.Min(row.A, row.B), Math.Max(row.A, row.B))),
        ["dense"] = Dense,
        ["near-ties"] = NearTies,
        ["strip"] = Strip,
    };

    /// <summary>The kinds that are measured at ten million edges.</summary>
    public static readonly string[] AtScale = ["planted-0.5", "planted-5", "power-law", "grid", "linkage"];

    /// <summary>Writes the graph unless it is there already.</summary>
    public static string FileOf(string kind, int edges)
    {
        string path = Path.Combine(Runner.Scratch, $"{kind}-{edges}.tsv");
        if (!File.Exists(path))
        {
            File.WriteAllLines(path + ".part",
                ByName[kind](edges, new Random(1)).Select(row => $"{row.A}\t{row.B}\t{Math.Round(row.Weight, 3)}"));
            File.Move(path + ".part", path);
        }

        return path;
    }

    // Clusters of 20 to 60 under shuffled ids. Each vertex starts five positive edges inside its cluster and five
    // negative ones to anywhere.
    private static Rows Planted(int edges, double flipped, Random random)
    {
        int[] ids = Shuffled(edges / 10, random);
        foreach (var (v, first, size) in InGroups(ids.Length, () => random.Next(20, 61)))
        {
            for (int i = 0; i < 10; i++)
            {
                int other = i < 5 ? first + random.Next(size) : random.Next(ids.Length);
                bool isInside = other >= first && other < first + size;
                yield return (ids[v], ids[other], isInside != random.NextDouble() < flipped ? 1 : -1);
            }
        }
    }

    // Chung and Lu's model with a degree exponent of 2.5, and signs at random.
    private static Rows PowerLaw(int edges, double negative, Random random)
    {
        int[] ids = Shuffled(edges / 8, random);
        int Draw() => ids[(int)(ids.Length * Math.Pow(random.NextDouble(), 3))];
        return Enumerable.Range(0, edges).Select(_ => (Draw(), Draw(), random.NextDouble() < negative ? -1.0 : 1));
    }

    // Voxels in wavy cells about 8 wide. An edge weighs 1 within a cell and -1 across, plus noise that flips about 2% of signs.
    private static Rows Grid(int edges, Random random)
    {
        int side = (int)Math.Round(Math.Cbrt(edges / 3.0));
        static int Slab(int along, int across) => (int)((along + 3 + 3 * Math.Sin(across / 5.0)) / 8);
        (int, int, int) CellOf(int v) =>
            (Slab(v % side, v / side % side), Slab(v / side % side, v / side / side), Slab(v / side / side, v % side));
        return
            from v in Enumerable.Range(0, side * side * side)
            from step in (int[])[1, side, side * side]
            where v / step % side < side - 1
            select (v, v + step, (CellOf(v) == CellOf(v + step) ? 1 : -1) + 0.5 * Gaussian(random));
    }

    // Entities of 1 to 8 records with log-odds weights. A fifth share a blocking key, and so are compared with
    // strangers: the giant component.
    private static Rows Linkage(int edges, Random random)
    {
        int[] ids = Shuffled((int)(edges / 2.93), random);
        int blocked = ids.Length / 5;
        foreach (var (v, first, _) in InGroups(ids.Length, () => random.Next(1, 9)))
        {
            for (int other = first; other < v; other++)
            {
                yield return (ids[v], ids[other], 6 + 4 * Gaussian(random));
            }

            for (int i = 0; i < 3 && v < blocked; i++)
            {
                yield return (ids[v], ids[random.Next(blocked)], -4 + 4 * Gaussian(random));
            }
        }
    }

    // Friend circles of 9 to 14. Each vertex starts four edges in its circle and one to anywhere.
    private static Rows Unsigned(int edges, Random random)
    {
        int[] ids = Shuffled(edges / 5, random);
        return
            from member in InGroups(ids.Length, () => random.Next(9, 15))
            from step in Enumerable.Range(0, 5)
            select (ids[member.Vertex],
                ids[step == 0 ? random.Next(ids.Length) : member.First + (member.Vertex - member.First + step) % member.Size],
                1.0);
    }

    // A complete graph with random signs, three in four of them positive: large sets and single vertices cost much the same.
    private static Rows Dense(int edges, Random random) =>
        from a in Enumerable.Range(0, (int)Math.Sqrt(2.0 * edges))
        from b in Enumerable.Range(0, a)
        select (a, b, random.Next(4) > 0 ? 1.0 : -1);

    // A sparse random graph whose positive edges are heavy and whose negative edges are light enough to tie with the best single vertex.
    private static Rows NearTies(int edges, Random random)
    {
        int vertices = edges / 6;
        return Enumerable.Range(0, edges)
            .Select(i => (i % vertices, random.Next(vertices), i < 5 * vertices ? vertices / 18 + random.Next(2) : -1.0));
    }

    // A band four wide and very long, with heavy positive edges along it and light negative ones across.
    private static Rows Strip(int edges, Random random) =>
        from v in Enumerable.Range(0, edges / 3)
        from step in (int[])[1, 4, 7]
        select (v, v + step, step == 7 ? -random.Next(1, 4) / 100.0 : random.Next(50, 100));

    private static IEnumerable<(int Vertex, int First, int Size)> InGroups(int vertices, Func<int> nextSize)
    {
        for (int first = 0, size; first < vertices; first += size)
        {
            size = Math.Min(nextSize(), vertices - first);
            for (int v = first; v < first + size; v++)
            {
                yield return (v, first, size);
            }
        }
    }

    private static int[] Shuffled(int count, Random random)
    {
        int[] ids = [.. Enumerable.Range(0, count)];
        random.Shuffle(ids);
        return ids;
    }

    private static double Gaussian(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}
