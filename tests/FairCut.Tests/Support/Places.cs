namespace FairCut.Tests.Support;

/// <summary>Where tests find the repository, the real graphs and outside programs.</summary>
internal static class Places
{
    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static string Example(string name) => Path.Combine(Repository, "examples", name);

    public static string Fixture(string name) => Path.Combine(Repository, "tests", "FairCut.Tests", "Fixtures", name);

    /// <summary>Skips the test unless FAIRCUT_DATA names the folder of real graphs.</summary>
    public static string Data(string name)
    {
        string? folder = Environment.GetEnvironmentVariable("FAIRCUT_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(folder), "FAIRCUT_DATA does not name the folder of real graphs.");
        return Path.Combine(folder!, name);
    }

    /// <summary>Skips the test unless the program is on the PATH.</summary>
    public static string Program(string name)
    {
        string? path = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"{name} is not installed.");
        return path!;
    }

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "FairCut.slnx")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);
}
