using System.Text;
using System.Xml;
using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;

namespace FairCut.Formats.Graphs;

/// <summary>Reads GraphML. Nested graphs are flattened. A document type is skipped, so no entity of its own is ever resolved.</summary>
internal sealed class GraphMLReader(GraphDraft draft, XmlReader xml)
{
    private readonly AttributedEdges edges = new(draft);
    private readonly Dictionary<string, string> nameOfKey = new(StringComparer.Ordinal);

    private readonly OrderedDictionary<string, string?> names = new(StringComparer.Ordinal);

    private long Line => ((IXmlLineInfo)xml).LineNumber;

    public static void Read(GraphDraft draft)
    {
        var input = draft.Input;
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true };

        // XML allows nothing before its declaration, but editors leave blanks there.
        var blocks = input.Blocks(WholeTags).Select((block, index) => index == 0 ? input.Decode(block).TrimStart() : input.Decode(block));
        using var text = new StreamReader(new ChunkStream(blocks.Select(block => new ReadOnlyMemory<byte>(Encoding.UTF8.GetBytes(block)))));
        try
        {
            using var xml = XmlReader.Create(text, settings);
            new GraphMLReader(draft, xml).ReadDocument();
        }
        catch (XmlException failure)
        {
            throw input.Fault(failure.LineNumber > 0 ? failure.LineNumber : null, $"the XML is not well formed: {failure.Message}");
        }
    }

    // A document may be one long line.
    private static int WholeTags(ArraySegment<byte> block) => block.AsSpan().LastIndexOf((byte)'>') + 1;

    private void ReadDocument()
    {
        if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "graphml")
        {
            throw xml.LocalName == "gexf"
                ? OtherKinds.Refusal("a GEXF file", "save the graph as GraphML or as a list of edges")
                : draft.Input.Fault(Line, $"it is XML, but its root is {Input.Show(xml.Name)} and not 'graphml'");
        }

        int graphs = 0;
        foreach (string element in ElementsInside())
        {
            switch (element)
            {
                case "key":
                    ReadKey();
                    break;
                case "node":
                    names.TryAdd(
                        xml.GetAttribute("id") is { Length: > 0 } id ? id : throw draft.Input.Fault(Line, "a node has no id"),
                        null);
                    break;
                case "edge":
                    ReadEdge();
                    break;
                case "data" when xml.Depth == 3 && names.Count > 0 && nameOfKey.GetValueOrDefault(xml.GetAttribute("key") ?? "") == "name":
                    names.SetAt(names.Count - 1, ReadText());
                    break;
                case "data":
                    ReadText();
                    break;
                case "hyperedge":
                    throw draft.Input.Fault(Line, "hyperedges are not read; an edge joins two nodes");
                case "graph" when xml.Depth == 1 && ++graphs > 1:
                    throw draft.Input.Fault(Line, "it holds a second graph, and one is needed");
            }
        }

        NodeNames.Declare(draft, [.. names.Keys], [.. names.Values], idPrefix: "n");
        edges.Finish((id, _) => names.IndexOf(id) is >= 0 and var vertex ? vertex : draft.Ids.VertexOf(id));
    }

    private void ReadKey()
    {
        string id = xml.GetAttribute("id") ?? "", name = nameOfKey[id] = xml.GetAttribute("attr.name") ?? id;
        bool isForEdges = xml.GetAttribute("for") is null or "edge" or "all";
        foreach (string element in ElementsInside())
        {
            if (element == "default" && isForEdges)
            {
                edges.Defaults[name] = ReadText();
            }
        }
    }

    private void ReadEdge()
    {
        var source = xml.GetAttribute("source");
        var target = xml.GetAttribute("target");
        long line = Line;
        var attributes = new List<KeyValuePair<string, string>>();
        while (xml.MoveToNextAttribute())
        {
            attributes.AddRange(Tables.ScoreNames.IsWeight(xml.LocalName) ? [new(xml.LocalName, xml.Value)] : []);
        }

        xml.MoveToElement();
        foreach (string element in ElementsInside())
        {
            if (element == "data" && xml.GetAttribute("key") is { } key)
            {
                attributes.Add(new(nameOfKey.GetValueOrDefault(key, key), ReadText()));
            }
        }

        edges.Add(source, target, line, attributes);
    }

    private string ReadText() =>
        string.Concat(NodesInside().Where(type => type is XmlNodeType.Text or XmlNodeType.CDATA).Select(_ => xml.Value)).Trim();

    private IEnumerable<string> ElementsInside() => NodesInside().Where(type => type == XmlNodeType.Element).Select(_ => xml.LocalName);

    // Moves through the current element's descendants, and stops on its end tag.
    private IEnumerable<XmlNodeType> NodesInside()
    {
        for (int depth = xml.IsEmptyElement ? -1 : xml.Depth; depth >= 0 && xml.Read() && xml.Depth > depth;)
        {
            yield return xml.Depth <= Limits.Nesting
                ? xml.NodeType
                : throw draft.Input.Fault(Line, $"elements are nested more than {Limits.Nesting} deep");
        }
    }
}
