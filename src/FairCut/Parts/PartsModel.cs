using FairCut.Model;
using FairCut.Objectives;
using FairCut.Outside;
using FairCut.Support;

namespace FairCut.Parts;

/// <summary>Any objective under a limit on clusters as an integer program, which closes the gap on small graphs.</summary>
internal sealed class PartsModel
{
    private const int MostVariables = 20_000;

    private readonly IntegerProgram program;
    private readonly Problem problem;
    private readonly int[][] choices;

    private PartsModel(Problem problem, int parts, Conflicts conflicts, bool hasStrongRelaxation)
    {
        this.problem = problem;
        program = new IntegerProgram { HasStrongRelaxation = hasStrongRelaxation };
        Parts = Labelling.Identity(Math.Min(parts, problem.Graph.Count));
        choices = conflicts.AddChoices(program, Labelling.Identity(problem.Graph.Count), Parts.Length);
        Pairs = [.. problem.Input.UnitEdges(), .. problem.Input.UnlistedPairs()];
    }

    public int[] Parts { get; }

    public int VertexCount => problem.Input.VertexCount;

    /// <summary>Every pair of vertices that has a weight.</summary>
    public List<(int A, int B, long Weight)> Pairs { get; }

    /// <summary>Seeks a clustering that beats a value, and a bound. A graph that is too large gives neither.</summary>
    public static (Partition? Better, long Bound) Improve(
        Problem problem, IObjective objective, int parts, long bound, long reached, Conflicts conflicts, OutsideSearch outside)
    {
        Partition? best = null;
        while (bound < reached && outside.CanSearch && Suits(problem.Input, parts))
        {
            var model = new PartsModel(problem, parts, conflicts, objective.IsSum);
            var result = outside.Minimise(model.program, model.choices, objective.CostsIn(model), bound, reached);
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

    /// <summary>A count that is 1 at least if the pair disagrees at one of these parts.</summary>
    public Sum Disagreement((int A, int B, long Weight) pair, params int[] parts)
    {
        int disagrees = program.NewFlag();
        foreach (int part in parts)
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
