using FairCut.Model;

namespace FairCut.Bounds.WorstVertex.Hubs;

/// <summary>An edge as seen from a vertex, to the hub with this index.</summary>
internal readonly record struct Tie(int Hub, long Weight);

/// <summary>A few vertices, called hubs, and the edges at them. All other edges are left out, which only lowers costs.</summary>
internal sealed class HubGraph(CostGraph graph)
{
    /// <summary>The vertices that are hubs, by index.</summary>
    public List<int> Hubs { get; } = [];

    public Dictionary<int, int> IndexOf { get; } = [];

    /// <summary>For each vertex that has an edge to a hub, those edges.</summary>
    public Dictionary<int, List<Tie>> Ties { get; } = [];

    public long Volume { get; private set; }

    public void Add(int vertex)
    {
        var arcs = graph.ArcsOf(vertex);
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            if (!Ties.TryGetValue(arcs.Targets[arc], out var ties))
            {
                Ties[arcs.Targets[arc]] = ties = [];
            }

            ties.Add(new Tie(Hubs.Count, arcs.Gain(arc)));
        }

        IndexOf[vertex] = Hubs.Count;
        Hubs.Add(vertex);
        Volume += arcs.Count + 1;
    }
}
