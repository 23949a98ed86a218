using System.Diagnostics;
using FairCut.Formats;

namespace FairCut.Tests.Cli;

/// <summary>No output replaces an input, and a failed write is reported. These need a real shell and process.</summary>
public class OutputSafetyTests : Workspace
{
    private const string Graph = "a b 1\nb c -1\n";

    [Theory]
    [InlineData("ln -s . here; faircut solve g.csv -o here/g.csv")]
    [InlineData("ln g.csv twin.csv; faircut solve g.csv --clusters twin.csv")]
    [InlineData("faircut solve - -o g.csv < g.csv")]
    [InlineData("faircut solve /dev/stdin -o g.csv < g.csv")]
    [InlineData("faircut solve g.csv -o - >> g.csv")]
    [InlineData("cp g.csv h.csv; faircut solve h.csv --initial g.csv --report ./g.csv")]
    [InlineData("ln -s . here; faircut solve g.csv -o new.csv --clusters here/new.csv")]
    public async Task AnOutputNeverReplacesAnInputOrAnotherOutput(string script)
    {
        var (status, error) = await Shell(script);
        Assert.Equal((2, Graph), (status, await File.ReadAllTextAsync(PathOf("g.csv"), Places.Cancellation)));
        Assert.Matches("an input|two outputs", error);
    }

    [Theory]
    [InlineData("ulimit -f 100; DOTNET_EnableWriteXorExecute=0 faircut solve g.csv --report page.html")]
    [InlineData("faircut solve g.csv -o /dev/full")]
    [InlineData("faircut solve g.csv -o labels.csv > /dev/full")]
    [InlineData("faircut solve g.csv -o labels.csv --members /dev/full")]
    public async Task AWriteThatFailsPartWayIsOneLineAndLeavesNoLitter(string script)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs /dev/full.");
        var (status, error) = await Shell(script);
        Assert.Matches("^faircut: cannot write [^\n]+\n$", error);
        Assert.Equal((1, PathOf("g.csv")), (status, Assert.Single(Directory.GetFiles(Folder))));
    }

    [Fact]
    public async Task AnUnwritableStandardErrorStopsNothing()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs /dev/full.");
        Write("start.csv", "a,0\nz,1\n");
        Assert.Equal(0, (await Shell("faircut solve g.csv --initial start.csv -o labels.csv 2> /dev/full")).Status);
        Assert.True(File.Exists(PathOf("labels.csv")));
    }

    [Fact]
    public void ACommitThatFailsPartWayIsTakenBack()
    {
        string[] paths = [Write("first", "old"), PathOf("second"), Write("third", "old"), PathOf("fourth")];
        using (var files = new OutputFiles())
        {
            Array.ForEach(paths, path => files.Write(path, stream => stream.Write("new"u8)));
            Directory.CreateDirectory(paths[1]);
            Assert.Throws<IOException>(files.Commit);
        }

        Assert.Equal([(paths[0], "old"), (paths[2], "old")],
            Directory.GetFiles(Folder).Order().Select(path => (path, File.ReadAllText(path))));
    }

    [Fact]
    public void WhatAKilledRunLeftIsSweptAndALivingRunIsLeftAlone()
    {
        using var living = new OutputFiles();
        living.Write(PathOf("theirs"), stream => stream.Write("theirs"u8));
        Write(".faircut-1-1.tmp", "half a file");
        Assert.Equal(0, Pipe(Graph, "solve", "-", "-o", PathOf("ours")).Status);
        living.Commit();
        Assert.Equal(["ours", "theirs"], Directory.GetFiles(Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void NoOutputGoesIntoAFolderThatIsRead()
    {
        string folder = Directory.CreateDirectory(PathOf("pairs")).FullName;
        File.Copy(Places.Fixture("ordinary/spark-lz4.parquet"), Path.Combine(folder, "part-0.parquet"));
        Assert.All(["part-0.parquet", "labels.csv"], name =>
            Assert.Equal(2, FairCut("solve", folder, "-o", Path.Combine(folder, name)).Status));
    }

    [Theory]
    [InlineData("members.parquet", "PAR1")]
    [InlineData("members.tsv", "vertex\tcluster\tcost")]
    [InlineData("members.json", "[")]
    [InlineData("members.csv.gz", "\u001F")]
    public void ATableHasTheFormOfItsName(string name, string start)
    {
        Assert.Equal(0, Pipe(Graph, "solve", "-", "--members", PathOf(name)).Status);
        Assert.StartsWith(start, File.ReadAllText(PathOf(name)), StringComparison.Ordinal);
        Assert.Equal(0, Pipe(Graph, "score", "-", PathOf(name), "--json")["total"]);
    }

    [Theory]
    [InlineData("--clusters", "2", "--parts 2")]
    [InlineData("--members", "members.xlsx", ".parquet")]
    public void ANameThatCannotBeMeantIsRefused(string option, string name, string advice) =>
        Assert.Contains(advice, Pipe(Graph, "solve", "-", option, name).Error, StringComparison.Ordinal);

    [Fact]
    public void AFrontierTakesAwayThePointsOfALongerOne()
    {
        Write("point-2.csv", "stale");
        Write("point-11.csv", "stale");
        Write("point-of-view.csv", "another's");
        Assert.Equal(0, Pipe(Graph, "frontier", "-", "-o", Folder).Status);
        Assert.Equal(["point-1.csv", "point-of-view.csv"], Directory.GetFiles(Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void AReportWithRecordsIsItsOwnersAlone()
    {
        string page = Write("page.html", "anyone's");
        Pipe(Graph, "solve", "-", "--report", page, "--records", Write("records.csv", "id,name\na,Ann\nb,Bo\nc,Cy\n"));
        Assert.True(OperatingSystem.IsWindows()
            || File.GetUnixFileMode(page) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    private async Task<(int Status, string Error)> Shell(string script)
    {
        Write("g.csv", Graph);
        string tool = $"faircut() {{ dotnet '{Path.Combine(AppContext.BaseDirectory, "FairCut.Cli.dll")}' \"$@\"; }}";
        var start = new ProcessStartInfo(Places.Program("bash"), ["-c", $"{tool}; {script}"])
        {
            WorkingDirectory = Folder,
            RedirectStandardError = true
        };
        using var shell = Process.Start(start)!;
        string error = await shell.StandardError.ReadToEndAsync(Places.Cancellation);
        await shell.WaitForExitAsync(Places.Cancellation);
        return (shell.ExitCode, error);
    }
}
