using FairCut.Model;
using FairCut.Relaxations.Sat;
using FairCut.Support;
using Google.OrTools.Sat;

namespace FairCut.Relaxations.Parts;

/// <summary>Any objective under a limit on clusters as an integer program, for CP-SAT to solve on small graphs.</summary>
internal sealed class PartsModel
{
    private const int MostVariables = 20_000;

    private readonly CpModel model = new();
    private readonly Problem problem;
    private readonly BoolVar[][] choices;
    private readonly List<(int A, int B, long Weight)> pairs;

    private PartsModel(Problem problem, int parts, Conflicts conflicts)
    {
        this.problem = problem;
        choices = conflicts.AddChoices(model, Labelling.Identity(problem.Graph.Count), Math.Min(parts, problem.Graph.Count));
        var input = problem.Input;
        pairs = [.. input.UnitEdges()];
        var listed = pairs.Select(pair => (pair.A, pair.B)).ToHashSet();
        pairs.AddRange(
            from b in Enumerable.Range(0, input.Repulsion > 0 ? input.VertexCount : 0)
            from a in Enumerable.Range(0, b)
            where !listed.Contains((a, b))
            select (a, b, -input.Repulsion));
    }

    private int Parts => choices[0].Length;

    /// <summary>Seeks a clustering that beats a value, and a bound. A model that is too large gives neither.</summary>
    public static (Partition? Better, long Bound) Improve(
        Problem problem, Objective objective, int parts, long bound, long reached, Conflicts conflicts, SatRunner sat)
    {
        long vertices = problem.Input.VertexCount, pairCount = problem.Input.Repulsion > 0 ? vertices * vertices / 2 : problem.Input.EdgeCount;
        if (bound >= reached || (vertices + pairCount) * Math.Min(parts, vertices) > MostVariables)
        {
            return (null, bound);
        }

        var program = new PartsModel(problem, parts, conflicts);
        var value = program.model.NewIntVar(bound, reached - 1, "");
        foreach (var cost in objective == Objective.MinMax ? program.ClusterCosts() : program.PairCosts(byVertex: objective == Objective.MinMaxVertex))
        {
            program.model.Add(cost <= value);
        }

        program.model.Minimize(value);
        var result = sat.Solve(program.model, program.choices, objective == Objective.MinSum ? "linearization_level:2" : "");
        return (result.Labels is null ? null : new Partition(problem.Graph, result.Labels, Workers.Single), Math.Clamp(result.Bound, bound, reached));
    }

    private IEnumerable<LinearExpr> ClusterCosts() => Enumerable.Range(0, Parts).Select(part =>
    {
        var cost = LinearExpr.NewBuilder();
        pairs.ForEach(pair => cost.AddTerm(Disagreement(pair, [part]), Math.Abs(pair.Weight)));
        return cost;
    });

    // One sum for each vertex, or one in all.
    private LinearExprBuilder[] PairCosts(bool byVertex)
    {
        LinearExprBuilder[] costs = [.. Enumerable.Range(0, byVertex ? problem.Input.VertexCount : 1).Select(_ => LinearExpr.NewBuilder())];
        foreach (var pair in pairs)
        {
            var disagrees = Disagreement(pair, Labelling.Identity(Parts));
            foreach (int payer in byVertex ? [pair.A, pair.B] : (int[])[0])
            {
                costs[payer].AddTerm(disagrees, Math.Abs(pair.Weight));
            }
        }

        return costs;
    }

    // True at least if the pair disagrees at one of these parts.
    private BoolVar Disagreement((int A, int B, long Weight) pair, int[] parts)
    {
        var disagrees = model.NewBoolVar("");
        foreach (int part in parts)
        {
            var (a, b) = (choices[problem.NodeOf[pair.A]][part], choices[problem.NodeOf[pair.B]][part]);
            model.AddBoolOr([disagrees, a.Not(), pair.Weight > 0 ? b : b.Not()]);
            if (pair.Weight > 0)
            {
                model.AddBoolOr([disagrees, a, b.Not()]);
            }
        }

        return disagrees;
    }
}
