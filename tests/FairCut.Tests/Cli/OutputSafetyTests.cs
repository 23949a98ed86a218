using System.Diagnostics;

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
    [InlineData("faircut solve g.csv > /dev/full")]
    public async Task AWriteThatFailsPartWayIsOneLineAndLeavesNoLitter(string script)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs /dev/full.");
        var (status, error) = await Shell(script);
        Assert.Matches("^faircut: cannot write [^\n]+\n$", error);
        Assert.Equal((1, PathOf("g.csv")), (status, Assert.Single(Directory.GetFiles(Folder))));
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
