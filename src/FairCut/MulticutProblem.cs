namespace FairCut;

/// <summary>Min-max multicut (Definition 2 of the paper) is clustering with no negative edge and with the pairs as cannot-links.</summary>
internal static class MulticutProblem
{
    public static SolveOptions AsOptions(SignedGraph graph, IReadOnlyList<(int A, int B)> pairs, SolveOptions? options)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(pairs);
        options ??= new SolveOptions();
        options = options with { Constraints = options.Constraints.Separating(pairs) };
        options.Validate(graph);
        if (graph.HasNegativeWeight)
        {
            string culprit = graph.EdgesWhere((_, _, weight) => weight < 0)
                .Select(edge => FormattableString.Invariant($"the edge '{graph.NameOf(edge.A)}', '{graph.NameOf(edge.B)}' weighs {edge.Weight}"))
                .FirstOrDefault("unlisted pairs have a negative weight");
            throw new InvalidGraphException($"a multicut needs weights of zero or more, but {culprit}");
        }

        foreach (var (a, _) in pairs.Where(pair => pair.A == pair.B))
        {
            throw new InvalidGraphException($"a pair names '{graph.NameOf(a)}' twice, and a vertex cannot be separated from itself");
        }

        return options;
    }
}
