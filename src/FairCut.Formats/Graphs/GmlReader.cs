using System.Net;
using FairCut.Formats.Bytes;
using FairCut.Formats.Drafting;

namespace FairCut.Formats.Graphs;

/// <summary>Reads GML: nested lists of keys and values, of which <c>node</c> and <c>edge</c> inside <c>graph</c> matter.</summary>
internal static class GmlReader
{
    public static MarkedFormat Format { get; } = new(GraphFormat.Gml, Recognises, Read);

    private static bool Recognises(FileStart start)
    {
        var body = start.Content.SkipWhile(words => words is ["Creator" or "Version" or "creator" or "version", ..]);
        string text = string.Join(' ', body.SelectMany(words => words.Take(2)));
        return text.StartsWith("graph [", StringComparison.Ordinal)
            || text.StartsWith("graph[", StringComparison.Ordinal);
    }

    private static void Read(GraphDraft draft)
    {
        var input = draft.Input;
        var edges = new AttributedEdges(draft);
        var nodes = new OrderedDictionary<string, string?>(StringComparer.Ordinal);
        var names = new List<string?>();
        foreach (var (kind, line, values) in Items(input))
        {
            if (kind == "edge")
            {
                values.Remove("source", out string? source);
                values.Remove("target", out string? target);
                edges.Add(source, target, line, values);
            }
            else if (kind == "node")
            {
                string id = values.GetValueOrDefault("id") is { Length: > 0 } given ? given : throw input.Fault(line, "a node has no id");
                names.Add(nodes.TryAdd(id, values.GetValueOrDefault("label"))
                    ? values.GetValueOrDefault("name")
                    : throw input.Fault(line, $"two nodes have the id {Input.Show(id)}"));
            }
        }

        bool useLabels = NodeNames.AreOwn([.. nodes.Values]);
        NodeNames.Declare(draft, useLabels ? [.. nodes.Values.OfType<string>()] : [.. nodes.Keys], useLabels ? [] : names, idPrefix: "");
        edges.Finish(
            (id, line) => nodes.IndexOf(id) is >= 0 and var vertex
                ? vertex
                : throw input.Fault(line, $"an edge names the node {Input.Show(id)}, which is not declared"));
    }

    // The lists directly inside the graph, each with its plain values.
    private static IEnumerable<(string Kind, long Line, Dictionary<string, string> Values)> Items(Input input)
    {
        var open = new Stack<(string Key, long Line)>();
        var values = new Dictionary<string, string>(StringComparer.Ordinal);
        string? key = null;
        int graphs = 0;
        foreach (var (token, isQuoted, line) in Tokens(input))
        {
            if (!isQuoted && token == "]")
            {
                var closed = key is null && open.Count > 0
                    ? open.Pop()
                    : throw input.Fault(line, key is null ? "']' closes nothing" : $"{Input.Show(key)} has no value");
                if (open.Count == 1 && open.Peek().Key == "graph")
                {
                    yield return (closed.Key, closed.Line, values);
                }

                values = open.Count <= 1 ? new(StringComparer.Ordinal) : values;
            }
            else if (key is null)
            {
                key = !isQuoted && (char.IsLetter(token[0]) || token[0] == '_')
                    ? token
                    : throw input.Fault(line, $"expected a key, not {Input.Show(token)}");
            }
            else if (!isQuoted && token == "[")
            {
                graphs += open.Count == 0 && key == "graph" ? 1 : 0;
                open.Push(
                    open.Count < Limits.Nesting
                        ? (key, line)
                        : throw input.Fault(line, $"lists are nested more than {Limits.Nesting} deep"));
                key = null;
            }
            else
            {
                if (open.Count == 2)
                {
                    values[key] = token;
                }

                key = null;
            }
        }

        if (open.Count > 0 || graphs != 1)
        {
            throw open.Count > 0
                ? input.Fault(open.Peek().Line, "this list is never closed")
                : input.Fault(null, $"it holds {graphs} graphs, and one is needed");
        }
    }

    private static IEnumerable<(string Text, bool IsQuoted, long Line)> Tokens(Input input)
    {
        var quoted = new System.Text.StringBuilder();
        long? quoteLine = null;
        foreach (var (line, text) in input.Lines())
        {
            for (int at = 0, end; at < text.Length; at = end)
            {
                end = at + 1;
                if (quoteLine is not null)
                {
                    int close = text.IndexOf('"', at);
                    end = close < 0 ? text.Length : close + 1;
                    quoted.Append(close < 0 ? text[at..] + " " : text[at..close]);
                    if (close >= 0)
                    {
                        yield return (WebUtility.HtmlDecode(quoted.ToString()), true, quoteLine.Value);
                        quoteLine = null;
                        quoted.Length = 0;
                    }
                    else if (quoted.Length > Limits.LineBytes)
                    {
                        throw input.Fault(quoteLine, Tables.Row.UnclosedQuote);
                    }
                }
                else if (text[at] is '"' or '#')
                {
                    (quoteLine, end) = text[at] == '"' ? (line, end) : (quoteLine, text.Length);
                }
                else if (!char.IsWhiteSpace(text[at]))
                {
                    end = text[at] is '[' or ']' ? end
                        : text.IndexOfAny([' ', '\t', '[', ']', '"'], at) is >= 0 and var stop ? stop
                        : text.Length;
                    yield return (text[at..end], false, line);
                }
            }
        }

        if (quoteLine is not null)
        {
            throw input.Fault(quoteLine, Tables.Row.UnclosedQuote);
        }
    }
}
