using System.Globalization;
using FairCut.Formats.Bytes;
using FairCut.Formats.Graphs;

namespace FairCut.Formats.Detection;

/// <summary>The formats that a file's first lines give away. The name matters only for METIS, which has no mark of its own.</summary>
internal static class FormatMarks
{
    public static GraphFormat? Find(Input input)
    {
        var lines = input.HeadLines().Where(line => line.Length > 0).Take(2000).ToList();
        var content = lines.Where(line => line[0] is not ('%' or '#')).Take(8).Select(Words.Split).ToList();
        if (lines is [var banner, ..] && MatrixMarketReader.IsBanner(banner))
        {
            return GraphFormat.MatrixMarket;
        }

        if (content is not [[var first, ..], ..])
        {
            return null;
        }

        if (first.StartsWith("<?xml", StringComparison.Ordinal) || first.StartsWith("<!", StringComparison.Ordinal) || first.Contains("graphml", StringComparison.Ordinal) && first[0] == '<')
        {
            return GraphFormat.GraphML;
        }

        if (content.Take(2).Select(OtherFormat).FirstOrDefault(name => name is not null) is { } other)
        {
            throw OtherKinds.Refusal(other, "save the graph as GraphML or as a list of edges");
        }

        return first.ToLowerInvariant() is "*network" or "*vertices" or "*partition" ? GraphFormat.Pajek
            : content[0] is ["MULTICUT"] ? GraphFormat.Multicut
            : lines.Find(line => line[0] != 'c') is ['p', ' ' or '\t', ..] problem && Words.Split(problem) is [_, "cep", ..] ? GraphFormat.Pace
            : IsGml(content) ? GraphFormat.Gml
            : IsCpLib(content) ? GraphFormat.CpLib
            : IsMetis(input, content[0]) ? GraphFormat.Metis
            : null;
    }

    private static string? OtherFormat(string[] words) => Array.ConvertAll(words, word => word.ToLowerInvariant()) switch
    {
        ["graph" or "digraph" or "strict", .., "{"] or ["graph{" or "digraph{", ..] => "a Graphviz file",
        ["dl"] or ["dl", ['n', '=', ..], ..] or ["dl", "n", "=", ..] => "a UCINET DL file",
        [var first, ..] when first.StartsWith("<gexf", StringComparison.Ordinal) => "a GEXF file",
        [var first, ..] when first.StartsWith("nodedef>", StringComparison.Ordinal) => "a GDF file",
        [var first, ..] when first.StartsWith(">>graph6<<", StringComparison.Ordinal) => "a graph6 file",
        ["leda.graph"] => "a LEDA file",
        _ => null,
    };

    private static bool IsGml(List<string[]> content) =>
        string.Join(' ', content.SkipWhile(words => words is ["Creator" or "Version" or "creator" or "version", ..]).SelectMany(words => words.Take(2)))
            is var text && (text.StartsWith("graph [", StringComparison.Ordinal) || text.StartsWith("graph[", StringComparison.Ordinal));

    // The count n, then rows of n - 1 and n - 2 numbers.
    private static bool IsCpLib(List<string[]> content) =>
        content is [[var count], var first, var second, ..] && Whole(count) is > 4 and var n && first.Length == n - 1 && second.Length == n - 2;

    private static bool IsMetis(Input input, string[] header)
    {
        if (header.Length is < 2 or > 4 || header.Any(word => Whole(word) < 0) || (header.Length > 2 && header[2].Any(flag => flag > '1')))
        {
            return false;
        }

        if (Path.GetExtension(input.Name.EndsWith(".gz", StringComparison.Ordinal) ? input.Name[..^3] : input.Name) is ".graph" or ".metis")
        {
            return true;
        }

        // The counts of a whole file must match its header, and its lines must not all look like edges.
        var lines = input.HeadIsWhole ? input.HeadLines().Where(line => !line.StartsWith('%')).Skip(1).ToList() : [];
        var lists = lines.ConvertAll(line => Words.Split(line).Length);
        long wordsPerEdge = header is [_, _, [.., '1']] ? 4 : 2;
        return lists.Count > 0 && lists.Count == Whole(header[0]) && lists.Sum() == wordsPerEdge * Whole(header[1])
            && lists.Exists(words => words != header.Length);
    }

    private static long Whole(string word) => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : -1;
}
