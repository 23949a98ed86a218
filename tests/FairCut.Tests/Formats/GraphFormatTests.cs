using System.Text;
using CsCheck;
using FairCut.Formats;
using static FairCut.Tests.Formats.Damage;
using static FairCut.Tests.Formats.Reading;

namespace FairCut.Tests.Formats;

public class GraphFormatTests : Workspace
{
    private static readonly Gen<Case> Graphs = Cases.Graphs(Cases.Wide.Where(weight => weight != 0), least: 5);

    public static TheoryData<string> Names => [.. FormatWriters.ByName.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryFormatIsDetectedAndRoundTripsWithItsIsolatedVertices(string name) => Graphs.Check(60, graph =>
    {
        var file = Read(FormatWriters.Write(name, graph));
        var edges = file.Graph.Edges.Where(edge => edge.Weight != 0)
            .Select(edge => (file.Graph.Ids[edge.A], file.Graph.Ids[edge.B], edge.Weight));
        Assert.Equal((FormatWriters.ByName[name].Format, graph.Vertices, name == "pace" ? -1 : 0),
            (file.Format, file.Graph.VertexCount, file.Graph.MissingWeight));
        Assert.Equal(Describe(graph.Edges.Select(edge => ($"{edge.A + 1}", $"{edge.B + 1}", name == "pace" ? 1 : edge.Weight))),
            Describe(edges));
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void ADamagedFileIsReadOrRefusedInOneLine(string name)
    {
        var random = new Random(1);
        int refused = 0;
        Graphs.Check(500, graph =>
        {
            var options = new ReadOptions { Format = random.Next(2) == 0 ? null : FormatWriters.ByName[name].Format, Threads = 1 };
            refused += IsRefused(Mutate(Encoding.UTF8.GetBytes(FormatWriters.Write(name, graph)), random), options) ? 1 : 0;
        });
        Assert.InRange(refused, 50, 499);
    }

    [Fact]
    public void DamagedBinaryFilesAreReadOrRefusedInOneLine()
    {
        var (random, graph) = (new Random(1), Read("a b 1\nb c 1\n").Graph);
        using var parquet = new MemoryStream();
        new ClusteringWriter(graph, Clustering.Score(graph, [0, 0, 1])).WriteLabels(parquet, LabelFormat.Parquet);
        byte[][] files =
        [
            Gzip("a b 1\nb c -1\n"u8.ToArray()), Workbook(new[] { new { From = "a", To = "b", Weight = 1 } }),
            parquet.ToArray(), [.. "[{\"a\":1,\"b\":2}]"u8],
        ];
        Assert.All(files, file => Assert.InRange(Enumerable.Range(0, 60).Count(_ => IsRefused(Mutate(file, random), null)), 10, 60));
    }

    [Theory]
    [InlineData("\"\",\"a\",\"b\",\"c\"\n\"a\",0,1,-2\n\"b\",1,0,0\n\"c\",-2,0,0\n", "a|b|1 a|c|-2")]
    [InlineData("a b c\na 0 1 -2\nb 1 0 0\nc -2 0 0\n", "a|b|1 a|c|-2")]
    [InlineData("Title\nname,a,b,c\na,,1,-2\nb,,,\nc,,,\n", "a|b|1 a|c|-2")]
    [InlineData("0 1 0 0\n1 0 0 -1\n0 0 0 0\n0 -1 0 0\n", "1|2|1 2|4|-1")]
    [InlineData(",a,b\na,0,1\nb,2,0\n", "a|b|3")]
    [InlineData("*Vertices 3\n1 \"Ann Lee\"\n2 Bob\n*Arcs\n1 2 1 c Black\n2 1 1\n2 3 -1\n", "3|Bob|-1 Ann Lee|Bob|2")]
    [InlineData("*Vertices 3\n*Edgeslist\n1 2 3\n", "1|2|1 1|3|1")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n3 2\n", "1|2|1 2|3|1")]
    [InlineData(
        "<graphml><key id='w' for='edge' attr.name='weight'><default>-1</default></key><graph><edge source='a' target='b'/></graph></graphml>", "a|b|-1")]
    [InlineData(
        "<graphml><graph><edge source='a' target='b'><data key='weight'>1.0</data><data key='score'>7</data></edge></graph></graphml>", "a|b|7")]
    public void VariantsReadAsMeant(string text, string expected) => Assert.Equal(expected, Read(text).Describe());

    [Fact]
    public void MetisVertexWeightsAndMatrixScoresAreNotMistakenForEdges()
    {
        Assert.Equal("1|2|-4", Read("3 1 011 2\n7 8 2 -4\n7 8 1 -4\n7 8\n", new ReadOptions { Format = GraphFormat.Metis }).Describe());
        Assert.Equal("a|b|0.4 a|c|-0.5 b|c|-0.3",
            Read(",a,b,c\na,1,0.9,0\nb,0,1,0.2\nc,0,0,1\n", new ReadOptions { Threshold = 0.5m }).Describe());
    }

    [Theory]
    [InlineData("p cep 2000000000 1\n1 2\n", "limit")]
    [InlineData("*Vertices 2000000000\n", "limit")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n150000000 150000000 1\n1 2 1\n", "without an edge")]
    [InlineData("p cep 3 2\n1 2\n", "calls for 2 edges")]
    [InlineData("p cep 3 1\n1 4\n", "not between 1 and 3")]
    [InlineData("3 2 1\n2 5\n1 4 3 1\n2 1\n", "disagree")]
    [InlineData("%%MatrixMarket matrix coordinate complex general\n", "expected")]
    [InlineData("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "not declared")]
    [InlineData("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 1 ] edge [ source 2 target 1 ] ]", "weight is missing")]
    [InlineData("<?xml version='1.0'?><html/>", "not 'graphml'")]
    public void AFaultyFileNamesItsCause(string text, string cause) => AssertRefused(Encoding.UTF8.GetBytes(text), cause);

    [Fact]
    public void EndlessInputIsRefused()
    {
        byte[] megabyte = Gzip(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("# padding\n", 100_000))));
        AssertRefused([.. Enumerable.Repeat(megabyte, 2000).SelectMany(member => member)], "expands");
        AssertRefused(Gzip("a b 1\nb c 1\n"u8.ToArray())[..^9], "cut short");
        AssertRefused(Encoding.UTF8.GetBytes("a b 1\n" + new string('x', 70 << 20)), "longer than");
        AssertRefused(Encoding.UTF8.GetBytes("graph [ " + string.Concat(Enumerable.Repeat("a [ ", 100_000))), "nested");
        AssertRefused(Encoding.UTF8.GetBytes("<graphml>" + string.Concat(Enumerable.Repeat("<a>", 100_000))), "nested");
    }

    [Fact]
    public void XmlEntitiesAreNeverResolved()
    {
        var weight = new Uri(Write("weight.txt", "5"));
        AssertRefused(
            Encoding.UTF8.GetBytes(
                $"<!DOCTYPE graphml [<!ENTITY w SYSTEM '{weight}'>]><graphml><graph><edge source='a' target='b'><data key='weight'>&w;</data></edge></graph></graphml>"),
            "not well formed");
    }

    private static void AssertRefused(byte[] bytes, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(bytes)).Message, StringComparison.Ordinal);
}
