using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FairCut.Tests.Cli;

/// <summary>The report in a real browser, with the network off.</summary>
public class ReportTests : Workspace
{
    [Fact]
    public Task TheVerdictTheTableAndAClusterCanBeReadByKeyboard() => Open(["frontier", Places.Example("orchestra.csv")], async page =>
    {
        await Expect(page.Locator("#headline")).ToHaveTextAsync("Proved optimal");
        await Expect(page.Locator("#figures")).ToContainTextAsync("Worst cluster9quick sketch: 10");
        await Expect(page.Locator("#points tr")).ToHaveCountAsync(2);
        await Expect(page.Locator("#whole svg, #frontier svg, #costs svg, #sizes svg, #drawing svg")).ToHaveCountAsync(5);
        var costs = (await page.Locator("#clusters td:nth-child(3)").AllTextContentsAsync()).Select(int.Parse).ToList();
        Assert.Equal([9, .. costs.Skip(1).OrderDescending()], costs);

        await page.Locator("th[data-key=size] button").PressAsync("Enter");
        await page.Keyboard.PressAsync("Enter");
        var sizes = (await page.Locator("#clusters td:nth-child(2)").AllTextContentsAsync()).Select(int.Parse).ToList();
        Assert.Equal(sizes.Order(), sizes);

        await page.Locator("#search").FillAsync("TUBA");
        await page.Locator("#clusters tbody button").PressAsync("Enter");
        await Expect(page.Locator("#detail")).ToBeFocusedAsync();
        await Expect(page.Locator("#members")).ToContainTextAsync("trombone");
        await Expect(page.Locator("#edges")).ToContainTextAsync("negative inside");
    });

    [Fact]
    public Task AReviewersMarksReachTheNextSolve()
    {
        string graph = Write("pairs.csv", "left,right,score\n\"Lee, \"\"A\"\"\",bo,0.9\nbo,cy,0.6\n\"Lee, \"\"A\"\"\",cy,0.2\n");
        string records = Write("records.csv", "id,name,town\n\"Lee, \"\"A\"\"\",<b>Ann</b>,Hull\nbo,Anne,Hull\ncy,Cyril,York\n");
        return Open(["solve", graph, "--threshold", "0.5", "--records", records], async page =>
        {
            await Expect(page.Locator("#settings")).ToContainTextAsync("threshold 0.5");
            await page.Locator("#search").FillAsync("hull");
            await page.Locator("#clusters tbody button").ClickAsync();
            Assert.Equal(["<b>Ann</b>", "Anne", "Cyril", "York"],
                (await page.Locator("#records mark").AllTextContentsAsync()).Order(StringComparer.Ordinal));
            await Expect(page.Locator("#edges")).ToContainTextAsync("0.60.1cut, to cluster 1; overruled by other evidence");

            await page.Locator("#edges button[data-verdict=same]").ClickAsync();
            await page.Locator("#bonds button[data-verdict=different]").ClickAsync();
            foreach (string verdict in (string[])["same", "different"])
            {
                await (await page.RunAndWaitForDownloadAsync(() => page.Locator($"#save-{verdict}").ClickAsync())).SaveAsAsync(
                    PathOf(verdict));
            }

            var next = FairCut("solve", graph, "--threshold", "0.5", "--must-link", PathOf("same"),
                "--cannot-link", PathOf("different"), "-o", "-", "--label-format", "metis");
            Assert.Equal("0\n1\n1\n", next.Output);
        });
    }

