using FairCut.Options;

namespace FairCut.Rules;

/// <summary>No cluster holds two vertices of one source.</summary>
internal sealed class OnePerSource(IReadOnlyList<int>? sources) : Rule
{
    private IEnumerable<(int Vertex, int Source)> Sourced => (sources ?? []).Index().Where(entry => entry.Item >= 0);

    /// <summary>The sources that the options hold to the rule, with -1 for the other vertices. Null if there is no rule.</summary>
    /// <param name="given">The options.</param>
    /// <param name="sources">The source of each vertex, if they are known.</param>
    /// <param name="names">The name of each source.</param>
    public static IReadOnlyList<int>? Chosen(Given given, IReadOnlyList<int>? sources, IReadOnlyList<string> names)
    {
        string[]? chosen = given.List(Opt.UniqueIn);
        if (chosen is null && !given.Has(Opt.OnePerSource))
        {
            return null;
        }

        if (sources is null)
        {
            throw new InvalidGraphException(
                $"{(chosen is null ? Opt.OnePerSource : Opt.UniqueIn)} needs each record's source: the columns "
                + $"source_dataset_l and source_dataset_r, or {Opt.Vertices} with the columns id and source");
        }

        return chosen is null ? sources : Among(chosen, sources, names);
    }

    /// <exception cref="InvalidGraphException">There is no source of one of the chosen names.</exception>
    public static int[] Among(IEnumerable<string> chosen, IEnumerable<int> sources, IReadOnlyList<string> names)
    {
        var isChosen = chosen.ToHashSet(StringComparer.Ordinal);
        if (isChosen.Except(names).FirstOrDefault() is { } unknown)
        {
            string known = string.Join(", ", names.Take(20).Select(name => $"'{name}'").DefaultIfEmpty("none"));
            throw new InvalidGraphException($"the graph has no source '{unknown}'; its sources are {known}");
        }

        return [.. sources.Select(source => source >= 0 && isChosen.Contains(names[source]) ? source : -1)];
    }

    public override void Validate(SignedGraph graph) => ArgumentOutOfRangeException.ThrowIfNotEqual(
        sources?.Count ?? graph.VertexCount, graph.VertexCount, nameof(Constraints.Sources));

    /// <summary>Sources take the negative tags.</summary>
    public override void Impose(Restrictions restrictions) =>
        restrictions.Tags.AddRange(Sourced.Select(entry => (entry.Vertex, ~entry.Source)));

    public override Breach? BreachIn(SignedGraph graph, IReadOnlyList<int> labels)
    {
        var firstFrom = new Dictionary<(int Cluster, int Source), int>();
        foreach (var (vertex, source) in Sourced)
        {
            if (!firstFrom.TryAdd((labels[vertex], source), vertex))
            {
                return PairBreach(graph, firstFrom[(labels[vertex], source)], vertex, "come from one source");
            }
        }

        return null;
    }
}
