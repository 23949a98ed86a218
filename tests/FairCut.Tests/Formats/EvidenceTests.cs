using FairCut.Cli.Arguments;
using FairCut.Formats;
using static FairCut.Tests.Formats.Reading;

namespace FairCut.Tests.Formats;

/// <summary>A reader guesses only on evidence. Without any, it names the option that settles the matter.</summary>
public class EvidenceTests : Workspace
{
    private const string Triangles = "4 5\n1 2\n5 6\n2 3\n1 3\n4 6\n";

    [Theory]
    [InlineData("source,target,pmi\na,b,0.5\nb,c,-2\n", "a|b|0.5 b|c|-2")]
    [InlineData("source,target,n_papers\na,b,3\nb,c,2\n", "a|b|3 b|c|2")]
    [InlineData("source,target,SUID,since\na,b,83,2001\nb,c,71,1999\n", "a|b|1 b|c|1")]
    [InlineData("source,target,interaction\na,b,pp\nb,c,pp\n", "a|b|1 b|c|1")]
    [InlineData("source,target,Weight,sign\na,b,1.0,-1\nb,c,1.0,1\n", "a|b|-1 b|c|1")]
    [InlineData("gene1,gene2,logFC,padj\na,b,-1.5,0.01\n", "a|b|-1.5")]
    [InlineData("p:START_ID(P),:END_ID(P),weight:float,note\na,b,2,x\nb,c,3,y\n", "a|b|2 b|c|3")]
    [InlineData("a b -1 1388534400\nb c 2 1388620813\n", "a|b|-1 b|c|2")]
    [InlineData("#tea #cake\n#tea jam\nbun jam\n", "#cake|#tea|1 #tea|jam|1 bun|jam|1")]
    [InlineData("a,b,1\n#c,d,1\n", "#c|d|1 a|b|1")]
    [InlineData("1,2.0,1\n2,3.0,-1\n", "1|2|1 2|3|-1")]
    [InlineData("Ann Lee,b,1\nAnn\u00A0Lee,c,1\n", "Ann Lee|b|1 Ann Lee|c|1")]
    [InlineData("from,to\nNA,ZA\nZA,BW\n", "BW|ZA|1 NA|ZA|1")]
    [InlineData("left,right,score\na,a,1\na,b,-0.5\nb,b,1\n", "a|b|-0.5")]
    [InlineData("*Vertices 2\n1 \"NA\"\n2 \"K\"\n*Edges\n1 2 1\n", "K|NA|1")]
    public void WhatTheFileShowsIsTaken(string text, string expected) =>
        Assert.Equal(Sorted(expected), Sorted(Read(text).Describe()));

    [Theory]
    [InlineData("source,target,room\na,b,12\nb,c,7\n", "--unweighted")]
    [InlineData("source,target,met\na,b,1388534400.5\nb,c,1388620813.25\n", "times")]
    [InlineData("source,target,P.Value\na,b,0.01\n", "p-value")]
    [InlineData("a b 2019\nb c 2020\n", "--unweighted")]
    [InlineData("a b 3 0.9\nb c 4 -0.2\n", "--columns")]
    [InlineData("20 7 8\n20 8 9\n40 7 9\n60 9 7\n", "--columns 2,3")]
    [InlineData("1.5 2.5\n2.5 3.5\n0.5 3.5\n", "fractions")]
    [InlineData("4 4 3\n1 2 1\n2 3 -1\n3 4 1\n", "count the vertices")]
    [InlineData("0,1,2\n5,6,1\n", "--header yes")]
    [InlineData("parent,offspring\nAnn,Bo\nBo,Cy\n", "--header yes")]
    [InlineData("1 2 3\n2 1 5\n3 5 1\n", "--format matrix")]
    [InlineData("1 2 1\n#2 3 -1\n3 4 1\n", "comment")]
    [InlineData("source,target\n1,NULL\n2,NULL\n", "--literal-ids")]
    [InlineData("source,target\n7,7.5\n7.0,8\n", "--literal-ids")]
    [InlineData("ltable_id,rtable_id\n0,1\n1,2\n", "--two-tables yes")]
    [InlineData(":START_ID(Actor),:END_ID(Film)\n1,2\n2,3\n", "--two-tables yes")]
    public void WhatItLeavesOpenIsRefused(string text, string advice) =>
        Assert.Contains(advice, Assert.Throws<InputException>(() => Read(text)).Notice.Spell(Flags.Spell),
            StringComparison.Ordinal);

