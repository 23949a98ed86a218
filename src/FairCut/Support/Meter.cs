namespace FairCut.Support;

/// <summary>
/// Counts work, in arcs or cells read. Unlike time, that is the same on every run and any number of threads.
/// </summary>
internal sealed class Meter
{
    private long work;

    public long Work => Volatile.Read(ref work);

    public void Add(long amount) => Interlocked.Add(ref work, amount);
}
