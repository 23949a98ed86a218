using FairCut.Model;
using FairCut.Outside;
using FairCut.Support;

namespace FairCut.Search.Parts;

/// <summary>
/// How few parts can keep all rivals apart: a graph colouring. DSATUR gives a colouring, a clique a lower bound,
/// and an outside solver decides what lies between. Nodes that no rule touches get no colour.
/// </summary>
internal sealed class Colouring(Problem problem, Conflicts conflicts)
{
    private const int MostChoices = 200_000;

    private readonly CostGraph graph = problem.Graph;

    /// <summary>The fewest parts that have room for all vertices.</summary>
    public int LeastBySize => (int)((graph.Sizes.Sum() + (long)graph.MaxSize - 1) / Math.Max(1, graph.MaxSize));

    public int Least => Math.Max(1, Math.Max(conflicts.Clique.Length, LeastBySize));

    /// <summary>Colours nodes in falling order of how many colours their rivals have, each with the first that the rules allow.</summary>
    public static int[] Dsatur(CostGraph graph, Conflicts conflicts)
    {
        if (graph.Tags is null && graph.MaxSize < int.MaxValue)
        {
            return FirstFit(graph);
        }

        int[] colours = Labelling.Filled(graph.Count, Labelling.None);
        var occupancy = new Occupancy(graph);
        var seen = new HashSet<(int Node, int Colour)>();
        var saturation = new int[graph.Count];
        var queue = new PriorityQueue<int, (int, int)>(Ruled(graph, conflicts).Select(node => (node, (0, -conflicts.Degrees[node]))));

        // No colour below these has room for a node of that size, or lacks that tag.
        var firstWithRoom = new Dictionary<int, int>();
        var firstWithout = new Dictionary<int, int>();
        while (queue.TryDequeue(out int node, out _))
        {
            if (colours[node] != Labelling.None)
            {
                continue;
            }

            int size = graph.Sizes[node];
            int[] tags = graph.TagsOf(node).ToArray();
            firstWithRoom[size] = Enumerable.Range(firstWithRoom.GetValueOrDefault(size), graph.Count)
                .First(candidate => occupancy.Sizes[candidate] <= graph.MaxSize - size);
            int first = tags.Select(tag => firstWithout.GetValueOrDefault(tag)).Append(firstWithRoom[size]).Max();
            int colour = colours[node] = Enumerable.Range(first, graph.Count).First(candidate => occupancy.Allows(node, candidate));
            occupancy.Enter(node, colour);
            foreach (int tag in tags.Where(tag => firstWithout.GetValueOrDefault(tag) == colour))
            {
                firstWithout[tag] = colour + 1;
            }

            foreach (int rival in conflicts.RivalsOf(node).Where(rival => colours[rival] == Labelling.None && seen.Add((rival, colour))))
            {
                queue.Enqueue(rival, (-++saturation[rival], -conflicts.Degrees[rival]));
            }
        }

        return colours;
    }

    /// <summary>Labels with few clusters, and vertices that need one each, for the checker to test.</summary>
    public static (int[] Labels, int[] Clique) Suggest(SignedGraph input, Constraints rules)
    {
        var problem = new Problem(input, rules, Workers.Single);
        var conflicts = new Conflicts(problem.Graph);
        int[] colours = Array.ConvertAll(Dsatur(problem.Graph, conflicts), colour => Math.Max(0, colour));
        return (Labelling.Project(problem.NodeOf, colours), problem.VerticesIn(conflicts.Clique));
    }

    public static int CountOf(int[] colours) => Math.Max(1, colours.DefaultIfEmpty().Max() + 1);

    /// <summary>
    /// A colouring with fewer parts than DSATUR has used, or who has shown that there is none, or neither.
    /// </summary>
    public (int[]? Colours, string? RefutedBy) Decide(int parts, OutsideSearch outside)
    {
        // DSATUR two-colours every graph that can be.
        if (parts <= 2 && graph.MaxSize == int.MaxValue)
        {
            return (null, Prover.Own);
        }

        int[] nodes = Ruled(graph, conflicts);
        if ((long)nodes.Length * parts > MostChoices)
        {
            return (null, null);
        }

        var program = new IntegerProgram();
        int[][] choices = conflicts.AddChoices(program, nodes, parts);
        var (labels, isProved, _) = outside.Satisfy(program, choices);
        if (labels is null)
        {
            return (null, isProved ? outside.Name : null);
        }

        Labelling.Renumber(labels);
        var colours = Labelling.Filled(graph.Count, Labelling.None);
        foreach (var (node, colour) in nodes.Zip(labels))
        {
            colours[node] = colour;
        }

        return (colours, null);
    }

    // Where only sizes matter: the largest first, each into the first part with room.
    private static int[] FirstFit(CostGraph graph)
    {
        int[] order = Labelling.Identity(graph.Count);
        if (Arrays.Largest(0, graph.Sizes) > 1)
        {
            Array.Sort(Array.ConvertAll(order, node => ((long)-graph.Sizes[node] << 32) + node), order);
        }

        var colours = new int[graph.Count];
        var filled = new int[graph.Count + 1];
        int colour = 0, size = 0;
        foreach (int node in order)
        {
            colour = graph.Sizes[node] == size ? colour : 0;
            size = graph.Sizes[node];
            while (filled[colour] > graph.MaxSize - size)
            {
                colour++;
            }

            colours[node] = colour;
            filled[colour] += size;
        }

        return colours;
    }

    private static int[] Ruled(CostGraph graph, Conflicts conflicts) =>
        [.. Enumerable.Range(0, graph.Count).Where(node => graph.MaxSize < int.MaxValue || conflicts.Degrees[node] > 0)];
}
