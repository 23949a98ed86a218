namespace FairCut.Support;

/// <summary>
/// A counting sort on several cores. The input is cut into lanes, and each lane has its own slots in every bucket.
/// So items keep their order, however many lanes there are.
/// </summary>
internal sealed class Buckets
{
    /// <summary>Each lane needs a counter for every bucket.</summary>
    private const int MostLanes = 4, LeastItems = 100_000;

    private readonly int parts;
    private readonly Workers workers;
    private readonly int[][] cursors;

    /// <param name="buckets">How many there are.</param>
    /// <param name="parts">The input is so many parts, which hold about equally many items.</param>
    /// <param name="items">About how many items there are in all.</param>
    /// <param name="workers">The cores.</param>
    /// <param name="count">Adds one to a bucket's counter for each of its items in a range of parts.</param>
    public Buckets(int buckets, int parts, long items, Workers workers, Lane count)
    {
        (this.parts, this.workers) = (parts, workers);
        cursors = new int[items < LeastItems ? 1 : Math.Min(workers.Count, MostLanes)][];
        for (int lane = 0; lane < cursors.Length; lane++)
        {
            cursors[lane] = Arrays.Zeroed<int>(buckets);
        }

        Fill(count);
        var offsets = Offsets = Arrays.Zeroed<int>(buckets + 1);
        for (int bucket = 0, next = 0; bucket < buckets; offsets[++bucket] = next)
        {
            foreach (int[] cursor in cursors)
            {
                (cursor[bucket], next) = (next, next + cursor[bucket]);
            }
        }
    }

    /// <summary>Goes through the parts from <paramref name="start"/> to before <paramref name="end"/>, with a number for each bucket.</summary>
    public delegate void Lane(int start, int end, int[] numbers);

    /// <summary>Where each bucket starts, and then where the last one ends.</summary>
    public int[] Offsets { get; }

    /// <param name="place">Puts each item at its bucket's cursor, and moves that on by one.</param>
    public void Fill(Lane place) => workers.For(cursors.Length, (lane, _) => place(StartOf(lane), StartOf(lane + 1), cursors[lane]));

    private int StartOf(int lane) => (int)((long)parts * lane / cursors.Length);
}