    [Fact]
    public Task MarksSurviveAReloadAndANightAndAreSavedAsOne() => Open(Night(), async page =>
    {
        await Expect(page.Locator("#records")).ToBeInViewportAsync();
        await Expect(page.Locator("#question")).ToHaveTextAsync("Are c and b the same?");
        await Expect(page.Locator("#evidence")).ToContainTextAsync("ca0.2-0.3apart");
        await page.Keyboard.PressAsync("d");
        await Expect(page.Locator("#question")).ToContainTextAsync("No pair is in doubt");
        await page.Keyboard.PressAsync("u");
        await Expect(page.Locator("#question")).ToHaveTextAsync("Are c and b the same?");
        await page.Keyboard.PressAsync("s");
        await page.ReloadAsync();
        await Expect(page.Locator("#marked")).ToContainTextAsync("1 same and 0 different");

        Assert.Equal(0, FairCut([.. Night(), "--seed", "1", "--max-size", "3", "--report", PathOf("page.html")]).Status);
        await page.ReloadAsync();
        await Expect(page.Locator("#marks tr")).ToHaveCountAsync(0);
        await page.Locator("#adopt").ClickAsync();
        await page.Keyboard.PressAsync("n");
        await page.GetByLabel("a does not belong here").ClickAsync();
        await (await page.RunAndWaitForDownloadAsync(() => page.Locator("#save").ClickAsync())).SaveAsAsync(PathOf("review.csv"));
        string[] rules = ["--must-link", PathOf("review.csv"), "--cannot-link", PathOf("review.csv")];
        Assert.Equal("0\n1\n1\n", FairCut([.. Night()[..^2], .. rules, "-o", "-", "--label-format", "metis"]).Output);

        await page.EvaluateAsync("localStorage.clear()");
        await page.ReloadAsync();
        await page.Locator("#load").SetInputFilesAsync(PathOf("review.csv"));
        await Expect(page.Locator("#marked")).ToContainTextAsync("1 same and 1 different");
    });

    [Fact]
    public Task ASavedReviewHoldsNoFormula()
    {
        string[] solve = ["solve", Write("pairs.csv", "source,target,weight\n=a,+44,1\n+44,c,-1\n")];
        return Open(solve, async page =>
        {
            await page.Locator("#load").SetInputFilesAsync(
                Write("old.csv", "source,target,verdict\n=a,+44,Different\n"));
            await (await page.RunAndWaitForDownloadAsync(() => page.Locator("#save").ClickAsync()))
                .SaveAsAsync(PathOf("review.csv"));
            Assert.Equal("\"'=a\",\"+44\",\"different\"", File.ReadLines(PathOf("review.csv")).Last());
            Assert.Equal(3, FairCut([.. solve, "--must-link", PathOf("review.csv"), "--json"])["clusters"]);
        });
    }

    [Fact]
    public Task AnyRecordIsFoundAndAContradictionShowsItsChain() => Open(Night(), async page =>
    {
        await page.Locator("#load").SetInputFilesAsync([
            Write("must-link.csv", "source,target\n\"a\",\"b\"\n"), Write("cannot-link.csv", "source,target\n\"a\",\"d\"\n")]);
        await Expect(page.Locator("#marks tr")).ToHaveCountAsync(2);
        await page.GetByLabel("Pick b").CheckAsync();
        await page.Locator("#search").FillAsync("smith jose");
        await page.Locator("#clusters tbody button").ClickAsync();
        await page.GetByLabel("Pick d").CheckAsync();
        await page.Locator("#same").ClickAsync();
        await Expect(page.Locator("#contradictions")).ToContainTextAsync("a and d are marked different, but a = b = d.");
    });

    [Fact]
    public Task TheMarksOfVersionOneLoadAndSolve()
    {
        string[] files = [Places.Fixture("marks-1/must-link.csv"), Places.Fixture("marks-1/cannot-link.csv")];
        string[] solve = ["solve", Places.Fixture("marks-1/pairs.csv"), "--threshold", "0.5"];
        var next = FairCut([.. solve, "--must-link", files[0], "--cannot-link", files[1], "-o", "-", "--label-format", "metis"]);
        Assert.Equal("0\n1\n1\n", next.Output);
        return Open(solve, async page =>
        {
            await page.Locator("#load").SetInputFilesAsync(files);
            await Expect(page.Locator("#marked")).ToContainTextAsync("1 same and 1 different");
            await Expect(page.Locator("#marks")).ToContainTextAsync("Lee, \"A\"");
        });
    }

