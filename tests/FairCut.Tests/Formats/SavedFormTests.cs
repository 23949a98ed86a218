using System.IO.Compression;
using System.Text;
using CsCheck;
using static FairCut.Tests.Formats.Reading;

namespace FairCut.Tests.Formats;

/// <summary>Random graphs, written as other programs write them and read back.</summary>
public class SavedFormTests
{
    // Dense enough that a small matrix has something on show.
    private static readonly Gen<Case> Graphs = Gen
        .OneOf(Cases.Graphs(Cases.OneOf(-1m, 1m), 5, 20),
            Cases.Graphs(Gen.Int[1, 999].Select(weight => weight % 2 == 0 ? weight / 1000m : -weight / 1000m), 5, 12))
        .Where(graph => graph.Edges.Length > 2 * graph.Vertices);

    private static readonly Dictionary<string, (Func<int, string> Id, Func<Case, IEnumerable<string>> Lines)> Forms = new()
    {
        ["bare matrix"] = (FromOne, graph => Matrix(graph, " ", (a, b) => $"{Weight(graph, a, b)}")),
        ["last digit"] = (FromOne,
            graph => Matrix(graph, ",", (a, b) => a == b ? "1" : $"{Weight(graph, a, b) * (a > b ? 1.0000000000000002m : 1)}")),
        ["upper triangle"] = (FromOne, graph => Matrix(graph, " ", (a, b) => a < b ? $"{Weight(graph, a, b)}" : "0")),
        ["NA cells"] = (FromOne, graph => Matrix(graph, "\t", (a, b) => Weight(graph, a, b) == 0 ? "NA" : $"{Weight(graph, a, b)}")),
        ["names across"] = (Name, graph => [Line(graph, ",", Name), .. Matrix(graph, ",", (a, b) => $"{Weight(graph, a, b)}")]),
        ["numbers across"] = (FromZero, graph => [Line(graph, ",", FromZero), .. Matrix(graph, ",", (a, b) => $"{Weight(graph, a, b)}")]),
        ["names down"] = (Name, graph => Matrix(graph, ";", (a, b) => $"{Weight(graph, a, b)}").Select((row, a) => $"{Name(a)};{row}")),
        ["R matrix"] = (FromOne, graph =>
            ["\"\"," + Line(graph, ",", v => $"\"V{v + 1}\""),
                .. Matrix(graph, ",", (a, b) => $"{Weight(graph, a, b)}").Select((row, a) => $"\"{a + 1}\",{row}")]),
        ["R table"] = (Name, graph =>
        [
            "\"from\" \"to\" \"w\"", .. Rows(graph, (row, a, b, weight) => $"\"{row + 1}\" \"{Name(a)}\" \"{Name(b)}\" {weight}"),
        ]),
        ["pandas default"] = (Name, graph => ["0,1,2", .. Rows(graph, (_, a, b, weight) => $"{Name(a)},{Name(b)},{weight}")]),
        ["pandas index"] = (FromZero, graph => [",0,1,2", .. Rows(graph, (row, a, b, weight) => $"{row},{a},{b},{weight}")]),
        ["leading column"] = (Name,
            graph => ["term,who,whom,sign", .. Rows(graph, (row, a, b, weight) => $"{row % 3},{Name(a)},{Name(b)},{weight}")]),
        ["networkx"] = (FromZero, graph => Rows(graph, (_, a, b, weight) => $"{a} {b} {{'weight': {weight}}}")),
        ["json lines"] = (Name, graph =>
            Rows(graph, (_, a, b, weight) => $$"""{"source": "{{Name(a)}}", "target": "{{Name(b)}}", "weight": {{weight}}}""")),
        ["splink"] = (FromZero, graph =>
            ["match_weight,pk_l,pk_r,name_l,name_r", .. Rows(graph, (_, a, b, weight) => $"{weight},{a},{b},n{a / 3},n{b / 3}")]),
        ["konect"] = (FromOne, graph =>
            ["% sym signed", $"% {graph.Edges.Length} {graph.Vertices} {graph.Vertices}",
                .. Rows(graph, (_, a, b, weight) => $"{a + 1} {b + 1} {weight}")]),
    };

    public static TheoryData<string> Names => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryFormReadsBackPlainAndZipped(string name) => Graphs.Check(40, graph =>
    {
        var (id, lines) = Forms[name];
        byte[] bytes = Encoding.UTF8.GetBytes(string.Join('\n', lines(graph)));
        string expected = Describe(graph.Edges.Select(edge => (id(edge.A), id(edge.B), edge.Weight)));
        Assert.Equal((expected, expected), (Read(bytes).Describe(), Read(Zipped(bytes)).Describe()));
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void ADamagedFormIsReadOrRefusedInOneLine(string name)
    {
        var (random, refused) = (new Random(1), 0);
        Graphs.Check(
            150,
            graph =>
                refused += Damage.IsRefused(
                    Damage.Mutate(Encoding.UTF8.GetBytes(string.Join('\n', Forms[name].Lines(graph))), random)) ? 1 : 0);
        Assert.InRange(refused, 10, 149);
    }

    [Fact]
    public void ADamagedSampleIsReadOrRefusedInOneLine()
    {
        var random = new Random(1);
        var samples = Directory.GetFiles(Places.Fixture("ordinary"))
            .Concat(Directory.GetFiles(Places.Fixture("python"))).Order(StringComparer.Ordinal);
        var outcomes = samples.Select(File.ReadAllBytes)
            .SelectMany(bytes => Enumerable.Range(0, 60).Select(_ => Damage.IsRefused(Damage.Mutate(bytes, random))));
        Assert.Equal([false, true], outcomes.Distinct().Order());
    }

    private static string FromZero(int vertex) => $"{vertex}";

    private static string FromOne(int vertex) => $"{vertex + 1}";

    private static string Name(int vertex) => $"Player {(char)('a' + vertex)}";

    private static decimal Weight(Case graph, int a, int b) =>
        Array.Find(graph.Edges, edge => (edge.A, edge.B) == (Math.Min(a, b), Math.Max(a, b))).Weight;

    private static string Line(Case graph, string separator, Func<int, string> cell) =>
        string.Join(separator, Enumerable.Range(0, graph.Vertices).Select(cell));

    private static IEnumerable<string> Matrix(Case graph, string separator, Func<int, int, string> cell) =>
        Enumerable.Range(0, graph.Vertices).Select(a => Line(graph, separator, b => cell(a, b)));

    private static IEnumerable<string> Rows(Case graph, Func<int, int, int, decimal, string> row) =>
        graph.Edges.Select((edge, index) => row(index, edge.A, edge.B, edge.Weight));

    private static byte[] Zipped(byte[] bytes)
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        using (var entry = archive.CreateEntry("graph").Open())
        {
            entry.Write(bytes);
        }

        return file.ToArray();
    }
}
