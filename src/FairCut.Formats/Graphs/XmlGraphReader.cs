using System.Text;
using System.Xml;
using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;

namespace FairCut.Formats.Graphs;

/// <summary>
/// What the formats in XML share. A document type is skipped, so no entity of its own is ever resolved.
/// </summary>
internal abstract class XmlGraphReader(GraphDraft draft)
{
    protected XmlReader Xml { get; private set; } = XmlReader.Create(Stream.Null);

    protected AttributedEdges Edges { get; } = new(draft);

    /// <summary>The id of each node, with the name that it may go by.</summary>
    protected OrderedDictionary<string, string?> Nodes { get; } = new(StringComparer.Ordinal);

    protected long Line => ((IXmlLineInfo)Xml).LineNumber;

    /// <summary>Reads each element inside the root, and then makes the graph.</summary>
    /// <param name="root">The root's name.</param>
    /// <param name="idPrefix">What stands before the number in an id that a program has made up.</param>
    protected void ReadDocument(string root, string idPrefix)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true };
        try
        {
            var bytes = draft.Input.Remainder();
            using var xml = Xml = draft.Options.Encoding is { } named
                ? XmlReader.Create(new StreamReader(bytes, named), settings)
                : XmlReader.Create(bytes, settings);
            if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != root)
            {
                throw Fault($"it is XML, but its root is {Input.Show(xml.Name)} and not '{root}'");
            }

            foreach (string element in ElementsInside())
            {
                Read(element);
            }
        }
        catch (XmlException failure)
        {
            throw draft.Input.Fault(failure.LineNumber > 0
                ? failure.LineNumber
                : null, $"the XML is not well formed: {failure.Message}");
        }

        NodeNames.Declare(draft, [.. Nodes.Keys], [.. Nodes.Values], idPrefix);
        Edges.Finish((id, _) => Nodes.IndexOf(id) is >= 0 and var vertex ? vertex : draft.Ids.VertexOf(id));
    }

    protected abstract void Read(string element);

    protected InputException Fault(string cause) => draft.Input.Fault(Line, cause);

    protected void AddNode(string? name) =>
        Nodes.TryAdd(Xml.GetAttribute("id") is { Length: > 0 } id ? id : throw Fault("a node has no id"), name);

    /// <summary>
    /// Reads the current edge, whose attributes are the tag's own that name a weight, and those that its elements give.
    /// </summary>
    protected void AddEdge(Func<string, KeyValuePair<string, string>?> attributeOf)
    {
        string? source = Xml.GetAttribute("source");
        string? target = Xml.GetAttribute("target");
        long line = Line;
        var attributes = new List<KeyValuePair<string, string>>();
        while (Xml.MoveToNextAttribute())
        {
            attributes.AddRange(Tables.ScoreNames.IsWeight(Xml.LocalName) ? [new(Xml.LocalName, Xml.Value)] : []);
        }

        Xml.MoveToElement();
        attributes.AddRange(ElementsInside().Select(attributeOf).OfType<KeyValuePair<string, string>>());
        Edges.Add(source, target, line, attributes);
    }

    /// <summary>Reads the declaration of an attribute, which may hold its default.</summary>
    protected void DeclareAttribute(string name, bool isForEdges)
    {
        foreach (string element in ElementsInside())
        {
            if (element == "default" && isForEdges)
            {
                Edges.Defaults[name] = ReadText();
            }
        }
    }

    protected string ReadText() =>
        string.Concat(NodesInside().Where(type => type is XmlNodeType.Text or XmlNodeType.CDATA).Select(_ => Xml.Value))
            .Trim();

    private IEnumerable<string> ElementsInside() =>
        NodesInside().Where(type => type == XmlNodeType.Element).Select(_ => Xml.LocalName);

    // Moves through the current element's descendants, and stops on its end tag.
    private IEnumerable<XmlNodeType> NodesInside()
    {
        for (int depth = Xml.IsEmptyElement ? -1 : Xml.Depth; depth >= 0 && Xml.Read() && Xml.Depth > depth;)
        {
            draft.Input.Cancellation.ThrowIfCancellationRequested();
            yield return Xml.Depth <= Limits.Nesting
                ? Xml.NodeType
                : throw Fault($"elements are nested more than {Limits.Nesting} deep");
        }
    }
}
