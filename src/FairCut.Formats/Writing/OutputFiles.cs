using System.IO.Compression;
using FairCut.Formats.Writing;
using FairCut.Options;

namespace FairCut.Formats;

/// <summary>
/// The files of one run, which change together or not at all. Each is written beside its place, and
/// <see cref="Commit"/>
/// puts them all there. No input is ever replaced. A name that ends in .gz is packed.
/// </summary>
/// <param name="inputs">The files and folders that the run reads.</param>
public sealed class OutputFiles(params IEnumerable<string> inputs) : IDisposable
{
    /// <summary>The path that stands for standard input or output, where those are given.</summary>
    internal const string Standard = "-";

    private readonly HashSet<FileIdentity> kept =
        [.. inputs.SelectMany(WithParts).Select(FileIdentity.Of).OfType<FileIdentity>()];
    private readonly HashSet<(FileIdentity? Known, string Name)> places = [];
    private readonly HashSet<string> claimed = [];
    private readonly HashSet<string> swept = [];
    private readonly List<(string Path, StagedFile File)> staged = [];

    // Pipes and devices cannot be replaced, so they are opened once and written to directly.
    private readonly Dictionary<string, Stream> devices = [];
    private (Stream Stream, FileIdentity? File)? standardOutput;
    private string? madeFolder;

    internal bool UsesStandardOutput => standardOutput is not null && claimed.Contains(Standard);

    /// <summary>The form that a table of this name has: by its extension, before any .gz, and else CSV.</summary>
    /// <exception cref="ArgumentException">The name is that of a form which is not written.</exception>
    public static LabelFormat FormatOf(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Path.GetExtension(IsPacked(path) ? path[..^3] : path).ToLowerInvariant() switch
        {
            ".parquet" or ".pq" => LabelFormat.Parquet,
            ".json" => LabelFormat.Json,
            ".tsv" or ".tab" => LabelFormat.Tsv,
            (".xlsx" or ".xls" or ".ods" or ".zip" or ".bz2" or ".xz" or ".zst" or ".jsonl" or ".ndjson" or ".feather" or ".arrow"
                or ".npy" or ".npz" or ".h5" or ".pkl" or ".xml" or ".html") and var other =>
                throw new OptionException($"a table cannot be written as {other}; use .csv, .tsv, .parquet or .json"),
            _ => LabelFormat.Csv,
        };
    }

    /// <summary>Checks, before any work, that a file can be written.</summary>
    /// <exception cref="ArgumentException">It is an input, or another output.</exception>
    /// <exception cref="IOException">It cannot be written.</exception>
    public void Claim(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        bool isStandard = path == Standard && standardOutput is not null;
        string target = isStandard ? path : path.Length > 0
            ? Resolve(path)
            : throw new OptionException("the name of an output is empty");
        if (!isStandard && WithFolders(target).Select(FileIdentity.Of).OfType<FileIdentity>().Any(kept.Contains))
        {
            throw new OptionException($"'{path}' is an input or a part of one, and writing to it would destroy it");
        }

        if (!places.Add(isStandard && standardOutput!.Value.File is { } file ? (file, "") : PlaceOf(target))
            && !IsDevice(target))
        {
            throw new OptionException($"two outputs would both be written to '{path}'");
        }

        if (claimed.Add(path) && !isStandard)
        {
            Guarded(path, () => Probe(path, target));
        }
    }

    /// <summary>Writes a file's next content.</summary>
    /// <param name="path">Where it will be.</param>
    /// <param name="write">Writes it.</param>
    /// <param name="isPrivate">Whether only its owner may read it, on systems that have Unix file modes.</param>
    /// <exception cref="IOException">It cannot be written.</exception>
    public void Write(string path, Action<Stream> write, bool isPrivate = false)
    {
        if (!claimed.Contains(path))
        {
            Claim(path);
        }

        Guarded(path, () =>
        {
            var direct = path == Standard ? standardOutput?.Stream : devices.GetValueOrDefault(path);
            var file = direct is null ? StagedFile.For(Resolve(path), isPrivate) : null;
            staged.AddRange(file is null ? [] : [(path, file)]);
            WritePacked(direct ?? file!.Content, path, write);
            file?.Seal();
        });
    }

