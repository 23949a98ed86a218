using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace FairCut.Formats.Writing;

/// <summary>Which file a name or an open stream leads to, whatever links, mounts or letter case lie between.</summary>
/// <remarks>.NET has no call for this, so each system is asked through its own public interface.</remarks>
internal readonly partial record struct FileIdentity(long Device, long Index)
{
    /// <summary>Null if there is nothing at the path, or only a pipe or a device, which hold nothing to lose.</summary>
    public static FileIdentity? Of(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            // With no access asked for, this opens folders and files that are in use too.
            const int ShareAll = 7, OpenExisting = 3, BackupSemantics = 0x02000000;
            using var handle = CreateFile(path, access: 0, ShareAll, security: 0, OpenExisting, BackupSemantics,
                template: 0);
            return OfWindowsHandle(handle.DangerousGetHandle());
        }

        const int WorkingFolder = -100;
        return OperatingSystem.IsLinux() ? OnLinux(WorkingFolder, path) : Stat(path, out var status) == 0
            ? From(status)
            : null;
    }

    /// <summary>The file behind standard input (0) or output (1), if the shell redirected it.</summary>
    public static FileIdentity? OfStandardStream(int descriptor)
    {
        const int WindowsInput = -10;
        if (OperatingSystem.IsWindows())
        {
            return OfWindowsHandle(GetStdHandle(WindowsInput - descriptor));
        }

        return OperatingSystem.IsLinux() ? OnLinux(descriptor, path: null) : FStat(descriptor, out var status) == 0
            ? From(status)
            : null;
    }

    // Without a path, it is the descriptor's own file.
    private static FileIdentity? OnLinux(int descriptor, string? path)
    {
        const int EmptyPath = 0x1000, TypeAndInode = 0x101;
        bool exists = Statx(descriptor, path ?? "", path is null ? EmptyPath : 0, TypeAndInode, out var status) == 0;
        return exists && HoldsData(status.Mode) ? new FileIdentity(status.Device, status.Inode) : null;
    }

    private static FileIdentity? From(MacStatus status) =>
        HoldsData(status.Mode) ? new FileIdentity(status.Device, status.Inode) : null;

    private static bool HoldsData(int mode)
    {
        const int TypeMask = 0xF000, RegularFile = 0x8000, Folder = 0x4000;
        return (mode & TypeMask) is RegularFile or Folder;
    }

    private static FileIdentity? OfWindowsHandle(nint handle)
    {
        const int Disk = 1;
        return GetFileType(handle) == Disk && GetFileInformationByHandle(handle, out var status) != 0
            ? new FileIdentity(status.Volume, ((long)status.IndexHigh << 32) | status.IndexLow)
            : null;
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int descriptor, string path, int flags, uint wanted, out LinuxStatus status);

    [LibraryImport("libc", EntryPoint = "stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, out MacStatus status);

    [LibraryImport("libc", EntryPoint = "fstat")]
    private static partial int FStat(int descriptor, out MacStatus status);

    [LibraryImport("kernel32", EntryPoint = "CreateFileW", StringMarshalling = StringMarshalling.Utf16)]
    private static partial SafeFileHandle CreateFile(
        string path, int access, int share, nint security, int creation, int flags, nint template);

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int stream);

    [LibraryImport("kernel32")]
    private static partial int GetFileType(nint handle);

    [LibraryImport("kernel32")]
    private static partial int GetFileInformationByHandle(nint handle, out WindowsStatus status);

    /// <summary>struct statx, which is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct LinuxStatus
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public long Inode;

        [FieldOffset(136)]
        public long Device;
    }

    /// <summary>The start of struct stat on Apple silicon.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 144)]
    private struct MacStatus
    {
        public int Device;
        public ushort Mode;
        public ushort Links;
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
