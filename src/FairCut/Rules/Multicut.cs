using FairCut.Support;

namespace FairCut.Rules;

/// <summary>A multicut (Definition 2 of the paper) is a clustering with no negative edge, and the pairs as cannot-links.</summary>
internal static class Multicut
{
    /// <exception cref="InvalidGraphException">A weight is negative, or a pair joins a vertex to itself.</exception>
    public static Constraints Separating(SignedGraph graph, IReadOnlyList<(int A, int B)> pairs, Constraints rules)
    {
        new CannotLink(pairs).Validate(graph);
        if (graph.HasNegativeWeight)
        {
            string Weighs(Edge edge) => FormattableString.Invariant(
                $"the edge {Rule.Names(graph, [edge.A, edge.B], ", ")} weighs {edge.Weight}");
            var negative = graph.EdgesWhere((_, _, weight) => weight < 0);
            string culprit = negative.Select(Weighs).FirstOrDefault("unlisted pairs have a negative weight");
            throw new InvalidGraphException($"a multicut needs weights of zero or more, but {culprit}");
        }

        foreach (var (a, _) in pairs.Where(pair => pair.A == pair.B))
        {
            throw new InvalidGraphException(
                $"a pair names '{graph.NameOf(a)}' twice, and a vertex cannot be separated from itself");
        }

        return rules with { CannotLink = [.. rules.CannotLink, .. pairs] };
    }

    /// <summary>Terminals are kept apart as the records of one source are. With as many parts, each part gets one.</summary>
    /// <exception cref="InvalidGraphException">A weight is negative, there is no terminal, or one is listed twice.</exception>
    public static Constraints Around(SignedGraph graph, IReadOnlyList<int> terminals, Constraints rules)
    {
        rules = Separating(graph, [], rules);
        var sources = Labelling.Filled(graph.VertexCount, Labelling.None);
        foreach (int terminal in terminals)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)terminal, (uint)sources.Length, nameof(terminals));
            if (sources[terminal] != Labelling.None)
            {
                throw new InvalidGraphException($"the terminal '{graph.NameOf(terminal)}' is listed twice");
            }

            sources[terminal] = 0;
        }

        return terminals.Count > 0
            ? rules with { Sources = sources, Parts = terminals.Count }
            : throw new InvalidGraphException("a multiway cut needs at least one terminal");
    }
}
