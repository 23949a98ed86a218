using FairCut.Formats;

namespace FairCut.Tests.Cli;

/// <summary>Runs that follow each other with nobody watching.</summary>
public class NightTests : Workspace
{
    [Theory]
    [InlineData("entities.csv")]
    [InlineData("entities.parquet")]
    [InlineData("entities.json")]
    public void NoLabelIsEverGivenToAnotherEntity(string name)
    {
        string[] nights =
        [
            "a,b,1\nc,d,1\ne,f,1\n", "a,b,1\nc,d,1\n", "a,b,1\nc,d,1\nb,c,1\n", "a,b,1\nx,y,1\n", "a,b,1\n", "a,b,1\np,q,1\n",
        ];
        var ownerOf = new Dictionary<string, string>();
        foreach (var (night, pairs) in nights.Index())
        {
            string graph = Write("pairs.csv", "source,target,weight\n" + pairs);
            string[] keeping = night == 0 ? [] : ["--initial", PathOf(name), "--keep-ids"];
            Assert.Equal(0, FairCut(["solve", graph, .. keeping, "-o", PathOf(name)]).Status);
            var read = GraphFile.Read(graph, null, Places.Cancellation).Graph;
            var labels = LabelFile.Read(PathOf(name), read);
            foreach (var entity in read.Ids.Index().GroupBy(record => labels.Names[labels.Labels[record.Index]], record => record.Item))
            {
                ownerOf.TryAdd(entity.Key, entity.First());
                Assert.Contains(ownerOf[entity.Key], entity);
            }
        }

        Assert.Equal(5, ownerOf.Count);
    }

    [Fact]
    public void StaleMarksAndAPartialExportAreToldAndStopNothing()
    {
        string graph = Write("pairs.csv", "source,target,weight\na,b,-1\n");
        string earlier = Write("entities.csv", "vertex,cluster\na,0\nb,1\nc,2\nd,2\ne,3\n");
        string same = Write("same.csv", "source,target\na,b\nb,c\n"), different = Write("different.csv", "source,target\nd,e\n");
        var run = FairCut("solve", graph, "--initial", earlier, "--keep-ids", "--must-link", same, "--cannot-link", different, "-o", "-");
        Assert.Equal("vertex,cluster,last_label\na,0,3\nb,0,3\n", run.Output);
        Assert.All(
            ["skipped: 1, such as 'b' and 'c'", "different.csv: it holds no rule that applies", "3 of its 5 records are missing"],
            warning => Assert.Contains(warning, run.Error, StringComparison.Ordinal));
    }
}