    /// <summary>
    /// Puts all files in place or, if one cannot be, none. The first that was written goes last, so a run that is
    /// killed
    /// in that instant leaves it as it was: write first the file that the next run starts from.
    /// </summary>
    /// <exception cref="IOException">A file cannot be replaced.</exception>
    public void Commit()
    {
        try
        {
            foreach (var (path, file) in Enumerable.Reverse(staged))
            {
                Guarded(path, file.PutInPlace);
            }

            madeFolder = null;
        }
        catch (IOException)
        {
            staged.ForEach(output => output.File.TakeBack());
            throw;
        }
        finally
        {
            Discard();
        }
    }

    /// <summary>Discards what was not committed.</summary>
    public void Dispose()
    {
        Discard();
        foreach (var device in devices.Values)
        {
            device.Dispose();
        }

        if (Directory.Exists(madeFolder) && !Directory.EnumerateFileSystemEntries(madeFolder).Any())
        {
            Directory.Delete(madeFolder);
        }
    }

    /// <summary>Gives a failure to write the output's name and a plain cause.</summary>
    internal static void Guarded(string path, Action action)
    {
        try
        {
            action();
        }
        catch (ArgumentOutOfRangeException failure) when (failure.ParamName == "value")
        {
            // This is how .NET reports a file that passes the limit on its size.
            throw new IOException($"cannot write '{path}': the file is larger than is allowed here", failure);
        }
        catch (Exception failure) when (failure is DirectoryNotFoundException or FileNotFoundException)
        {
            throw new DirectoryNotFoundException(
                $"cannot write '{path}': its folder does not exist or takes no files", failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string cause = Directory.Exists(path) ? "it is a folder" : failure is IOException
                ? failure.Message
                : "permission is denied";
            throw new IOException($"cannot write '{path}': {cause}", failure);
        }
    }

    internal static void WritePacked(Stream stream, string name, Action<Stream> write)
    {
        using (var packed = IsPacked(name) ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true) : null)
        {
            write(packed ?? stream);
        }

        stream.Flush();
    }

    /// <summary>
    /// From here on, the path - is standard output. The files are those that the shell has put behind the streams.
    /// </summary>
    internal void UseStandardStreams(Stream output, FileIdentity? outputFile, FileIdentity? inputFile)
    {
        standardOutput = (output, outputFile);
        kept.UnionWith(inputFile is { } read ? [read] : []);
        if (outputFile is { } written && kept.Contains(written))
        {
            throw new OptionException("standard output goes to an input, and writing to it would destroy it");
        }
    }

    /// <summary>Makes a folder for outputs, which goes again unless they are committed.</summary>
    internal void MakeFolder(string path) => Guarded(path, () =>
    {
        madeFolder = Directory.Exists(path) ? null : path;
        Directory.CreateDirectory(path);
    });

    /// <summary>Has the commit take away a file of an earlier run.</summary>
    internal void Remove(string path)
    {
        if (!claimed.Contains(path))
        {
            Claim(path);
        }

        staged.Add((path, StagedFile.Removing(Path.GetFullPath(path))));
    }

    private static bool IsPacked(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<string> WithParts(string input) =>
        Directory.Exists(input) ? [input, .. Directory.EnumerateFiles(input, "*.parquet", SearchOption.AllDirectories)]
            : [input];

    private static IEnumerable<string> WithFolders(string path) =>
        Path.GetDirectoryName(path) is { } folder ? WithFolders(folder).Prepend(path) : [path];

    // A file that does not exist yet is known by its folder and its name there.
    private static (FileIdentity? Known, string Name) PlaceOf(string target)
    {
        if (FileIdentity.Of(target) is { } file)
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

    private void Probe(string path, string target)
    {
        var existing = Path.Exists(target)
            ? new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0)
            : null;
        if (existing is not null && (IsDevice(target) || !existing.CanSeek))
        {
            devices.Add(path, existing);
            return;
        }

        existing?.Dispose();
        StagedFile.For(target, isPrivate: true).Dispose();
        if (Path.GetDirectoryName(target) is { } folder && swept.Add(folder))
        {
            StagedFile.Sweep(folder);
        }
    }

    private void Discard()
    {
        staged.ForEach(output => output.File.Dispose());
        staged.Clear();
    }
}
