using FairCut.Model;
using FairCut.Outside;

namespace FairCut.Search.Parts;

/// <summary>Which nodes must be in different parts: those that share a tag.</summary>
internal sealed class Conflicts
{
    private const int CliqueTries = 200;

    /// <summary>
    /// A tag of more nodes than this, such as that of many terminals, is a large clique already and is not walked pair
    /// by pair.
    /// </summary>
    private const int LargeGroup = 64;

    private readonly CostGraph graph;
    private readonly Dictionary<int, int[]> holders;

    public Conflicts(CostGraph graph)
    {
        this.graph = graph;
        holders = graph.RivalsAmong(Enumerable.Range(0, graph.Count));
        Degrees = new int[graph.Count];
        foreach (int[] rivals in holders.Values)
        {
            Array.ForEach(rivals, node => Degrees[node] += rivals.Length - 1);
        }

        var firsts = Enumerable.Range(0, graph.Tags is null ? Math.Min(1, graph.Count) : graph.Count)
            .OrderByDescending(node => Degrees[node]).Take(CliqueTries);
        Clique = firsts.Select(GrowClique).Concat(holders.Values).MaxBy(clique => clique.Length) ?? [];
    }

    /// <summary>At least the number of each node's rivals.</summary>
    public int[] Degrees { get; }

    /// <summary>Many nodes that are all rivals, and so need a part each.</summary>
    public int[] Clique { get; }

    /// <summary>The node's rivals, less those in large groups.</summary>
    public IEnumerable<int> RivalsOf(int node) =>
        graph.TagsOf(node).ToArray().Select(tag => holders[tag]).Where(group => group.Length <= LargeGroup)
            .SelectMany(group => group).Where(other => other != node);

    /// <summary>Adds a choice of part for each of the given nodes, with rivals apart and no part too large.</summary>
    public int[][] AddChoices(IntegerProgram program, int[] nodes, int parts)
    {
        var choices = nodes.ToDictionary(node => node, _ => program.NewChoice(parts));
        for (int part = 0; part < parts; part++)
        {
            foreach (int[] rivals in holders.Values)
            {
                program.Require(Sum.Of(rivals.Where(choices.ContainsKey).Select(node => choices[node][part])), most: 1);
            }

            if (graph.MaxSize < int.MaxValue)
            {
                var size = nodes.Aggregate(new Sum(), (sum, node) => sum.Plus(choices[node][part], graph.Sizes[node]));
                program.Require(size, most: graph.MaxSize);
            }
        }

        // Parts are interchangeable, so the clique may as well take the first ones in order.
        foreach (var (part, node) in Clique.Where(choices.ContainsKey).Take(parts).Index())
        {
            program.Require(Sum.Of(choices[node][part]), least: 1);
        }

        return Array.ConvertAll(nodes, node => choices[node]);
    }

    private int[] GrowClique(int first)
    {
        List<int> clique = [first];
        for (var common = RivalsOf(first).ToList();
            common.Count > 0 && clique.Count < LargeGroup;
            common = [.. common.Intersect(RivalsOf(clique[^1]))])
        {
            clique.Add(common.MaxBy(node => Degrees[node]));
        }

        return [.. clique];
    }
}
