using System.Collections.Concurrent;

namespace FairCut.Native;

/// <summary>The objects that a caller holds by number. Numbers are never used again, so a stale one finds nothing.</summary>
internal static class Handles
{
    private static readonly ConcurrentDictionary<long, object> Live = new();
    private static long last;

    public static long Add(object held)
    {
        long handle = Interlocked.Increment(ref last);
        Live[handle] = held;
        return handle;
    }

    public static T? Find<T>(long handle)
        where T : class => Live.GetValueOrDefault(handle) as T;

    public static object? Remove(long handle) => Live.TryRemove(handle, out object? held) ? held : null;
}
