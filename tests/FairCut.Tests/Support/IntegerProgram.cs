using Google.OrTools.Sat;

namespace FairCut.Tests.Support;

/// <summary>An oracle for graphs that are too large to enumerate.</summary>
internal static class IntegerProgram
{
    private const int Scale = 100;

    /// <summary>The least total or worst vertex, with a variable for each pair and every triangle closed.</summary>
    public static decimal Optimum(Case graph, Objective objective, bool hasTwoParts)
    {
        var (model, vertices) = (new CpModel(), Enumerable.Range(0, graph.Vertices).ToList());
        var pairs = (from a in vertices from b in vertices where a < b select (a, b)).ToDictionary(pair => pair, _ => model.NewBoolVar(""));
        BoolVar Joined(int a, int b) => pairs[(Math.Min(a, b), Math.Max(a, b))];
        foreach (var (a, b, c) in from pair in pairs.Keys from c in vertices where c != pair.a && c != pair.b select (pair.a, pair.b, c))
        {
            model.AddBoolOr([Joined(a, c).Not(), Joined(b, c).Not(), Joined(a, b)]);
            model.AddBoolOr([Joined(a, c), Joined(b, c), Joined(a, b), hasTwoParts ? model.FalseLiteral() : model.TrueLiteral()]);
        }

        graph.Rules.MustLink.ToList().ForEach(pair => model.Add(Joined(pair.A, pair.B) == 1));
        graph.Rules.CannotLink.ToList().ForEach(pair => model.Add(Joined(pair.A, pair.B) == 0));
        vertices.ForEach(
            a => model.Add(
                LinearExpr.Sum(vertices.Where(b => b != a).Select(b => Joined(a, b))) < (graph.Rules.MaxSize ?? graph.Vertices)));
        var value = model.NewIntVar(0, int.MaxValue, "");
        foreach (int payer in objective == Objective.MinSum ? [-1] : vertices)
        {
            var paid = graph.Pairs.Where(edge => payer < 0 || edge.A == payer || edge.B == payer);
            model.Add(
                LinearExpr.Sum(
                    paid.Select(edge =>
                        (long)(edge.Weight * Scale) * ((edge.Weight > 0 ? 1 : 0) - Joined(edge.A, edge.B)))) <= value);
        }

        model.Minimize(value);
        return Solve(model, objective == Objective.MinSum ? "linearization_level:2" : "");
    }

    public static decimal CheapestSetWith(Case graph, int root)
    {
        var (model, cost) = (new CpModel(), LinearExpr.NewBuilder());
        BoolVar[] inside = [.. Enumerable.Range(0, graph.Vertices).Select(_ => model.NewBoolVar(""))];
        foreach (var (a, b, weight) in graph.Edges)
        {
            var pays = model.NewBoolVar("");
            model.Add(pays >= (weight > 0 ? inside[a] - inside[b] : inside[a] + inside[b] - 1));
            model.Add(pays >= (weight > 0 ? inside[b] - inside[a] : LinearExpr.Constant(0)));
            cost.AddTerm(pays, (long)(Math.Abs(weight) * Scale));
        }

        var rivals = graph.Rules.CannotLink.Select(pair => new[] { pair.A, pair.B })
            .Concat(Enumerable.Range(0, 3).Select(
                source => Enumerable.Range(0, graph.Vertices).Where(vertex => graph.Rules.Sources?[vertex] == source).ToArray()));
        rivals.ToList().ForEach(group => model.AddAtMostOne(group.Select(vertex => inside[vertex])));
        model.Add(LinearExpr.Sum(inside) <= (graph.Rules.MaxSize ?? graph.Vertices));
        model.Add(inside[root] == 1);
        model.Minimize(cost);
        return Solve(model, "optimize_with_core:true");
    }

    private static decimal Solve(CpModel model, string parameters)
    {
        using var solver = new CpSolver { StringParameters = $"num_workers:1 {parameters}" };
        Assert.Equal(CpSolverStatus.Optimal, solver.Solve(model));
        return (decimal)solver.ObjectiveValue / Scale;
    }
}
