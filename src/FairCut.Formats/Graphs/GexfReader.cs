using FairCut.Formats.Drafting;

namespace FairCut.Formats.Graphs;

/// <summary>Reads GEXF, which Gephi writes. It leaves out a weight of 1.</summary>
internal sealed class GexfReader(GraphDraft draft) : XmlGraphReader(draft)
{
    private readonly Dictionary<string, string> titleOf = new(StringComparer.Ordinal);
    private bool declaresForEdges;

    public static MarkedFormat Format { get; } = new(
        GraphFormat.Gexf, start => start.Input.XmlRoot == "gexf", draft =>
            new GexfReader(draft).ReadDocument("gexf", idPrefix: ""));

    protected override void Read(string element)
    {
        switch (element)
        {
            case "attributes":
                declaresForEdges = Xml.GetAttribute("class") == "edge";
                break;
            case "attribute" when declaresForEdges && Xml.GetAttribute("id") is { } id:
                titleOf[id] = Xml.GetAttribute("title") ?? id;
                DeclareAttribute(titleOf[id], isForEdges: true);
                break;
            case "node":
                AddNode(Xml.GetAttribute("label"));
                break;
            case "edge":
                if (Xml.GetAttribute("weight") is not null)
                {
                    Edges.Defaults.TryAdd("weight", "1");
                }

                AddEdge(inner => inner == "attvalue" ? Value() : null);
                break;
        }
    }

    private KeyValuePair<string, string> Value()
    {
        string key = Xml.GetAttribute("for") ?? Xml.GetAttribute("id") ?? "";
        string name = titleOf.GetValueOrDefault(key, key);
        bool isDynamic = (Xml.GetAttribute("start") ?? Xml.GetAttribute("end")
            ?? Xml.GetAttribute("timestamp")) is not null;
        return isDynamic && Tables.ScoreNames.IsWeight(name)
            ? throw Fault("its weights change with time; export the graph of one moment")
            : new(name, Xml.GetAttribute("value") ?? "");
    }
}
