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

        if (IsXml(first))
        {
            return GraphFormat.GraphML;
        }

        if (content.Take(2).Select(OtherFormat).FirstOrDefault(name => name is not null) is { } other)
        {
            throw OtherKinds.Refusal(other, "save the graph as GraphML or as a list of edges");
        }

        return content[0] switch
        {
            _ when first.ToLowerInvariant() is "*network" or "*vertices" or "*partition" => GraphFormat.Pajek,
            ["MULTICUT"] => GraphFormat.Multicut,
            _ when IsPace(lines) => GraphFormat.Pace,
            _ when IsGml(content) => GraphFormat.Gml,
            _ when IsCpLib(content) => GraphFormat.CpLib,
            var header when IsMetis(input, header) => GraphFormat.Metis,
            _ => null,
        };
    }

    private static bool IsXml(string word) =>
        word is ['<', '!', ..] or ['<', '?', 'x', 'm', 'l', ..] || (word[0] == '<' && word.Contains("graphml", StringComparison.Ordinal));

    // After its comments, which start with c, comes the line "p cep".
    private static bool IsPace(List<string> lines) =>
        lines.Find(line => line[0] != 'c') is { } problem && Words.Split(problem) is ["p", "cep", ..];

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

    private static bool IsGml(List<string[]> content)
    {
        var body = content.SkipWhile(words => words is ["Creator" or "Version" or "creator" or "version", ..]);
        string start = string.Join(' ', body.SelectMany(words => words.Take(2)));
        return start.StartsWith("graph [", StringComparison.Ordinal) || start.StartsWith("graph[", StringComparison.Ordinal);
    }

    // The count n, then rows of n - 1 and n - 2 numbers.
    private static bool IsCpLib(List<string[]> content)
    {
        if (content is not [[var count], var first, var second, ..])
        {
            return false;
        }

        long vertices = Whole(count);
        return vertices > 4 && first.Length == vertices - 1 && second.Length == vertices - 2;
    }

    // Its header is the counts of vertices and edges, then perhaps binary flags and one more number.
    private static bool IsMetis(Input input, string[] header)
    {
        bool areNumbers = header.Length is >= 2 and <= 4 && header.All(word => Whole(word) >= 0);
        bool areFlagsBinary = header.Length <= 2 || header[2].All(flag => flag <= '1');
        if (!areNumbers || !areFlagsBinary)
        {
            return false;
        }

        string name = input.Name.EndsWith(".gz", StringComparison.Ordinal) ? input.Name[..^3] : input.Name;
        return Path.GetExtension(name) is ".graph" or ".metis" || (input.HeadIsWhole && FitsMetisHeader(input, header));
    }

    // The counts of the whole file must match its header, and its lines must not all look like edges.
    private static bool FitsMetisHeader(Input input, string[] header)
    {
        var lists = input.HeadLines().Where(line => !line.StartsWith('%')).Skip(1);
        int[] lengths = [.. lists.Select(line => Words.Split(line).Length)];
        bool hasWeights = header is [_, _, [.., '1']];
        long words = (hasWeights ? 4 : 2) * Whole(header[1]);
        return lengths.Length == Whole(header[0]) && lengths.Sum() == words && lengths.Any(length => length != header.Length);
    }

    private static long Whole(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : -1;
}