    [Fact]
    public void AColumnThatVariesOnlyFarDownIsNotPassedOver()
    {
        string text = "source,target,kind\n" + string.Concat(
            Enumerable.Range(0, 300).Select(row => $"v{row},w{row},friend\n"));
        Assert.Equal(300, Read(text).Graph.EdgeCount);
        Assert.Equal(302, Assert.Throws<InputException>(() => Read(text + "x,y,foe\n")).Line);
    }

    [Theory]
    [InlineData("source,target,weight\n1,2,5\n2,1,5\n2,3,-2\n")]
    [InlineData("1 2 2019\n2 3 2020\n")]
    [InlineData("0,5,0\n5,0,-2\n0,-2,0\n")]
    [InlineData("p edge 3 2\ne 1 2 5\ne 2 3 7\n")]
    [InlineData("graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 x 4 ] edge [ source 2 target 3 x 9 ] ]")]
    public void WeightsCanBeIgnoredInAnyFormat(string text) =>
        Assert.Equal("1|2|1 2|3|1", Read(text, new ReadOptions { Unweighted = true }).Describe());

    [Fact]
    public void OptionsSettleIds()
    {
        const string Pairs = "left_id,right_id,score\n0,0,2\n1,0,-1\n";
        Assert.Equal("0|1|-1", Read(Pairs, new ReadOptions { TwoTables = false }).Describe());
        var linked = Read(Pairs, new ReadOptions { TwoTables = true });
        Assert.Equal(["left-__-0", "right-__-0", "left-__-1"], linked.Graph.Ids);
        Assert.Equal([0, 1, 0], linked.Sources);
        Assert.Equal(["7", "NA", "7.0"], Read(
            "source,target\n7,NA\n7.0,NA\n", new ReadOptions { LiteralIds = true }).Graph.Ids);

        var chosen = new ReadOptions { Columns = ["id_l", "id_r", "match_weight"] };
        Assert.Equal(3, Read("match_weight,site_l,site_r,id_l,id_r\n2,x,y,1,2\n-1,x,y,1,1\n3,x,y,1,2\n",
            chosen).Graph.VertexCount);
    }

    [Theory]
    [InlineData("1 2 3\n4 5 6\n")]
    [InlineData("3\t1\t2\n6\t4\t5\n")]
    [InlineData("*Vertices 6\n1\n1\n1\n2\n2\n2\n")]
    [InlineData("a\na\nb\nb\na\nb\n")]
    public void LabelsAreTakenAsPeersGiveThem(string text)
    {
        var graph = Read(Triangles).Graph;
        var labels = LabelFile.Read(Write("labels.txt", text), graph).Labels;
        var groups = graph.Ids.Zip(labels).GroupBy(vertex => vertex.Second, vertex => vertex.First);
        Assert.Equal(["123", "456"], groups.Select(group => string.Concat(group.Order())).Order());
    }

    [Theory]
    [InlineData("0\n0\n0\n1\n1\n1\n", "order of the ids")]
    [InlineData("1 2 3\n3 4\n5 6\n", "two clusters")]
    public void LabelsThatWouldBeMatchedWronglyAreRefused(string text, string cause) => Assert.Contains(
        cause, Assert.Throws<InputException>(() =>
            LabelFile.Read(Write("labels.txt", text), Read(Triangles).Graph)).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("faults/expands.parquet")]
    [InlineData("faults/expanding-records.parquet")]
    public void ASmallFileThatExpandsIsRefusedInAnyRole(string name)
    {
        string path = Places.Fixture(name);
        Action[] readings =
        [
            () => GraphFile.Read(path, new ReadOptions { Columns = ["1", "2"] }), () => VertexFile.ReadPairs(path),
            () => RecordFile.Read(path, Read(Triangles).Graph),
        ];
        Assert.All(readings, read =>
            Assert.Contains("limit", Assert.Throws<InputException>(read).Message, StringComparison.Ordinal));
    }

    private static string[] Sorted(string edges) =>
        [.. edges.Replace("Ann Lee", "Ann").Split(' ').Select(edge =>
            string.Join('|', edge.Split('|').Order(StringComparer.Ordinal))).Order()];
}
