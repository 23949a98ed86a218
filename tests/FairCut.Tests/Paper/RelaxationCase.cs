using CsCheck;
using FairCut.Paper.Pipeline;

namespace FairCut.Tests.Paper;

/// <summary>A small multicut with a measure and an H for which relaxation (1) to (9) is feasible.</summary>
internal sealed record RelaxationCase(Case Graph, double[] Eta, double H)
{
    public static Gen<RelaxationCase> Any { get; } = Cases.Multicuts
        .Where(graph => graph.Vertices is >= 5 and <= 7 && graph.Edges.Count(edge => edge.Weight > 0) >= graph.Vertices)
        .SelectMany(graph => Gen.Select(Gen.Int[1, 6].Array[graph.Vertices], Cases.OneOf(0.12, 0.21, 0.33, 0.52), (weights, h) =>
            new RelaxationCase(graph, [.. weights.Select(weight => (double)weight / weights.Sum())], h)))
        .Where(sample => sample.Eta.Where(weight => weight <= 2 * sample.H).Sum() > 1.1 * sample.H);

    public Instance Instance => new(Graph.Build(), Graph.Rules.CannotLink);

    /// <summary>δ(S*) of Lemma 1, or infinity if no set qualifies.</summary>
    public double BestSet => Enumerable.Range(0, 1 << Graph.Vertices)
        .Where(set => Graph.Allows(v => Case.Has(set, v))
            && Eta.Where((_, v) => Case.Has(set, v)).Sum() is var measure && measure >= H && measure <= 2 * H)
        .Select(set => (double)Graph.Cost(set)).DefaultIfEmpty(double.PositiveInfinity).Min();

    /// <summary>
    /// Constraints (2) to (9) as printed in the paper, each as terms whose sum must reach a constant. The variables are
    /// ("x", u, u) for ‖u‖²,
    /// ("d", u, v) for ‖u − v‖², and ("m", u, v) for the minimum in (9).
    /// </summary>
    public IEnumerable<(((string Kind, int U, int V) Variable, double Factor)[] Terms, double Least)> Constraints()
    {
        var vertices = Enumerable.Range(0, Graph.Vertices).ToList();
        static (string, int, int) X(int u) => ("x", u, u);
        static (string, int, int) D(int u, int v) => ("d", Math.Min(u, v), Math.Max(u, v));
        foreach (var (u, v) in from u in vertices from v in vertices where u != v select (u, v))
        {
            foreach (int w in vertices.Where(w => u < v && w != u && w != v))
            {
                yield return ([(D(u, w), 1), (D(w, v), 1), (D(u, v), -1)], 0);
            }

            yield return ([(D(u, v), 1), (X(u), -1), (X(v), 1)], 0);
            yield return ([(X(u), 1), (X(v), 1), (D(u, v), -1)], 0);
            yield return ([(D(u, v), 1), (("m", u, v), -1)], 0);
            yield return ([(X(u), 1), (("m", u, v), -1)], 0);
        }

        foreach (var (s, t) in Graph.Rules.CannotLink.SelectMany(pair => new[] { pair, (pair.B, pair.A) }))
        {
            yield return ([(D(s, t), 1), (X(s), -1)], 0);
        }

        yield return ([.. vertices.Select(v => (X(v), Eta[v]))], H);
        foreach (int u in vertices)
        {
            yield return ([(X(u), -1)], Eta[u] > 2 * H ? 0 : -1);
            yield return ([.. vertices.Where(v => v != u).Select(v => (("m", u, v), Eta[v])), (X(u), 2 * H - 1)], 0);
        }
    }

    public double LargestViolation(Embedding solution) =>
        Constraints().Max(constraint => constraint.Least - constraint.Terms.Sum(term => term.Factor * term.Variable switch
        {
            ("x", var u, _) => solution.Norms[u],
            ("d", var u, var v) => solution.Distances[u][v],
            var (_, u, v) => Math.Min(solution.Distances[u][v], solution.Norms[u]),
        }));

    public override string ToString() => $"{Graph}, eta {string.Join(' ', Eta)}, H {H}";
}
