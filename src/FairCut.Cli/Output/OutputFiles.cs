namespace FairCut.Cli.Output;

/// <summary>
/// Writes files so that nothing is lost: each path is checked before the work starts, and is replaced only by a complete file.
/// The path - is standard output.
/// </summary>
internal sealed class OutputFiles(Terminal terminal) : IDisposable
{
    // Pipes and devices cannot be replaced, so they are opened once and written to directly.
    private readonly Dictionary<string, Stream> streams = [];

    public bool UsesStandardOutput { get; private set; }

    /// <summary>Refuses an output that is one of the inputs, under any name.</summary>
    public void Protect(IEnumerable<string?> inputs, IEnumerable<string?> outputs)
    {
        var kept = new List<FileIdentity>();
        foreach (string? input in inputs)
        {
            if (input is not null && (input == "-" ? terminal.InputFile : FileIdentity.Of(input)) is { } file)
            {
                kept.Add(file);
            }
        }

        if (terminal.OutputFile is { } redirected && kept.Contains(redirected))
        {
            throw CommandException.Usage("standard output goes to an input, and writing to it would destroy it");
        }

        if (outputs.FirstOrDefault(path =>
            path is not (null or "-") && FileIdentity.Of(path) is { } file && kept.Contains(file)) is { } clash)
        {
            throw CommandException.Usage($"'{clash}' is an input, and writing to it would destroy it");
        }
    }

    /// <summary>Checks that each output can be written, and that no two are one file.</summary>
    public void Claim(IEnumerable<string?> outputs)
    {
        var claimed = new HashSet<(FileIdentity? Known, string Name)>();
        foreach (string path in outputs.OfType<string>())
        {
            string target = path == "-" ? path
                : path.Length > 0 ? Resolve(path)
                : throw CommandException.Usage("the name of an output is empty");
            if (!claimed.Add(PlaceOf(target)) && !IsDevice(target))
            {
                throw CommandException.Usage($"two outputs would both be written to '{path}'");
            }

            if (path == "-")
            {
                UsesStandardOutput = true;
            }
            else if (!streams.ContainsKey(path))
            {
                Guarded(path, () => Probe(path, target));
            }
        }
    }

    public void Write(string? path, Action<Stream> write)
    {
        if (path is null)
        {
            return;
        }

        if ((path == "-" ? terminal.Output : streams.GetValueOrDefault(path)) is { } direct)
        {
            WriteTo(direct, path, write);
        }
        else
        {
            Guarded(path, () => Replace(Resolve(path), write));
        }
    }

    /// <summary>Writes to a stream that is open already. A failure calls it by the given name.</summary>
    public static void WriteTo(Stream stream, string name, Action<Stream> write) => Guarded(name, () =>
    {
        write(stream);
        stream.Flush();
    });

    public void Dispose()
    {
        foreach (var stream in streams.Values)
        {
            stream.Dispose();
        }
    }

    // A file that does not exist yet is known by its folder and its name there.
    private (FileIdentity? Known, string Name) PlaceOf(string target)
    {
        if ((target == "-" ? terminal.OutputFile : FileIdentity.Of(target)) is { } file)
        {
            return (file, "");
        }

        string name = OperatingSystem.IsLinux() ? Path.GetFileName(target) : Path.GetFileName(target).ToUpperInvariant();
        return FileIdentity.Of(Path.GetDirectoryName(target) ?? "") is { } folder ? (folder, name) : (null, target);
    }

    private static bool IsDevice(string target) =>
        (target.StartsWith("/dev/", StringComparison.Ordinal) && !target.StartsWith("/dev/shm/", StringComparison.Ordinal))
            || target.StartsWith("/proc/", StringComparison.Ordinal);

    private static string Resolve(string path) =>
        new FileInfo(path) is var file && !IsDevice(file.FullName) && file.LinkTarget is not null
            ? file.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : file.FullName;

    private static string TemporaryBeside(string target) =>
        Path.Combine(
            Path.GetDirectoryName(target) ?? "", $".faircut-{Environment.ProcessId}-{Environment.CurrentManagedThreadId}.tmp");

    private static void Replace(string target, Action<Stream> write)
    {
        string temporary = TemporaryBeside(target);
        try
        {
            using (var stream = new FileStream(temporary, FileMode.Create, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    private static void Guarded(string path, Action action)
    {
        try
        {
            action();
        }
        catch (ArgumentOutOfRangeException failure) when (failure.ParamName == "value")
        {
            // This is how .NET reports a file that passes the limit on its size.
            throw CommandException.Input($"cannot write '{path}': the file is larger than is allowed here");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string cause = Directory.Exists(path) ? "it is a folder"
                : failure is DirectoryNotFoundException or FileNotFoundException ? "its folder does not exist or takes no files"
                : failure is UnauthorizedAccessException ? "permission is denied"
                : failure.Message;
            throw CommandException.Input($"cannot write '{path}': {cause}");
        }
    }

    private void Probe(string path, string target)
    {
        var existing = Path.Exists(target)
            ? new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0)
            : null;
        if (existing is not null && (IsDevice(target) || !existing.CanSeek))
        {
            streams.Add(path, existing);
            return;
        }

        existing?.Dispose();
        File.Create(TemporaryBeside(target), 0, FileOptions.DeleteOnClose).Dispose();
    }
}
