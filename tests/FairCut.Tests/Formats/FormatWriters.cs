using FairCut.Formats;

namespace FairCut.Tests.Formats;

/// <summary>Writes a case in each format, with vertices named from 1, for the readers to read back.</summary>
internal static class FormatWriters
{
    public static Dictionary<string, (GraphFormat Format, Func<Case, IEnumerable<string>> Lines)> ByName { get; } = new()
    {
        ["csv"] = (GraphFormat.EdgeList,
            graph => ["source,target,weight", .. Rows(graph, ','), .. Vertices(graph).Select(v => $"{v},{v},0")]),
        ["multicut"] = (GraphFormat.Multicut, graph => ["MULTICUT", .. Rows(graph, ' '), .. Vertices(graph).Select(v => $"{v} {v} 0")]),
        ["matrix"] = (GraphFormat.Matrix, graph =>
            [$";{string.Join(';', Vertices(graph))}", .. Vertices(graph).Select(a => $"{a};{MatrixRow(graph, a, ';')}")]),
        ["metis"] = (GraphFormat.Metis, graph => ["% a comment", $"{graph.Vertices} {graph.Edges.Length} 001",
            .. Vertices(graph)
                .Select(a =>
                    string.Join(
                        ' ', Vertices(graph).Where(b => Weight(graph, a, b) != 0).Select(b => $"{b} {Weight(graph, a, b)}")))]),
        ["pajek edges"] = (GraphFormat.Pajek,
            graph => [$"*Vertices {graph.Vertices}", "1 \"1\" 0.1 0.2", "*Arcs", "*Edges", .. Rows(graph, ' ')]),
        ["pajek matrix"] = (GraphFormat.Pajek, graph =>
            ["*Network x", $"*vertices {graph.Vertices}", "*Matrix", .. Vertices(graph).Select(a => MatrixRow(graph, a, ' '))]),
        ["mtx symmetric"] = (GraphFormat.MatrixMarket, graph =>
            ["%%MatrixMarket matrix coordinate real symmetric",
                $"{graph.Vertices} {graph.Vertices} {graph.Edges.Length}", .. Rows(Mirrored(graph), ' ')]),
        ["mtx general"] = (GraphFormat.MatrixMarket, graph =>
            ["%%MatrixMarket matrix coordinate real general", $"{graph.Vertices} {graph.Vertices} {2 * graph.Edges.Length}",
                .. Rows(graph, ' '), .. Rows(Mirrored(graph), ' ')]),
        ["mtx array"] = (GraphFormat.MatrixMarket,
            graph => ["%%MatrixMarket matrix array real symmetric", $"{graph.Vertices} {graph.Vertices}",
            .. Vertices(graph).SelectMany(a => Vertices(graph).Skip(a - 1).Select(b => $"{Weight(graph, a, b)}"))]),
        ["gml"] =
            (GraphFormat.Gml,
                graph =>
                    ["Creator \"a [test]\"", "graph [",
                        .. Vertices(graph).Select(v => $"node [ id {v + 10} label \"{v}\" graphics [ x 1 ] ]"),
            .. graph.Edges.Select(edge => $"edge [ source {edge.A + 11} target {edge.B + 11} value {edge.Weight} ]"), "]"]),
        ["graphml"] =
            (GraphFormat.GraphML,
                graph =>
                    ["<?xml version=\"1.0\"?>", "<graphml><key id=\"d0\" for=\"edge\" attr.name=\"weight\"/><graph>",
                        .. Vertices(graph).Select(v => $"<node id=\"{v}\"/>"),
            .. graph.Edges.Select(edge =>
                $"<edge source=\"{edge.A + 1}\" target=\"{edge.B + 1}\"><data key=\"d0\">{edge.Weight}</data></edge>"),
                "</graph></graphml>"]),
        ["pace"] =
            (GraphFormat.Pace,
                graph =>
                    ["c a comment", $"p cep {graph.Vertices} {graph.Edges.Length}",
                        .. graph.Edges.Select(edge => $"{edge.A + 1} {edge.B + 1}")]),
        ["cplib"] =
            (GraphFormat.CpLib,
                graph =>
                    [$"{graph.Vertices}",
                        .. Vertices(graph)
                            .Select(a => string.Join(' ', Vertices(graph).Skip(a).Select(b => Weight(graph, a, b))))]),
    };

    public static string Write(string name, Case graph) => string.Concat(ByName[name].Lines(graph).Select(line => line + "\n"));

    private static IEnumerable<int> Vertices(Case graph) => Enumerable.Range(1, graph.Vertices);

    private static IEnumerable<string> Rows(Case graph, char separator) =>
        graph.Edges.Select(edge => string.Join(separator, edge.A + 1, edge.B + 1, edge.Weight));

    private static Case Mirrored(Case graph) =>
        graph with { Edges = [.. graph.Edges.Select(edge => new Edge(edge.B, edge.A, edge.Weight))] };

    private static decimal Weight(Case graph, int a, int b) =>
        Array.Find(graph.Edges, edge => (edge.A + 1, edge.B + 1) == (Math.Min(a, b), Math.Max(a, b))).Weight;

    private static string MatrixRow(Case graph, int a, char separator) =>
        string.Join(separator, Vertices(graph).Select(b => Weight(graph, a, b)));
}
