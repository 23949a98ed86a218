namespace FairCut.Rules;

/// <summary>No cluster holds two vertices of one source.</summary>
internal sealed class OnePerSource(IReadOnlyList<int>? sources) : Rule
{
    private IEnumerable<(int Vertex, int Source)> Sourced => (sources ?? []).Index().Where(entry => entry.Item >= 0);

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
