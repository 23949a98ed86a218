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

    public void Claim(string?[] outputs, string?[] inputs)
    {
        var claimed = new HashSet<string>();
        foreach (string? path in outputs)
        {
            if (path is null)
            {
                continue;
            }

            string target = path == "-" ? path : path.Length > 0 ? Resolve(path) : throw CommandException.Usage("the name of an output is empty");
            if (!claimed.Add(target) && !IsDevice(target))
            {
                throw CommandException.Usage($"two outputs would both be written to '{path}'");
            }

            if (Array.Exists(inputs, input => File.Exists(input) && Resolve(input) == target))
            {
                throw CommandException.Usage($"'{path}' is an input, and writing to it would destroy it");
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
            write(direct);
            direct.Flush();
            return;
        }

        Guarded(path, () => Replace(Resolve(path), write));
    }

    public void Dispose()
    {
        foreach (var stream in streams.Values)
        {
            stream.Dispose();
        }
    }

    private static bool IsDevice(string target) =>
        (target.StartsWith("/dev/", StringComparison.Ordinal) && !target.StartsWith("/dev/shm/", StringComparison.Ordinal)) || target.StartsWith("/proc/", StringComparison.Ordinal);

    private static string Resolve(string path) =>
        new FileInfo(path) is var file && !IsDevice(file.FullName) && file.LinkTarget is not null ? file.ResolveLinkTarget(returnFinalTarget: true)!.FullName : file.FullName;

    private static string TemporaryBeside(string target) => Path.Combine(Path.GetDirectoryName(target) ?? "", $".faircut-{Environment.ProcessId}-{Environment.CurrentManagedThreadId}.tmp");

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
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string cause = Directory.Exists(path) ? "it is a folder"
                : failure is DirectoryNotFoundException or FileNotFoundException ? "its folder does not exist or takes no files"
                : failure is UnauthorizedAccessException ? "permission is denied"
                : failure.Message;
            throw new CommandException(ExitStatus.BadInput, $"cannot write '{path}': {cause}");
        }
    }

    private void Probe(string path, string target)
    {
        var existing = Path.Exists(target) ? new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0) : null;
        if (existing is not null && (IsDevice(target) || !existing.CanSeek))
        {
            streams.Add(path, existing);
            return;
        }

        existing?.Dispose();
        File.Create(TemporaryBeside(target), 0, FileOptions.DeleteOnClose).Dispose();
    }
}
