using System.IO.Compression;
using FairCut.Support;

namespace FairCut.Formats.Bytes;

/// <summary>What a zip archive holds: a workbook, a SciPy matrix, or one file of any other kind.</summary>
internal static class Zip
{
    public static ZipArchive Open(Stream file)
    {
        ZipArchive archive;
        long expanded;
        try
        {
            archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            expanded = archive.Entries.Sum(entry => Math.Clamp(entry.Length, 0, 1L << 40));
        }
        catch (Exception failure) when (failure is InvalidDataException or ArgumentException)
        {
            throw new InvalidDataException("the zip archive is damaged or cut short", failure);
        }

        Limits.RefuseExpansion(file.Length, expanded);
        return archive;
    }

    public static bool IsWorkbook(ZipArchive archive) =>
        archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase))
        && archive.GetEntry("[Content_Types].xml") is not null;

    /// <summary>The only file, not counting what macOS adds.</summary>
    public static ZipArchiveEntry OnlyFile(ZipArchive archive)
    {
        if (archive.GetEntry("mimetype") is not null || archive.GetEntry("[Content_Types].xml") is not null)
        {
            throw OtherKinds.Refusal(
                archive.GetEntry("mimetype") is null ? "an Office document other than a workbook" : "an OpenDocument file");
        }

        var files = archive.Entries
            .Where(entry => entry.Name is [not '.', ..] && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal))
            .ToList();
        return files is [var only]
            ? only
            : throw new InvalidDataException(
                $"it is a zip archive of {files.Count} files, {Input.ShowAll(files.Select(entry => entry.FullName))}; "
                + "unpack the one to read");
    }

    /// <summary>An entry's bytes. The runtime does not check them, so their checksum is compared here.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Expand(ZipArchiveEntry entry)
    {
        using var stream = entry.IsEncrypted ? throw OtherKinds.Refusal("an encrypted zip archive", "unpack it first") : entry.Open();
        var checksum = new System.IO.Hashing.Crc32();
        foreach (var chunk in ChunkStream.ChunksOf(stream))
        {
            checksum.Append(chunk.Span);
            yield return chunk;
        }

        if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw new InvalidDataException("the zip archive is damaged: its checksum does not match");
        }
    }
}
