using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace FairCut.Support;

/// <summary>Hints to the processor's cache. They change no result, and do nothing where .NET offers no such instruction.</summary>
internal static class Cache
{
    /// <summary>Starts loading an element without waiting for it. The address is never read, so any index is harmless.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Fetch<T>(T[] array, int index)
        where T : unmanaged
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array)) + index);
        }
    }
}
