using System.Text;
using FairCut.Cli.Arguments;
using FairCut.Formats;
using static FairCut.Tests.Formats.Reading;

namespace FairCut.Tests.Formats;

public class EdgeListTests
{
    private const string Clean = "source,target,weight\nAnn Lee,José,1.5\n007,7,-2\nJosé,7,1200.25\n";
    private const string Expected = "007|7|-2 7|José|1200.25 Ann Lee|José|1.5";

    [Theory]
    [InlineData(Clean)]
    [InlineData("Ann Lee,José,1.5\r\n007,7,-2\r\nJosé,7,1200.25")]
    [InlineData("Ann Lee\tJosé\t1.5\r007\t7\t-2\rJosé\t7\t1200.25\r")]
    [InlineData("Von;Nach;Gewicht\nAnn Lee;José;1,5\n007;7;-2\nJosé;7;1.200,25\n")]
    [InlineData("sep=|\nAnn Lee|José|1.5\n007|7|-2\nJosé|7|1 200.25\n")]
    [InlineData("Export of March\n\nFrom, To, Score\n\nAnn Lee , José , +1.5\n,,\n007, 7, −2\nJosé, 7, 1.20025E3\n\n")]
    [InlineData("\"source\",\"target\",\"weight\"\n\"Ann Lee\",\"José\",\"1.5\"\n\"007\",\"7\",\"-2\"\n\"José\",\"7\",\"1,200.25\"\n")]
    [InlineData("# a comment\n\"Ann Lee\"   José  1.5 # why\n% another\n007 7\t-2\nJosé 7 1200.25\n")]
    [InlineData(",note,weight,target,source\n0,\"two\nlines\",1.5,José,Ann Lee\n1,,-2,7,007\n2,5\" disk,1200.25,7,José\n")]
    [InlineData(",Ann Lee,José,1.5,\n,007,7,-2,\n,José,7,1200.25,\n")]
    [InlineData("Ann Lee,José,1.5,1407470400\n007,7,-2,1407470401\nJosé,7,1200.25,1407470402\n")]
    [InlineData(
        "[{\"source\":\"Ann Lee\",\"target\":\"José\",\"weight\":1.5},{\"source\":\"007\",\"target\":7,\"weight\":-2},{\"weight\":1200.25,\"source\":\"José\",\"target\":7}]")]
    public void AnOrdinaryFileReadsAsItsCleanTwin(string text) => Assert.Equal(Expected, Read(text).Describe());

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void AByteOrderMarkTellsTheEncoding(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(Clean)];
        Assert.All([Read(bytes), Read(Gzip(bytes))], file => Assert.Equal(Expected, file.Describe()));
    }

    [Theory]
    [InlineData("windows-1251")]
    [InlineData("koi8-r")]
    [InlineData("utf-16")]
    public void OtherBytesNeedTheirEncodingNamed(string name)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = encoding.GetBytes("Иван,Ольга,1");
        Assert.Equal("Иван|Ольга|1", Read(bytes, new ReadOptions { Encoding = encoding }).Describe());
        Assert.Contains("Encoding", Assert.Throws<InputException>(() => Read(bytes)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a b +\nb c -\n", "a|b|1 b|c|-1")]
    [InlineData("1 2\n2 1\n2 3\n", "1|2|1 2|3|1")]
    [InlineData("1 2 1\n2 1 2\n3 3 5\n", "1|2|3")]
    [InlineData("node1,node2\nann,bob\n", "ann|bob|1")]
    [InlineData("node1,node2\nnode3,node4\n", "node1|node2|1 node3|node4|1")]
    [InlineData("character1,character2\nann,bob\n", "ann|bob|1")]
    [InlineData("node1,node2,weight,start,end\na,b,-1,1990,1995\n", "a|b|-1")]
    [InlineData(",winner,loser\n0,7,8\n", "7|8|1")]
    [InlineData("a,b\nb,c\n", "a|b|1 b|c|1")]
    [InlineData("x,y\n1,2\n", "1|2|1")]
    [InlineData("source,target,timestamp\na,b,1407470400\n", "a|b|1")]
    [InlineData("a,b,1\n#tag,b,2\n#note\n", "#tag|b|2 a|b|1")]
    [InlineData("\"say \"\"hi\"\"\",\"Big\" Jim,1\n", "\"Big\" Jim|say \"hi\"|1")]
    [InlineData("MULTICUT\n0 1 -2.5\n", "0|1|-2.5")]
    [InlineData("% bip signed\n1 1 -1\n", "left:1|right:1|-1")]
    [InlineData("% sym unweighted\n1 2 1 99\n2 1 1 98\n", "1|2|1")]
    [InlineData("99999999 123456789012 1\n99999999 5 1\n", "123456789012|99999999|1 5|99999999|1")]
    public void SmallCasesReadAsMeant(string text, string expected) => Assert.Equal(expected, Read(text).Describe());

    [Theory]
    [InlineData("a,b,1\nb,c,\n", 2, "weight is missing")]
    [InlineData("a,b,NaN\nc,d,1\ne,f,2\n", 1, "'NaN' is not a finite number")]
    [InlineData("a,b,oops\nb,c,1\nc,d,2\n", 1, "'oops'")]
    [InlineData("1 2\n2 3 1\n3 4 -1\n", 1, "weight is missing")]
    [InlineData("a,b\nc,d\ne,f,-1\n", 1, "weight is missing")]
    [InlineData("a,b,1\n\nc\n", 3, "one cell")]
    [InlineData("a,b,1\n,c,1\n", 2, "id in column 1 is missing")]
    [InlineData("a;b;1,234\n", 1, "--decimal")]
    [InlineData("a;b;0.5\nb;c;0,5\n", 2, "decimal mark")]
    [InlineData("source,target,weight\na,b,0,5\n", 2, "4 cells where 3")]
    [InlineData("Ann Bob 1\nCy Di 1\nNew York 7 1\n", 3, "4 cells where 3")]
    [InlineData("a,b,1\n\"c,d,1\ne,f,1\n", 2, "never closed")]
    [InlineData("source,target,score,weight\na,b,3,2\n", 1, "--columns")]
    [InlineData("target,weight\na,1\nb,2\n", 1, "two ids")]
    [InlineData("a,b,0.5\nb,c,-\n", 2, "may mean no value")]
    [InlineData("source,target,weight\n#ai,#ml,2\n#ai,#x,NA\n", 3, "'NA'")]
    [InlineData("a b 1e19\n", 1, "larger than 1e18")]
    [InlineData("% asym dynamic\n1 2 +1 5\n1 2 -1 6\n", 1, "not signs")]
    [InlineData("% asym weighted\n1 2 4\n", 1, "--threshold")]
    public void AFaultOrADoubtNamesItsLineAndCause(string text, long line, string cause)
    {
        var fault = Assert.Throws<InputException>(() => Read(text));
        Assert.Equal(line, fault.Line);
        Assert.Contains(cause, fault.Notice.Spell(Flags.Spell), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("My graph\na,b,1\n", "title")]
    [InlineData("Von,Nach,Gewicht\na,b,1\n", "header")]
    [InlineData(",a,b\na,0,0.3\nb,0.4,0\n", "not symmetric")]
    [InlineData("", "no edges")]
    public void AGuessIsNeverSilent(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(Read(text).Notices).Spell(Flags.Spell), StringComparison.Ordinal);

    [Fact]
    public void OptionsSettleDoubts()
    {
        Assert.Equal("a|b|1.234", Read("a;b;1,234\n", new ReadOptions { DecimalMark = ',' }).Describe());
        Assert.Equal("a|b|1234", Read("a;b;1,234\n", new ReadOptions { DecimalMark = '.' }).Describe());
        Assert.Equal("a|b|2", Read("p,q,score,weight\na,b,1,2\n", new ReadOptions { Columns = ["p", "Q", "weight"] }).Describe());
        Assert.Equal("a|b|7", Read("7,x,a,b\n", new ReadOptions { Columns = ["3", "4", "1"] }).Describe());
        Assert.Equal("source|target|1", Read("source,target\n", new ReadOptions { HasHeader = false }).Describe());
        Assert.Equal("a,1|b|1", Read("a,1:b\n", new ReadOptions { Separator = ':' }).Describe());
    }

    [Fact]
    public void AFileOfManyBlocksKeepsItsOrderAndItsLineNumbers()
    {
        const int Rows = 60_000;
        string text = "source,target,weight,note\r\n"
            + string.Concat(Enumerable.Range(0, Rows).Select(i => $"v{i},{i},{i}.5,\"a\r\nb\"\r\n"));
        var graph = Read(text).Graph;
        Assert.Equal(Enumerable.Range(0, Rows).SelectMany(i => new[] { $"v{i}", $"{i}" }), graph.Ids);
        Assert.Equal(Enumerable.Range(0, Rows).Select(i => i + 0.5m), graph.Edges.Select(edge => edge.Weight));
        Assert.Equal(2 * Rows + 2, Assert.Throws<InputException>(() => Read(text + "a,b,c\r\n")).Line);
    }

    [Fact]
    public void AWorkbookReadsAsItsCleanTwinOnceItsSheetIsClear()
    {
        var edges = new[]
        {
            new { From = "Ann Lee", To = "José", Weight = 1.5 },
            new { From = "007", To = "7", Weight = -2.0 }, new { From = "José ", To = "7", Weight = 1200.25 },
        };
        byte[] workbook = Workbook(new Dictionary<string, object> { ["edges"] = edges, ["old"] = edges[..1] });
        Assert.Equal(Expected, Read(workbook, new ReadOptions { Sheet = "edges" }).Describe());
        Assert.Contains("Sheet", Assert.Throws<InputException>(() => Read(workbook)).Message, StringComparison.Ordinal);
        Assert.Equal("Ann Lee|José|1.5", Read(workbook, new ReadOptions { Sheet = "old" }).Describe());
    }
}
