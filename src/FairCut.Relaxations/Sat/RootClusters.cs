using FairCut.Model;
using FairCut.Support;
using FairCut.WorstVertex;
using Google.OrTools.Sat;

namespace FairCut.Relaxations.Sat;

/// <summary>
/// The worst vertex as an integer program over the clusters of a few roots. Every other vertex pays only for its friends in those
/// clusters, so the optimum is a bound. A vertex that is left out and too heavy to stand alone becomes the next root.
/// When there is none, the solution is a whole clustering, and the best.
/// </summary>
internal sealed class RootClusters
{
    /// <summary>A model with more terms than this is not worth starting.</summary>
    private const int MostTerms = 400_000;

    /// <summary>Setting up a model takes time that CP-SAT does not count.</summary>
    private const double WorkPerVertex = 0.0007;

    private readonly CostGraph graph;
    private readonly CpModel model = new();
    private readonly IntVar worst;

    // Vertices that are not in the model are ignored, with their edges, which only lowers costs.
    private readonly int[] vertices, placeOf;
    private readonly ILiteral[][] choices;

    private RootClusters(Problem problem, List<int> roots, int[] vertices, long bound, long below)
    {
        (graph, this.vertices) = (problem.Uncontracted, vertices);
        placeOf = Labelling.Filled(graph.Count, Labelling.None);
        var byNode = new Dictionary<int, ILiteral[]>();
        foreach (var (place, vertex) in vertices.Index())
        {
            placeOf[vertex] = place;
            if (byNode.TryAdd(problem.NodeOf[vertex], [.. Enumerable.Range(0, roots.Count + 1).Select(_ => model.NewBoolVar(""))]))
            {
                model.AddExactlyOne(byNode[problem.NodeOf[vertex]]);
            }
        }

        choices = Array.ConvertAll(vertices, vertex => byNode[problem.NodeOf[vertex]]);
        worst = model.NewIntVar(bound, below - 1, "");
        foreach (var (slot, root) in roots.Index())
        {
            AddCluster(slot, root);
        }

        foreach (var (place, vertex) in vertices.Index())
        {
            // The last choice is "in none of them".
            model.Add(Sum(vertex, (other, _, pull) => pull * (1 - (IntVar)choices[other][^1])) <= worst).OnlyEnforceIf(choices[place][^1]);
        }

        model.Minimize(worst);
    }

    public static void Close(Problem problem, WorstVertexSolver solver, SatRunner sat)
    {
        var graph = problem.Uncontracted;
        List<int> roots = [solver.Witness ?? Array.IndexOf(graph.Alone, graph.Alone.Max())];
        while (!solver.IsComplete && Around(graph, roots) is { } vertices)
        {
            var relaxation = new RootClusters(problem, roots, vertices, solver.Bound, solver.Reached);
            var result = sat.Solve(relaxation.model, relaxation.choices, "linearization_level:2");
            solver.OutsideBound = Math.Clamp(result.Bound, solver.Bound, solver.Reached);
            sat = sat with { Work = sat.Work - result.Work - WorkPerVertex * vertices.Length * roots.Count };
            if (result is not { IsProved: true, Labels: { } slots })
            {
                return;
            }

            var labels = Labelling.Filled(graph.Count, Labelling.None);
            foreach (var (vertex, slot) in vertices.Zip(slots))
            {
                labels[vertex] = slot < roots.Count ? slot : Labelling.None;
            }

            var clustering = problem.Admit(labels);
            solver.Offer(clustering);
            var costs = WorstVertex.Search.VertexCosts.Of(graph, Labelling.Project(problem.NodeOf, clustering.Labels), Workers.Single);
            var heavy = Enumerable.Range(0, graph.Count).Where(vertex => labels[vertex] == Labelling.None && costs[vertex] > solver.Bound).ToList();
            if (heavy.Count == 0)
            {
                return;
            }

            roots.Add(heavy.MaxBy(vertex => costs[vertex]));
        }
    }

    // The whole graph if it is small enough, else the roots and their neighbours, else null.
    private static int[]? Around(CostGraph graph, List<int> roots)
    {
        int[] near = [.. roots.SelectMany(root => graph.ArcsOf(root).Targets.ToArray()).Concat(roots).Distinct()];
        var isNear = near.ToHashSet();
        long volume = near.Sum(vertex => 4L + graph.ArcsOf(vertex).Targets.ToArray().Count(isNear.Contains));
        return graph.Volume * (roots.Count + 1) <= MostTerms / 8 ? Labelling.Identity(graph.Count) : volume * (roots.Count + 1) <= MostTerms ? near : null;
    }

    // A root is in its own cluster, or in an earlier root's and then its own is empty.
    private void AddCluster(int slot, int root)
    {
        var own = choices[placeOf[root]];
        model.AddBoolOr(own[..(slot + 1)]);
        var size = model.NewIntVar(0, Math.Min(vertices.Length, graph.MaxSize), "");
        model.Add(size == LinearExpr.Sum(choices.Select(choice => choice[slot])));
        model.Add(size == 0).OnlyEnforceIf(own[slot].Not());
        foreach (var rivals in vertices.SelectMany(vertex => graph.TagsOf(vertex).ToArray().Select(tag => (Tag: tag, Vertex: vertex))).GroupBy(holder => holder.Tag))
        {
            model.AddAtMostOne(rivals.Select(holder => choices[placeOf[holder.Vertex]][slot]));
        }

        foreach (var (place, vertex) in vertices.Index())
        {
            var cost = Sum(vertex, (other, gain, pull) => pull - gain * (IntVar)choices[other][slot]) + graph.Repulsion * (size - 1);
            model.Add(cost <= worst).OnlyEnforceIf(choices[place][slot]);
        }
    }

    // Over a vertex's arcs within the model, each as its far place, gain and pull.
    private LinearExprBuilder Sum(int vertex, Func<int, long, long, LinearExpr> term)
    {
        var sum = LinearExpr.NewBuilder();
        var arcs = graph.ArcsOf(vertex);
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            if (placeOf[arcs.Targets[arc]] != Labelling.None)
            {
                sum.Add(term(placeOf[arcs.Targets[arc]], arcs.Gain(arc), arcs.Pull(arc)));
            }
        }

        return sum;
    }
}
