using FairCut.Model;
using FairCut.Outside;
using FairCut.Search.Parts;
using FairCut.Support;

namespace FairCut.Bounds;

/// <summary>Any objective under a limit on clusters as an integer program, which closes the gap on small graphs.</summary>
internal sealed class PartsModel
{
    private const int MostVariables = 20_000;

    private readonly IntegerProgram program;
    private readonly Problem problem;
    private readonly int[][] choices;
    private readonly int[] parts;

    // Every pair of vertices that has a weight.
    private readonly List<(int A, int B, long Weight)> pairs;

    private PartsModel(Problem problem, int parts, Conflicts conflicts, bool hasStrongRelaxation)
    {
        this.problem = problem;
        program = new IntegerProgram { HasStrongRelaxation = hasStrongRelaxation };
        this.parts = Labelling.Identity(Math.Min(parts, problem.Graph.Count));
        choices = conflicts.AddChoices(program, Labelling.Identity(problem.Graph.Count), this.parts.Length);
        pairs = [.. problem.Input.UnitEdges(), .. problem.Input.UnlistedPairs()];
    }

    /// <summary>Seeks a clustering that beats a value, and a bound. A graph that is too large gives neither.</summary>
    public static (Partition? Better, long Bound) Improve(
        Problem problem, Objective objective, int parts, long bound, long reached, Conflicts conflicts,
            OutsideSearch outside)
    {
        Partition? best = null;
        while (bound < reached && outside.CanSearch && Suits(problem.Input, parts))
        {
            var model = new PartsModel(problem, parts, conflicts, objective.IsSum);
            var result = outside.Minimise(model.program, model.choices, model.CostsOf(objective), bound, reached);
            bound = result.Bound;
            if (result.Labels is not { } labels)
            {
                break;
            }

            long cost = objective.CostOf(problem.Score(labels));
            reached = cost < reached ? cost : throw new InternalErrorException("an outside solution fails its recount");
            best = new Partition(problem.Graph, labels, Workers.Single);
        }

        return (best, bound);
    }

    // The objective is the largest of these.
    private List<Cost> CostsOf(Objective objective) =>
        objective.IsByVertex ? CostsOfVertices() : objective.IsSum
            ? [CostAt(parts)]
            : [.. parts.Select(part => CostAt(part))];

    private Cost CostAt(params int[] chosen)
    {
        var cost = new Cost();
        pairs.ForEach(pair => cost.Add(Disagreement(pair, chosen), Math.Abs(pair.Weight)));
        return cost;
    }

    private List<Cost> CostsOfVertices()
    {
        List<Cost> costs = [.. Enumerable.Range(0, problem.Input.VertexCount).Select(_ => new Cost())];
        foreach (var pair in pairs)
        {
            var disagrees = Disagreement(pair, parts);
            costs[pair.A].Add(disagrees, Math.Abs(pair.Weight));
            costs[pair.B].Add(disagrees, Math.Abs(pair.Weight));
        }

        return costs;
    }

    // A count that is 1 at least if the pair disagrees at one of these parts.
    private Sum Disagreement((int A, int B, long Weight) pair, int[] chosen)
    {
        int disagrees = program.NewFlag();
        foreach (int part in chosen)
        {
            int a = choices[problem.NodeOf[pair.A]][part];
            int b = choices[problem.NodeOf[pair.B]][part];
            if (pair.Weight > 0)
            {
                program.Require(Sum.Of(disagrees, b).Plus(a, -1), least: 0);
                program.Require(Sum.Of(disagrees, a).Plus(b, -1), least: 0);
            }
            else
            {
                program.Require(Sum.Of(a, b).Plus(disagrees, -1), most: 1);
            }
        }

        return Sum.Of(disagrees);
    }

    private static bool Suits(SignedGraph graph, int parts)
    {
        long vertices = graph.VertexCount;
        long pairs = graph.Repulsion > 0 ? vertices * vertices / 2 : graph.EdgeCount;
        return (Int128)(vertices + pairs) * Math.Min(parts, vertices) <= MostVariables;
    }
}
