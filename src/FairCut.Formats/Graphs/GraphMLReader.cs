using FairCut.Formats.Drafting;

namespace FairCut.Formats.Graphs;

/// <summary>Reads GraphML. Nested graphs are flattened.</summary>
internal sealed class GraphMLReader(GraphDraft draft) : XmlGraphReader(draft)
{
    private readonly Dictionary<string, string> nameOfKey = new(StringComparer.Ordinal);
    private int graphs;

    public static MarkedFormat Format { get; } = new(
        GraphFormat.GraphML, start => start.Input.XmlRoot == "graphml", draft =>
            new GraphMLReader(draft).ReadDocument("graphml", "n"));

    private string? KeyName => Xml.GetAttribute("key") is { } key ? nameOfKey.GetValueOrDefault(key, key) : null;

    protected override void Read(string element)
    {
        switch (element)
        {
            case "key":
                string id = Xml.GetAttribute("id") ?? "";
                nameOfKey[id] = Xml.GetAttribute("attr.name") ?? id;
                DeclareAttribute(nameOfKey[id], isForEdges: Xml.GetAttribute("for") is null or "edge" or "all");
                break;
            case "node":
                AddNode(name: null);
                break;
            case "edge":
                AddEdge(inner => inner == "data" && KeyName is { } name ? new(name, ReadText()) : null);
                break;
            case "data" when Xml.Depth == 3 && Nodes.Count > 0 && KeyName == "name":
                Nodes.SetAt(Nodes.Count - 1, ReadText());
                break;
            case "data":
                ReadText();
                break;
            case "hyperedge":
                throw Fault("hyperedges are not read; an edge joins two nodes");
            case "graph" when Xml.Depth == 1 && ++graphs > 1:
                throw Fault("it holds a second graph, and one is needed");
        }
    }
}