    [Fact]
    public Task ASweepIsPlotted() =>
        Open(["sweep", Places.Example("customers.csv"), "--thresholds", "0.3,0.6,0.9",
            "--truth", Places.Example("customers-truth.csv")], async page =>
    {
        await Expect(page.Locator("#thresholds tr")).ToHaveCountAsync(3);
        await Expect(page.Locator("#sweep svg")).ToContainTextAsync("F1");
        await Expect(page.Locator("#sweep-advice")).ToContainTextAsync("agrees best with the known clusters");
    });

    [Fact]
    public Task IdsAreShownAsTextWhateverTheyContain()
    {
        string[] ids =
        [
            "</script><script>document.title='run'</script>",
            "<img src=x onerror=document.title='run'>", "{{echarts.js}}", "<!--", "{a|b}$&",
        ];
        string graph = Write("graph.csv", string.Concat(ids.Zip(ids.Skip(1), (a, b) => $"{a},{b},5\n")) + $"{ids[0]},{ids[^1]},-1\n");
        return Open(["solve", graph], async page =>
        {
            await Expect(page).ToHaveTitleAsync("graph.csv: FairCut report");
            await Expect(page.Locator("main img, main script")).ToHaveCountAsync(0);
            Assert.Equal(ids.Order(), (await page.Locator("#members li").AllTextContentsAsync()).Order());
        });
    }

    [Fact]
    public Task ANarrowDarkScreenDoesNotScrollSideways() =>
        Open(["score", Places.Example("orchestra.csv"), Places.Example("orchestra-sections.csv")], async page =>
    {
        await Expect(page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(18, 22, 28)");
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }, new BrowserNewPageOptions { ViewportSize = new ViewportSize { Width = 360, Height = 700 }, ColorScheme = ColorScheme.Dark });

    [Fact]
    public Task AnEmptyGraphHasAPageToo() =>
        Open(["solve", Write("empty", "")], page => Expect(page.Locator("#page")).ToHaveTextAsync("No cluster matches"));

    [Fact]
    public Task ALargeGraphsPageIsSmallAndSaysWhatItLeftOut() =>
        Open(["solve", Places.Data("signed/soc-sign-epinions.txt.gz"), "--effort", "fast"], async page =>
    {
        Assert.InRange(new FileInfo(PathOf("page.html")).Length, 0, 5_000_000);
        await Expect(page.Locator("#omitted")).ToContainTextAsync("Left out to keep this page small");
    });

    private string[] Night() =>
    [
        "solve", Write("pairs.csv", "left,right,score\na,b,0.9\nb,c,0.6\na,c,0.2\n"), "--threshold", "0.5", "--objective", "min-sum",
        "--records", Write("records.csv", "id,first,last\na,Ann,Lee\nb,Anne,Lee\nc,Cy,Lea\nd,José,Smith\n"),
    ];

    private async Task Open(string[] command, Func<IPage, Task> check, BrowserNewPageOptions? options = null)
    {
        string chromium = Places.Program("chromium");
        Assert.Equal(0, FairCut([.. command, "--report", PathOf("page.html")]).Status);
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(new BrowserTypeLaunchOptions { ExecutablePath = chromium });
        var page = await browser.NewPageAsync(new BrowserNewPageOptions(options ?? new BrowserNewPageOptions()) { Offline = true });
        var (errors, requests) = (new List<string>(), new List<string>());
        page.PageError += (_, error) => errors.Add(error);
        page.Request += (_, request) => requests.Add(request.Url);

        await page.GotoAsync(new Uri(PathOf("page.html")).AbsoluteUri);
        await Expect(page.Locator("body")).ToHaveAttributeAsync("data-ready", "true");
        await check(page);
        Assert.Empty(errors);
        Assert.Single(requests.Distinct(), url => !url.StartsWith("blob:", StringComparison.Ordinal));
    }
}
