using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairCut.Support;

/// <summary>
/// Makes the arrays that grow with the graph. On Linux it asks for huge pages behind a large one, as NumPy does:
/// filling it then takes one page fault for every 2 MB and not 512, and reading it at random seldom misses the TLB.
/// Such an array is pinned, since a collector that moved it would leave those pages behind.
/// </summary>
internal static class Arrays
{
    private const long HugePageBytes = 1 << 21;
    private const int AdviseHugePages = 14;

    public static T[] Zeroed<T>(int length)
        where T : unmanaged => IsLarge<T>(length) ? OnHugePages(GC.AllocateArray<T>(length, pinned: true)) : new T[length];

    /// <summary>Its items are arbitrary until they are written. Pages that are never written take no memory.</summary>
    public static T[] Unset<T>(int length)
        where T : unmanaged =>
        IsLarge<T>(length) ? OnHugePages(GC.AllocateUninitializedArray<T>(length, pinned: true)) : GC.AllocateUninitializedArray<T>(length);

    public static T[] CopyOf<T>(T[] items, Workers? workers = null)
        where T : unmanaged => Padded(items, items.Length, items.Length, workers ?? Workers.Single);

    /// <summary>The first items of an array and then zeros. Most of the time goes into page faults, which the cores share.</summary>
    public static T[] Padded<T>(T[] items, int count, int length, Workers workers)
        where T : unmanaged
    {
        var padded = Unset<T>(length);
        workers.Pass(length, (start, end) =>
        {
            int copied = Math.Clamp(count, start, end);
            items.AsSpan(Math.Min(start, count), copied - start).CopyTo(padded.AsSpan(start));
            Array.Clear(padded, copied, end - copied);
        });
        return padded;
    }

    /// <summary>The largest of a floor and the items. LINQ's Max would wait for the JIT, which shows in a short run.</summary>
    public static T Largest<T>(T floor, ReadOnlySpan<T> items)
        where T : unmanaged, IComparisonOperators<T, T, bool>
    {
        var lanes = new Vector<T>(floor);
        int whole = items.Length - items.Length % Vector<T>.Count;
        for (int start = 0; start < whole; start += Vector<T>.Count)
        {
            lanes = Vector.Max(lanes, new Vector<T>(items[start..]));
        }

        for (int lane = 0; lane < Vector<T>.Count; lane++)
        {
            floor = lanes[lane] > floor ? lanes[lane] : floor;
        }

        foreach (var item in items[whole..])
        {
            floor = item > floor ? item : floor;
        }

        return floor;
    }

    private static bool IsLarge<T>(int length) => (long)length * Unsafe.SizeOf<T>() >= HugePageBytes && OperatingSystem.IsLinux();

    // The advice changes no content, so it does no harm if it is refused or reaches into a neighbour.
    private static unsafe T[] OnHugePages<T>(T[] pinned)
        where T : unmanaged
    {
        long start = (long)Unsafe.AsPointer(ref pinned[0]), firstPage = start & -HugePageBytes;
        _ = Advise((nint)firstPage, (nint)(start - firstPage + (long)pinned.Length * sizeof(T)), AdviseHugePages);
        return pinned;
    }

    [DllImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Advise(nint start, nint bytes, int advice);
}
