using System.Globalization;
using System.Text;
using FairCut.Formats;
using static FairCut.Tests.Formats.Reading;

namespace FairCut.Tests.Formats;

/// <summary>Files as people and their programs save them.</summary>
public class OrdinaryFileTests : Workspace
{
    public static TheoryData<string> Samples => [.. File.ReadLines(Places.Fixture("ordinary/expected.tsv")).Skip(1)];

    [Theory]
    [MemberData(nameof(Samples))]
    public void EachSampleIsReadRightOrSaysWhyNot(string expected)
    {
        string[] row = expected.Split('\t');
        var options = row[1].Split(' ') switch
        {
            ["--vertices", var vertices] => new ReadOptions { VerticesPath = Places.Fixture($"ordinary/{vertices}") },
            ["--threshold", var score] => new ReadOptions { Threshold = decimal.Parse(score, CultureInfo.InvariantCulture) },
            ["--columns", var columns] => new ReadOptions { Columns = columns.Split(',') },
            ["--encoding", var name] =>
                new ReadOptions { Encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) },
            _ => new ReadOptions(),
        };
        GraphFile? file = null;
        if (Record.Exception(() =>
            file = GraphFile.Read(Places.Fixture($"ordinary/{row[0]}"), options, Places.Cancellation)) is { } failure)
        {
            Assert.IsType<InputException>(failure);
            Assert.Contains("refused", row[2], StringComparison.Ordinal);
        }
        else if (row[2] == "warned")
        {
            Assert.NotEmpty(file!.Warnings);
        }
        else
        {
            Assert.StartsWith("right", row[2], StringComparison.Ordinal);
            var graph = file!.Graph;
            decimal[] right = [.. row[3..].Select(cell => decimal.Parse(cell, CultureInfo.InvariantCulture))];
            Assert.Equal<decimal>(
                right, (decimal[])[graph.VertexCount, graph.EdgeCount, graph.Edges.Sum(edge => Math.Max(0, edge.Weight))]);
        }
    }

    [Theory]
    [InlineData("matrix.npy")]
    [InlineData("matrix-fortran.npy")]
    [InlineData("matrix.npz")]
    [InlineData("sparse-csr.npz")]
    [InlineData("sparse-csc.npz")]
    [InlineData("sparse-coo.npz")]
    [InlineData("edges.npy")]
    [InlineData("table.csv.zip")]
    [InlineData("igraph.gml")]
    [InlineData("igraph.graphml")]
    public void WhatPythonLibrariesWroteIsRead(string name) =>
        Assert.Equal("1|2|1.5 1|4|-2 2|3|0.25",
            Read(File.ReadAllBytes(Places.Fixture($"python/{name}"))).Describe().Replace(" 1|3|0", "", StringComparison.Ordinal));

    [Theory]
    [InlineData("match_weight,db_l,db_r,id_l,id_r\n2,x,y,1,1\n-1,x,y,1,2\n", "x-__-1|y-__-1|2 x-__-1|y-__-2|-1")]
    [InlineData("match_weight,origin_l,rec_l,origin_r,rec_r,name_l,name_r\n2,x,1,y,1,Al,Al\n3,x,1,y,2,Al,Bo\n",
        "x-__-1|y-__-1|2 x-__-1|y-__-2|3")]
    [InlineData("name_l,name_r,rec_id_l,rec_id_r,match_weight\nAl,Al,1,2,4\n", "1|2|4")]
    [InlineData("weight,p,q\n-1,a,b\n2,b,c\n", "a|b|-1 b|c|2")]
    [InlineData("season,who,whom,sign\n1,a,b,1\n1,b,c,-1\n", "a|b|1 b|c|-1")]
    [InlineData(",0,1,2\n0,5,6,1\n1,6,7,-1\n2,5,7,1\n3,7,8,1\n", "5|6|1 5|7|1 6|7|-1 7|8|1")]
    [InlineData("V1,V2\nann,bob\n", "ann|bob|1")]
    [InlineData("V1,V2\nV2,V3\n", "V1|V2|1 V2|V3|1")]
    [InlineData("source,target,key\na,b,0\na,b,1\n", "a|b|1")]
    [InlineData("source,target,pair_id,amount\na,b,17,-2\n", "a|b|-2")]
    [InlineData("Source,Target,Type,Id,Label,timeset\na,b,Directed,0,,\n", "a|b|1")]
    [InlineData("Ann 1,Bob 2,1\nBob 2,Cy 3,-1\n", "Ann 1|Bob 2|1 Bob 2|Cy 3|-1")]
    [InlineData("a b {'color': 'red, dark', 'weight': np.float64(-0.5)}\n", "a|b|-0.5")]
    [InlineData(",,0\na,b,0.5\nb,c,-2\n", "a|b|0.5 b|c|-2")]
    [InlineData("level_0,level_1,0\n1,2,0.5\n2,3,-2\n", "1|2|0.5 2|3|-2")]
    [InlineData("id_l,id_r,age_l,age_r\n1,2,40,40\n", "1|2|1")]
    [InlineData("a b {}\n", "a|b|1")]
    [InlineData("1 2 1\n2 3 -1\n1 3 1\n", "1|2|1 1|3|1 2|3|-1")]
    [InlineData("a,b,c,d\nNaN,0.5,-2,0\n0.5,1,0,0\n-2,0,1,3\n0,0,3,1\n", "a|b|0.5 a|c|-2 c|d|3")]
    [InlineData("1\n0.5 1\n-2 3 1\n", "1|2|0.5 1|3|-2 2|3|3")]
    [InlineData("1 0.5 -2\n1 3\n1\n", "1|2|0.5 1|3|-2 2|3|3")]
    [InlineData("%%MatrixMarket matrix coordinate real hermitian\n2 2 1\n2 1 1.5D+00\n", "1|2|1.5")]
    [InlineData("*Vertices 2\n1 \"C:\\\"\n2 \"a \\\"b\\\"\"\n*Edges\n1 2 1\n", "C:\\|a \"b\"|1")]
    [InlineData("# {\"made\": 2020}\n[a] {b} 1\n", "[a]|{b}|1")]
    [InlineData("source\ttarget\n{\"id\":1}\t{\"id\":2}\n", "{\"id\":1}|{\"id\":2}|1")]
    public void KindsOfTableReadAsMeant(string text, string expected) => Assert.Equal(expected, Read(text).Describe());

    [Theory]
    [InlineData("match_weight,pid_l,pid_r\n1,7,7\n", "two tables")]
    [InlineData("source,target,relation\na,b,friend\nb,c,foe\n", "'friend'")]
    [InlineData("source,target,weight\na,b,\na,c,1\nb,c,-1\n", "line 2: the weight is missing")]
    [InlineData("5\n-1 2\n3 4 -7\n", "may or may not hold its diagonal")]
    [InlineData("# edges\n{\"u\": 1, \"v\": 2}\n{\"u\": 2, \"v\": 3}\n", "JSON under a comment")]
    [InlineData("// one\r\n\r\n/* two */\r\n[{\"u\": 1, \"v\": 2}]", "JSON under a comment")]
    [InlineData("```json\n[\n  {\"u\": 1, \"v\": 2}\n]\n```\n", "Markdown fence")]
    [InlineData("Edges of May\n{\"u\": 1, \"v\": 2}\n{\"u\": 2, \"v\": 3}", "a title")]
    [InlineData("0.9,1,2\n0.2,2,3\n0.4,1,3\n0.1,3,4\n", "first column looks like scores")]
    [InlineData("id,other_id,score,batch\n1,2,1,x\n2,3,-1,y\n", "'id' and 'other_id', or")]
    [InlineData("BZh91AY&SY", "bzip2")]
    [InlineData("/* by igraph */\ngraph {\n0 -- 1;\n}", "Graphviz")]
    [InlineData("%%MatrixMarket matrix coordinate real skew-symmetric\n", "cancel")]
    public void ARefusalNamesItsCause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void NothingIsUnpickled() => Assert.All([File.ReadAllBytes(Places.Fixture("python/objects.npy")), [0x80, 4, 0x95, 0]], bytes =>
        Assert.Contains("Python", Assert.Throws<InputException>(() => Read(bytes)).Message, StringComparison.Ordinal));

    [Fact]
    public void KonectsCountsAddIsolatedVertices()
    {
        Assert.Equal(["3", "1", "2", "4"], Read("% sym signed\n% 1 4 4\n3 1 -1\n").Graph.Ids);
        Assert.Equal(["left:1", "right:2", "right:1"], Read("% bip signed\n% 1 1 2\n1 2 -1\n").Graph.Ids);
    }

    [Theory]
    [InlineData("1 2 1\n", "1 2 4")]
    [InlineData("Ann Bo 1\n", "Ann Bo Cy")]
    public void AVerticesFileUsesTheColumnThatMatchesTheGraph(string graph, string ids) =>
        Assert.Equal(ids.Split(' '),
            Read(graph, new ReadOptions { VerticesPath = Places.Fixture("ordinary/vertices-name.csv") }).Graph.Ids);

    [Fact]
    public void AMatrixWiderThanTheSampleAndAHeaderOfManyColumnsAreRead()
    {
        const int Size = 900;
        static int Sign(int a, int b) => a == b ? 0 : (a * b + a + b) % 3 == 0 ? 1 : -1;
        var graph = Read(
            string.Join('\n',
                Enumerable.Range(0, Size)
                    .Select(a => string.Join(' ', Enumerable.Range(0, Size).Select(b => Sign(a, b)))))).Graph;
        Assert.Equal((Size, Size * (Size - 1) / 2), (graph.VertexCount, graph.EdgeCount));
        Assert.DoesNotContain(graph.Edges, edge => edge.Weight != Sign(edge.A, edge.B));

        var header = new StringBuilder("source,target,weight").AppendJoin(
            "", Enumerable.Range(0, 20_000).Select(column => $",feature{column}a1"));
        Assert.Equal("a|b|2", Read($"{header}\na,b,2\n").Describe());
    }

    [Theory]
    [InlineData("graph.csv", "labels.csv", "0 0 1 1 2")]
    [InlineData("graph.csv", "labels.parquet", "0 0 1 1 2")]
    [InlineData("graph.csv", "labels.json", "0 0 1 1 2")]
    [InlineData("graph.csv", "labels.metis", "0 0 1 1 2")]
    [InlineData("igraph.graphml", "igraph-labels.csv", "0 0 1")]
    public void LabelFilesOfVersionOneOpenWhole(string graph, string labels, string expected)
    {
        var file = GraphFile.Read(Places.Fixture($"labels-1/{graph}"), null, Places.Cancellation);
        Assert.Equal(expected, string.Join(' ', LabelFile.Read(Places.Fixture($"labels-1/{labels}"), file.Graph).Labels));
    }
}
