using System.Globalization;
using System.Text;
using FairCut.Formats;
using static FairCut.Tests.Formats.Reading;

namespace FairCut.Tests.Formats;

public class SideFileTests : Workspace
{
    private static readonly string[] Awkward =
        ["=1+1", "'=1+1", "+x", "-5", "-a", "@b", "007", "7", "a,b", "a;b", "say \"hi\"",
            " padded ", "two\nlines", "tab\there", "#tag", "% x", "vertex", "Zoë", "'plain"];

    [Theory]
    [InlineData(LabelFormat.Csv, true)]
    [InlineData(LabelFormat.Csv, false)]
    [InlineData(LabelFormat.Parquet, true)]
    [InlineData(LabelFormat.Json, true)]
    [InlineData(LabelFormat.Metis, true)]
    public void LabelsRoundTripWhateverTheIds(LabelFormat format, bool guardsFormulas)
    {
        var graph = Read("", new ReadOptions { Vertices = [.. Awkward.Select(id => new VertexEntry(id))] }).Graph;
        var clustering = Clustering.Score(graph, [.. Awkward.Select((_, index) => index % 4)]);
        using (var file = File.Create(PathOf("labels")))
        {
            new ClusteringWriter(graph, clustering) { GuardsFormulas = guardsFormulas }.WriteLabels(file, format);
        }

        Assert.Equal(clustering.Labels, LabelFile.Read(PathOf("labels"), graph).Labels);
    }

    [Theory]
    [InlineData("a x\nb y\nc x\n")]
    [InlineData("Name;Team\nc;1\nb;2\na;1\n")]
    [InlineData("unique_id,city,group\na,Hull,5\nb,York,6\nc,Hull,5\nd,Bath,7\n")]
    [InlineData("a\tred wine \nb\twhite wine\nc\tred wine\n")]
    public void LabelsFromOtherProgramsAreRead(string text)
    {
        var graph = Read("a b 1\nb c 1\n").Graph;
        Assert.Equal([0, 1, 0], Clustering.Score(graph, LabelFile.Read(Write("labels", text), graph).Labels).Labels);
    }

    [Theory]
    [InlineData("", "{0} {1}", false)]
    [InlineData("", "{0}\t{1}", true)]
    [InlineData("Who;Team\n", "{0};T{1}", true)]
    [InlineData("Teams\nrow_id,label,node\n", "r{0},{1},{0}", false)]
    public void ALongTableOfLabelsIsReadWholeInAnyOrder(string header, string row, bool isShuffled)
    {
        const int Vertices = 80_000;
        var graph = Read(string.Concat(Enumerable.Range(0, Vertices / 2).Select(pair => $"{2 * pair} {2 * pair + 1} 1\n"))).Graph;
        int[] order = [.. Enumerable.Range(0, Vertices + 1)];
        new Random(1).Shuffle(isShuffled ? order : []);
        string Line(int id, int label) => string.Format(CultureInfo.InvariantCulture, row, id, label) + "\n";
        string text = header + string.Concat(order.Select(id => Line(id, id / 8)));

        var file = LabelFile.Read(Write("labels", text), graph);
        Assert.Equal(graph.Ids.Select((_, id) => $"{id / 8}"), file.Labels.Select(label => file.Names[label].TrimStart('T')));
        Assert.Equal([$"{Vertices}"], file.UnknownIds);
        Assert.Equal((Vertices / 8 + 1, $"{Vertices / 8}"), (file.Names.Count, file.Names[^1].TrimStart('T')));

        var fault = Assert.Throws<InputException>(() => LabelFile.Read(Write("labels", text + Line(0, 1)), graph));
        Assert.Equal(text.Count(symbol => symbol == '\n') + 1, fault.Line);
    }

    [Fact]
    public void LabelsThatTheCoresWriteInBlocksKeepTheGraphsOrder()
    {
        var graph = Read(string.Concat(Enumerable.Range(0, 150_001).Select(pair => $"{pair} é{pair} 1\n"))).Graph;
        using var output = new MemoryStream();
        new ClusteringWriter(graph, Clustering.Score(graph, [.. graph.Ids.Select((_, vertex) => vertex / 3)])).WriteLabels(output);
        string rows = string.Concat(graph.Ids.Select((id, vertex) => $"{id},{vertex / 3}\n"));
        Assert.Equal("vertex,cluster\n" + rows, Encoding.UTF8.GetString(output.ToArray()));
    }

    [Theory]
    [InlineData("b,y", "=x")]
    [InlineData("b,=y", "'=x")]
    [InlineData("=b,y", "'=x")]
    public void AnApostropheStaysIfALaterFormulaHasNone(string later, string name) =>
        Assert.Equal(name, LabelFile.Read(Write("labels", $"vertex,cluster\na,'=x\n{later}\n"), Read("a b 1\n").Graph).Names[0]);

    [Theory]
    [InlineData("a,1\nb,1\nc,\"2\n", "never closed")]
    [InlineData("a,1\nb,1\na,2\n", "already has another label")]
    [InlineData("p,q,r\na,1,2\n", "which columns")]
    [InlineData("0\n1\n", "2 lines")]
    public void FaultyLabelsNameTheirCause(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => LabelFile.Read(Write("labels", text), Read("a b 1\nb c 1\n").Graph)).Message,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("1 2\n3 4\n")]
    [InlineData("# pairs\nleft;right\r\n1;2\r\n3;4")]
    [InlineData("a,b\n1,2\n3,4\n")]
    [InlineData("reason,id_2,id_1\nx,2,1\ny,4,3\n")]
    public void PairsAreRead(string text) =>
        Assert.Equal([("1", "2"), ("3", "4")], VertexFile.ReadPairs(Write("pairs", text)).Select(pair => (pair.A, pair.B)));

    [Theory]
    [InlineData("hub,sink\n1,2\n", "hub", "sink")]
    [InlineData("sp|P1 sp|P2\n", "sp|P1", "sp|P2")]
    [InlineData("node1,node2\nann,bob\n", "ann", "bob")]
    public void TheFirstPairIsNeitherLostNorInvented(string text, string a, string b)
    {
        var first = VertexFile.ReadPairs(Write("pairs", text))[0];
        Assert.Equal((a, b), (first.A, first.B));
    }

    [Fact]
    public void VerticesAreReadWithTheirSources()
    {
        Assert.Equal([new("Ann Lee"), new("7")], VertexFile.ReadVertices(Write("plain", "Ann Lee\n\n7\n")));
        Assert.Equal([new VertexEntry("7")], VertexFile.ReadVertices(Write("named", "user_id\n7\n")));
        Assert.Equal(1, Assert.Throws<InputException>(() => VertexFile.ReadVertices(Write("wide", "a,b,c\n"))).Line);
        Assert.Equal([new("a", "x"), new("b")], VertexFile.ReadVertices(Write("sourced", "source,id\nx,a\n,b\n")));
        Assert.Equal([new VertexEntry("x-__-1", "x")], VertexFile.ReadVertices(Write("splink", "unique_id,source_dataset\n1,x\n")));
    }
}
