namespace FairCut.Support;

/// <summary>
/// Hands out the indexes of a parallel loop. Each worker starts on a share of its own and then helps with the others.
/// So it streams through memory, and finds in its own cache what it left there in the loop before.
/// </summary>
internal sealed class JobQueue(int first, int end, int shares)
{
    /// <summary>Keeps each share's counter on a cache line of its own.</summary>
    private const int Spacing = 32;

    private readonly int[] taken = new int[Spacing * (shares + 1)];

    /// <summary>Runs <c>job(index, worker)</c> until no index is left.</summary>
    public void Drain(int worker, Action<int, int> job)
    {
        for (int turn = 0; turn < shares; turn++)
        {
            int share = (worker + turn) % shares, start = StartOf(share), length = StartOf(share + 1) - start;
            for (int step; (step = Interlocked.Increment(ref taken[Spacing * (share + 1)]) - 1) < length;)
            {
                job(start + step, worker);
            }
        }
    }

    private int StartOf(int share) => first + (int)((long)(end - first) * share / shares);
}
