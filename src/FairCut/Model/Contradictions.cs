using FairCut.Support;

namespace FairCut.Model;

/// <summary>
/// Finds rules that cannot all hold. Only must-links force vertices together,
/// so the rules can be met exactly when each must-link group obeys them by itself.
/// </summary>
internal static class Contradictions
{
    private const int MostNamesShown = 12;

    public static void ThrowIfAny(SignedGraph graph, Constraints rules, int[] groupOf, int groups)
    {
        foreach (var (a, b) in rules.CannotLink.Where(pair => groupOf[pair.A] == groupOf[pair.B]))
        {
            throw a == b
                ? new InfeasibleException($"'{graph.NameOf(a)}' cannot be kept apart from itself", a)
                : Joined(graph, rules, a, b, "must be apart");
        }

        var firstFrom = new Dictionary<(int Group, int Source), int>();
        foreach (var (v, source) in (rules.Sources ?? []).Index())
        {
            if (source >= 0 && !firstFrom.TryAdd((groupOf[v], source), v))
            {
                throw Joined(graph, rules, firstFrom[(groupOf[v], source)], v, "come from one source");
            }
        }

        var members = Groups.ByLabel(groupOf, groups);
        for (int group = 0; group < groups; group++)
        {
            if (members[group].Length > rules.MaxSize)
            {
                int[] vertices = [.. members[group]];
                throw new InfeasibleException(
                    $"must-links join {vertices.Length} vertices, more than the largest size of {rules.MaxSize}: {Names(graph, vertices, ", ")}", vertices);
            }
        }
    }

    /// <summary>Quoted names, with the middle of a long list left out.</summary>
    public static string Names(SignedGraph graph, IReadOnlyList<int> vertices, string separator)
    {
        var names = vertices.Select(v => $"'{graph.NameOf(v)}'");
        return string.Join(separator, vertices.Count <= MostNamesShown
            ? names
            : [.. names.Take(MostNamesShown - 1), $"({vertices.Count - MostNamesShown} more)", names.Last()]);
    }

    private static InfeasibleException Joined(SignedGraph graph, Constraints rules, int a, int b, string conflict)
    {
        var chain = ShortestChain(rules.MustLink, graph.VertexCount, a, b);
        return new InfeasibleException(
            $"'{graph.NameOf(a)}' and '{graph.NameOf(b)}' {conflict}, but must-links join them: {Names(graph, chain, " = ")}", chain);
    }

    private static List<int> ShortestChain(IReadOnlyList<(int A, int B)> links, int vertices, int from, int to)
    {
        var neighbours = Groups.FromPairs([.. links, .. links.Select(link => (link.B, link.A))], vertices);
        var towardsEnd = new Dictionary<int, int> { [to] = to };
        for (var queue = new Queue<int>([to]); !towardsEnd.ContainsKey(from); queue.Dequeue())
        {
            foreach (int next in neighbours[queue.Peek()])
            {
                if (towardsEnd.TryAdd(next, queue.Peek()))
                {
                    queue.Enqueue(next);
                }
            }
        }

        List<int> chain = [from];
        while (chain[^1] != to)
        {
            chain.Add(towardsEnd[chain[^1]]);
        }

        return chain;
    }
}
