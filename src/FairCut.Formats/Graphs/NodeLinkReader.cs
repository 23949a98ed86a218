using System.Text.Json;
using FairCut.Formats.Bytes;
using FairCut.Formats.Containers;
using FairCut.Formats.Drafting;

namespace FairCut.Formats.Graphs;

/// <summary>
/// Reads one JSON object with a list of nodes and one of links, as networkx, D3, Cytoscape and graphology write it.
/// </summary>
internal static class NodeLinkReader
{
    // The objects in which some programs keep a node's or a link's attributes.
    private static readonly string[] Wrappers = ["data", "attributes", "properties"];

    public static MarkedFormat Format { get; } = new(GraphFormat.NodeLink, start =>
        JsonCells.Recognises(start.Input.Head.Span), Read);

    private static void Read(GraphDraft draft)
    {
        var input = draft.Input;
        using var document = Parse(input);
        var root = document.RootElement;
        root = Member(root, "elements") ?? (Member(root, "graph") is { } inner && Member(inner, "edges") is not null
            ? inner
            : root);
        var links = Member(root, "links") ?? Member(root, "edges")
            ?? throw input.Fault(null, "its JSON has no list 'links' or 'edges'");

        // Without ids, a link names its nodes by their positions.
        var nodes = Objects(input, Member(root, "nodes")).ToList();
        List<string> ids = [.. nodes.Select((node, position) =>
            node.GetValueOrDefault("id") ?? node.GetValueOrDefault("key") ?? $"{position}")];
        if (ids.CountBy(id => id).FirstOrDefault(id => id.Value > 1).Key is { } repeated)
        {
            throw input.Fault(null, $"two nodes have the id {Input.Show(repeated)}");
        }

        var edges = new AttributedEdges(draft);
        foreach (var link in Objects(input, links))
        {
            _ = link.Remove("source", out string? source) || link.Remove("from", out source);
            _ = link.Remove("target", out string? target) || link.Remove("to", out target);
            edges.Add(source, target, line: null, link);
        }

        NodeNames.Declare(draft, ids, nodes.ConvertAll(node => node.GetValueOrDefault("name")), idPrefix: "");
        int VertexOf(string id) => draft.Aliases?.GetValueOrDefault(id, -1) is >= 0 and int aliased
            ? aliased
            : draft.Ids.Find(id);
        edges.Finish((id, _) => VertexOf(id) is >= 0 and var vertex ? vertex
            : nodes.Count == 0 ? draft.Ids.VertexOf(id)
            : throw input.Fault(null, $"a link names the node {Input.Show(id)}, which is not declared"));
    }

    private static JsonDocument Parse(Input input)
    {
        var text = Support.ChunkStream.ReadToEnd(input.Remainder());
        input.CheckText(text.Span);
        try
        {
            return JsonDocument.Parse(text, new JsonDocumentOptions { MaxDepth = Limits.Nesting });
        }
        catch (JsonException failure)
        {
            throw input.Fault(failure.LineNumber + 1, $"the JSON is not well formed: {failure.Message}");
        }
    }

    private static JsonElement? Member(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var member) ? member : null;

    private static IEnumerable<Dictionary<string, string>> Objects(Input input, JsonElement? list)
    {
        if (list is not null && (list.Value.ValueKind != JsonValueKind.Array
            || list.Value.EnumerateArray().Any(item => item.ValueKind != JsonValueKind.Object)))
        {
            throw input.Fault(null, "its nodes and its links must each be a list of objects");
        }

        foreach (var item in list?.EnumerateArray().AsEnumerable() ?? [])
        {
            var wrapped = Wrappers.Select(name => Member(item, name)).Where(inner =>
                inner?.ValueKind == JsonValueKind.Object);
            var values = new Dictionary<string, string>(StringComparer.Ordinal);
            foreach (var property in wrapped.Prepend(item).SelectMany(owner => owner!.Value.EnumerateObject()))
            {
                // D3 puts the nodes themselves in place of their ids.
                var value = Member(property.Value, "id") ?? property.Value;
                if (value.ValueKind is not (JsonValueKind.Null or JsonValueKind.Object))
                {
                    values.TryAdd(property.Name, value.ToString());
                }
            }

            yield return values;
        }
    }
}
