using Google.OrTools.Sat;

namespace FairCut.Tests.Support;

/// <summary>An oracle for graphs that are too large to enumerate.</summary>
internal static class IntegerProgram
{
    public static decimal CheapestSetWith(Case graph, int root)
    {
        const int Scale = 100;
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
            .Concat(Enumerable.Range(0, 3).Select(source => Enumerable.Range(0, graph.Vertices).Where(vertex => graph.Rules.Sources?[vertex] == source).ToArray()));
        rivals.ToList().ForEach(group => model.AddAtMostOne(group.Select(vertex => inside[vertex])));
        model.Add(LinearExpr.Sum(inside) <= (graph.Rules.MaxSize ?? graph.Vertices));
        model.Add(inside[root] == 1);
        model.Minimize(cost);
        using var solver = new CpSolver { StringParameters = "num_workers:1 optimize_with_core:true" };
        Assert.Equal(CpSolverStatus.Optimal, solver.Solve(model));
        return (decimal)solver.ObjectiveValue / Scale;
    }
}
