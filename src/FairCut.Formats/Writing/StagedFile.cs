namespace FairCut.Formats.Writing;

/// <summary>
/// The next content of a file, which waits beside it under a name of its own. It is locked while its run lives, so a
/// later
/// run can tell what a killed one has left.
/// </summary>
internal sealed class StagedFile : IDisposable
{
    private const string Prefix = ".faircut-", Suffix = ".tmp";
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    /// <summary>A file is made and then locked, so an empty one this young may belong to a living run.</summary>
    private static readonly TimeSpan Newborn = TimeSpan.FromSeconds(10);

    private readonly string target;
    private readonly string backup;
    private readonly FileStream? content;
    private bool isInPlace;

    private StagedFile(string target, FileStream? content)
    {
        this.target = target;
        this.content = content;
        backup = NameBeside(target);
    }

    public Stream Content => content ?? Stream.Null;

    /// <summary>
    /// A private file is its owner's alone from the start. Any other gets the mode of the file that it replaces.
    /// </summary>
    public static StagedFile For(string target, bool isPrivate)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (OperatingSystem.IsWindows())
        {
            options.Share = FileShare.Delete;
            return new StagedFile(target, new FileStream(NameBeside(target), options));
        }

        UnixFileMode? mode = isPrivate ? OwnerOnly : File.Exists(target) ? File.GetUnixFileMode(target) : null;
        options.Share = FileShare.None;
        options.UnixCreateMode = mode;
        var content = new FileStream(NameBeside(target), options);
        if (mode is { } exact)
        {
            File.SetUnixFileMode(content.SafeFileHandle, exact);
        }

        return new StagedFile(target, content);
    }

    public static StagedFile Removing(string target) => new(target, content: null);

    /// <summary>Deletes what runs that were killed have staged in a folder.</summary>
    public static void Sweep(string folder)
    {
        var hiddenToo = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
        foreach (var file in new DirectoryInfo(folder).EnumerateFiles($"{Prefix}*{Suffix}", hiddenToo))
        {
            try
            {
                if (file.Length > 0 || DateTime.UtcNow - file.LastWriteTimeUtc > Newborn)
                {
                    new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.None, 0,
                        FileOptions.DeleteOnClose).Dispose();
                }
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // It is locked, or another user's.
            }
        }
    }

    public void Seal() => content?.Flush(flushToDisk: true);

    /// <summary>The earlier file is kept until this is disposed of.</summary>
    public void PutInPlace()
    {
        // Windows replaces no file by an open one.
        if (OperatingSystem.IsWindows())
        {
            content?.Dispose();
        }

        if (content is null)
        {
            File.Move(target, backup);
        }
        else if (File.Exists(target))
        {
            File.Replace(content.Name, target, backup);
        }
        else
        {
            File.Move(content.Name, target, overwrite: true);
        }

        isInPlace = true;
        content?.Dispose();
    }

    public void TakeBack()
    {
        if (isInPlace && File.Exists(backup))
        {
            File.Move(backup, target, overwrite: true);
        }
        else if (isInPlace)
        {
            File.Delete(target);
        }
    }

    public void Dispose()
    {
        content?.Dispose();
        foreach (string path in new[] { content?.Name, backup }.Where(File.Exists).OfType<string>())
        {
            File.Delete(path);
        }
    }

    // Process ids repeat across containers that share a volume, so the name is random.
    private static string NameBeside(string target) =>
        Path.Combine(Path.GetDirectoryName(target) ?? "", $"{Prefix}{Guid.NewGuid():N}{Suffix}");
}
