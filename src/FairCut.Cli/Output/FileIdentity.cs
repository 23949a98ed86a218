using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace FairCut.Cli.Output;

/// <summary>Which file a name or an open stream leads to, whatever links, mounts or letter case lie between.</summary>
internal readonly partial record struct FileIdentity(long Device, long Index)
{
    private const int TypeMask = 0xF000, RegularFile = 0x8000, Folder = 0x4000;

    /// <summary>Null if there is nothing at the path, or only a pipe or a device, which hold nothing to lose.</summary>
    public static FileIdentity? Of(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            return Stat(path, out var status) == 0 ? From(status) : null;
        }

        // With no access asked for, this opens folders and files that are in use too.
        const int ShareAll = 7, OpenExisting = 3, BackupSemantics = 0x02000000;
        using var handle = CreateFile(path, access: 0, ShareAll, security: 0, OpenExisting, BackupSemantics, template: 0);
        return OfWindowsHandle(handle.DangerousGetHandle());
    }

    /// <summary>The file behind standard input (0) or output (1), if the shell redirected it.</summary>
    public static FileIdentity? OfStandardStream(int descriptor)
    {
        const int WindowsInput = -10;
        if (OperatingSystem.IsWindows())
        {
            return OfWindowsHandle(GetStdHandle(WindowsInput - descriptor));
        }

        return FStat(descriptor, out var status) == 0 ? From(status) : null;
    }

    private static FileIdentity? From(UnixStatus status) =>
        (status.Mode & TypeMask) is RegularFile or Folder ? new FileIdentity(status.Device, status.Inode) : null;

    private static FileIdentity? OfWindowsHandle(nint handle)
    {
        const int Disk = 1;
        return GetFileType(handle) == Disk && GetFileInformationByHandle(handle, out var status) != 0
            ? new FileIdentity(status.Volume, ((long)status.IndexHigh << 32) | status.IndexLow)
            : null;
    }

    // .NET has no public call for this. Its own shim gives one layout on every Unix, where the C library's differ.
    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_Stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, out UnixStatus status);

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_FStat")]
    private static partial int FStat(nint descriptor, out UnixStatus status);

    [LibraryImport("kernel32", EntryPoint = "CreateFileW", StringMarshalling = StringMarshalling.Utf16)]
    private static partial SafeFileHandle CreateFile(
        string path, int access, int share, nint security, int creation, int flags, nint template);

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int stream);

    [LibraryImport("kernel32")]
    private static partial int GetFileType(nint handle);

    [LibraryImport("kernel32")]
    private static partial int GetFileInformationByHandle(nint handle, out WindowsStatus status);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct UnixStatus
    {
        [FieldOffset(4)]
        public int Mode;

        [FieldOffset(88)]
        public long Device;

        [FieldOffset(104)]
        public long Inode;
    }

    [StructLayout(LayoutKind.Explicit, Size = 52)]
    private struct WindowsStatus
    {
        [FieldOffset(28)]
        public uint Volume;

        [FieldOffset(44)]
        public uint IndexHigh;

        [FieldOffset(48)]
        public uint IndexLow;
    }
}
