using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairCut.Support;

/// <summary>
/// Makes the arrays that grow with the graph. On Linux it asks for huge pages behind a large one, as NumPy does:
/// filling it then takes one page fault for every 2 MB and not 512, and reading it at random seldom misses the TLB.
/// </summary>
internal static class Arrays
{
    private const long HugePageBytes = 1 << 21;
    private const int AdviseHugePages = 14;

    public static T[] Zeroed<T>(long length)
        where T : unmanaged => OnHugePages(new T[length]);

    /// <summary>Its items are arbitrary until they are written. Pages that are never written take no memory.</summary>
    public static T[] Unset<T>(int length)
        where T : unmanaged => OnHugePages(GC.AllocateUninitializedArray<T>(length));

    public static T[] CopyOf<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        var copy = Unset<T>(items.Length);
        items.CopyTo(copy);
        return copy;
    }

    public static T[] Concat<T>(T[][] parts)
        where T : unmanaged
    {
        if (parts is [var only])
        {
            return only;
        }

        var whole = Unset<T>(parts.Sum(part => part.Length));
        for (int index = 0, filled = 0; index < parts.Length; filled += parts[index++].Length)
        {
            parts[index].CopyTo(whole, filled);
        }

        return whole;
    }

    // The advice changes no content, so it does no harm if it is refused or if the array moves.
    private static unsafe T[] OnHugePages<T>(T[] array)
        where T : unmanaged
    {
        long bytes = (long)array.Length * sizeof(T);
        if (bytes >= HugePageBytes && OperatingSystem.IsLinux())
        {
            long start = (long)Unsafe.AsPointer(ref array[0]), firstPage = start & -HugePageBytes;
            _ = Advise((nint)firstPage, (nint)(start + bytes - firstPage), AdviseHugePages);
        }

        return array;
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nint bytes, int advice);
}
