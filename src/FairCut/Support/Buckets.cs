namespace FairCut.Support;

/// <summary>
/// A counting sort on several cores. The input is cut into lanes, and each lane has its own slots in every bucket.
/// So items keep their order, however many lanes there are.
/// </summary>
internal sealed class Buckets
{
    /// <summary>Each lane needs a counter for every bucket.</summary>
    private const int MostLanes = 4;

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
        this.parts = parts;
        this.workers = workers;

        // Lanes take unequal times. Where counters are few beside the items, more lanes than cores even that out.
        int lanes = items < Tuning.SharedSortItems || workers.Count == 1 ? 1
            : items > (long)MostLanes * buckets ? MostLanes
            : workers.Count;
        cursors = new int[Math.Min(lanes, MostLanes)][];
        workers.For(cursors.Length, (lane, _) => count(StartOf(lane), StartOf(lane + 1), cursors[lane] = Arrays.Zeroed<int>(buckets)));

        int[] sums = workers.RunningSums(buckets, CountIn), offsets = Offsets = Arrays.Unset<int>(buckets + 1);
        offsets[buckets] = sums[^1];
        workers.Pass(buckets, sums, (start, end, slots) =>
        {
            for (int bucket = start, next = slots.First; bucket < end; bucket++)
            {
                offsets[bucket] = next;
                foreach (int[] cursor in cursors)
                {
                    (cursor[bucket], next) = (next, next + cursor[bucket]);
                }
            }
        });
    }

    /// <summary>
    /// Goes through the parts from <paramref name="start"/> to before <paramref name="end"/>, with a number for each
    /// bucket.
    /// </summary>
    public delegate void Lane(int start, int end, int[] numbers);

    /// <summary>Where each bucket starts, and then where the last one ends.</summary>
    public int[] Offsets { get; }

    /// <param name="place">Puts each item at its bucket's cursor, and moves that on by one.</param>
    public void Fill(Lane place) =>
        workers.For(cursors.Length, (lane, _) => place(StartOf(lane), StartOf(lane + 1), cursors[lane]));

    private int CountIn(int start, int end)
    {
        int items = 0;
        foreach (int[] counts in cursors)
        {
            foreach (int count in counts.AsSpan(start..end))
            {
                items += count;
            }
        }

        return items;
    }

    private int StartOf(int lane) => (int)((long)parts * lane / cursors.Length);
}
