using FairCut.Model;
using Google.OrTools.Sat;

namespace FairCut.Relaxations.Parts;

/// <summary>Which nodes must be in different parts: those that share a tag.</summary>
internal sealed class Conflicts
{
    private const int CliqueTries = 200;

    /// <summary>A tag of more nodes than this, such as that of many terminals, is a large clique already and is not walked pair by pair.</summary>
    private const int LargeGroup = 64;

    private readonly CostGraph graph;
    private readonly Dictionary<int, int[]> holders;

    public Conflicts(CostGraph graph)
    {
        this.graph = graph;
        holders = Enumerable.Range(0, graph.Count)
            .SelectMany(node => graph.TagsOf(node).ToArray().Select(tag => (Tag: tag, Node: node)))
            .GroupBy(entry => entry.Tag, entry => entry.Node)
            .ToDictionary(group => group.Key, group => group.ToArray());
        Degrees = [.. Enumerable.Range(0, graph.Count).Select(node => graph.TagsOf(node).ToArray().Sum(tag => holders[tag].Length - 1))];
        Clique = Enumerable.Range(0, graph.Count).OrderByDescending(node => Degrees[node]).Take(CliqueTries).Select(GrowClique)
            .Concat(holders.Values).MaxBy(clique => clique.Length) ?? [];
    }

    /// <summary>At least the number of each node's rivals.</summary>
    public int[] Degrees { get; }

    /// <summary>Many nodes that are all rivals, and so need a part each.</summary>
    public int[] Clique { get; }

    /// <summary>The node's rivals, less those in large groups.</summary>
    public IEnumerable<int> RivalsOf(int node) =>
        graph.TagsOf(node).ToArray().Select(tag => holders[tag]).Where(group => group.Length <= LargeGroup).SelectMany(group => group).Where(other => other != node);

    /// <summary>Adds a choice of part for each of the given nodes, with rivals apart and no part too large.</summary>
    public BoolVar[][] AddChoices(CpModel model, int[] nodes, int parts)
    {
        var choices = nodes.ToDictionary(node => node, _ => Enumerable.Range(0, parts).Select(_ => model.NewBoolVar("")).ToArray());
        Array.ForEach(nodes, node => model.AddExactlyOne(choices[node]));
        for (int part = 0; part < parts; part++)
        {
            foreach (int[] rivals in holders.Values)
            {
                model.AddAtMostOne(rivals.Where(choices.ContainsKey).Select(node => choices[node][part]));
            }

            if (graph.MaxSize < int.MaxValue)
            {
                model.Add(LinearExpr.WeightedSum(nodes.Select(node => choices[node][part]), nodes.Select(node => graph.Sizes[node])) <= graph.MaxSize);
            }
        }

        // Parts are interchangeable, so the clique may as well take the first ones in order.
        foreach (var (part, node) in Clique.Where(choices.ContainsKey).Take(parts).Index())
        {
            model.Add(choices[node][part] == 1);
        }

        return Array.ConvertAll(nodes, node => choices[node]);
    }

    private int[] GrowClique(int first)
    {
        List<int> clique = [first];
        for (var common = RivalsOf(first).ToList(); common.Count > 0 && clique.Count < LargeGroup; common = [.. common.Intersect(RivalsOf(clique[^1]))])
        {
            clique.Add(common.MaxBy(node => Degrees[node]));
        }

        return [.. clique];
    }
}
