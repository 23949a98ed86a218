using FairCut.Model;
using FairCut.Outside;
using FairCut.Search.Vertex;
using FairCut.Support;

namespace FairCut.Bounds.WorstVertex;

/// <summary>
/// The worst vertex as an integer program over the clusters of a few roots. Every other vertex pays only for its
/// friends in those clusters, so the optimum is a bound. A vertex that is left out and too heavy to stand alone
/// becomes the next root. When there is none, the solution is a whole clustering.
/// </summary>
internal sealed class RootClusters
{
    /// <summary>A program with more terms than this is not worth starting.</summary>
    private const int MostTerms = 400_000;

    /// <summary>Setting up a program takes time that the solver does not count.</summary>
    private const double WorkPerVertex = 0.0007;

    private readonly CostGraph graph;
    private readonly IntegerProgram program = new() { HasStrongRelaxation = true };
    private readonly List<Cost> costs = [];

    // Other vertices are ignored, with their edges, which only lowers costs.
    private readonly int[] vertices;

    // For each of those, a flag for each root's cluster and a last one for none of them.
    private readonly Dictionary<int, int[]> choiceOf = [];

    private RootClusters(Problem problem, List<int> roots, int[] vertices)
    {
        graph = problem.Uncontracted;
        this.vertices = vertices;
        foreach (var linked in vertices.GroupBy(vertex => problem.NodeOf[vertex]))
        {
            int[] choice = program.NewChoice(roots.Count + 1);
            linked.ToList().ForEach(vertex => choiceOf[vertex] = choice);
        }

        foreach (var (cluster, root) in roots.Index())
        {
            AddCluster(cluster, root);
        }

        costs.AddRange(vertices.Select(CostOutside));
    }

    /// <summary>
    /// Raises a bound towards the worst cost that is reached, and tells of each clustering that it meets.
    /// </summary>
    public static long Close(Problem problem, int? witness, long bound, long reached, OutsideSearch outside,
        Action<Partition> onFound)
    {
        var graph = problem.Uncontracted;
        List<int> roots = [witness ?? Array.IndexOf(graph.Alone, graph.Alone.Max())];
        while (bound < reached && outside.CanSearch && Around(graph, roots) is { } vertices)
        {
            var result = new RootClusters(problem, roots, vertices).Minimise(outside, bound, reached);
            bound = result.Bound;
            outside.Spend(WorkPerVertex * vertices.Length * roots.Count);
            if (result is not { IsComplete: true, Labels: { } clusters })
            {
                break;
            }

            var labels = Labelling.Filled(graph.Count, Labelling.None);
            foreach (var (vertex, cluster) in vertices.Zip(clusters))
            {
                labels[vertex] = cluster < roots.Count ? cluster : Labelling.None;
            }

            var clustering = problem.Admit(labels);
            onFound(clustering);
            long[] paid = VertexCosts.Of(problem, clustering);
            int[] heavy = [.. Enumerable.Range(0, graph.Count).Where(vertex =>
                labels[vertex] == Labelling.None && paid[vertex] > bound)];
            if (heavy.Length > 0)
            {
                roots.Add(heavy.MaxBy(vertex => paid[vertex]));
            }
            else if (paid.Max() >= reached)
            {
                break;
            }

            reached = Math.Min(reached, paid.Max());
        }

        return bound;
    }

    // The whole graph if it is small enough, else the roots and their neighbours, else null.
    private static int[]? Around(CostGraph graph, List<int> roots)
    {
        if (graph.Volume * (roots.Count + 1) <= MostTerms / 8)
        {
            return Labelling.Identity(graph.Count);
        }

        int[] near = [.. roots.SelectMany(root => graph.ArcsOf(root).Targets.ToArray()).Concat(roots).Distinct()];
        var isNear = near.ToHashSet();
        long volume = near.Sum(vertex => 4L + graph.ArcsOf(vertex).Targets.ToArray().Count(isNear.Contains));
        return volume * (roots.Count + 1) <= MostTerms ? near : null;
    }

    private OutsideResult Minimise(OutsideSearch outside, long bound, long below) =>
        outside.Minimise(program, Array.ConvertAll(vertices, vertex => choiceOf[vertex]), costs, bound, below);

    // A root is in its own cluster, or in an earlier root's and then its own is empty.
    private void AddCluster(int cluster, int root)
    {
        long largest = Math.Min(vertices.Length, graph.MaxSize);
        int size = program.NewVariable(0, largest);
        program.Require(Sum.Of(choiceOf[root][..(cluster + 1)]), least: 1);
        program.Require(Sum.Of(vertices.Select(vertex => choiceOf[vertex][cluster])).Plus(size, -1), least: 0, most: 0);
        program.Require(Sum.Of(size).Plus(choiceOf[root][cluster], -largest), most: 0);
        foreach (int[] rivals in graph.RivalsAmong(vertices).Values)
        {
            program.Require(Sum.Of(rivals.Select(vertex => choiceOf[vertex][cluster])), most: 1);
        }

        costs.AddRange(vertices.Select(vertex => CostInside(vertex, cluster, size)));
    }

    private Cost CostInside(int vertex, int cluster, int size)
    {
        var cost = new Cost(condition: choiceOf[vertex][cluster]);
        var unlisted = new Sum(-1).Plus(size);
        foreach (var (other, weight) in EdgesAt(vertex))
        {
            int isWith = choiceOf[other][cluster];
            cost.Add(weight > 0 ? Sum.Not(isWith) : Sum.Of(isWith), Math.Abs(weight));
            unlisted.Plus(isWith, -1);
        }

        if (graph.Repulsion > 0)
        {
            cost.Add(unlisted, graph.Repulsion);
        }

        return cost;
    }

    private Cost CostOutside(int vertex)
    {
        var cost = new Cost(condition: choiceOf[vertex][^1]);
        foreach (var (other, weight) in EdgesAt(vertex).Where(edge => edge.Weight > 0))
        {
            cost.Add(Sum.Not(choiceOf[other][^1]), weight);
        }

        return cost;
    }

    private IEnumerable<(int Other, long Weight)> EdgesAt(int vertex) =>
        Enumerable.Range(graph.Arcs.Offsets[vertex], graph.Degree(vertex))
            .Where(arc => choiceOf.ContainsKey(graph.Arcs.Targets[arc]))
            .Select(arc => (graph.Arcs.Targets[arc], graph.Arcs.Weights[arc]));
}
