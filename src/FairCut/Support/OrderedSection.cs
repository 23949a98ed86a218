namespace FairCut.Support;

/// <summary>
/// Takes one short step for each job of a parallel loop, in the order of their indexes. A job that ends out of turn does not wait,
/// but leaves its step to the one that catches up with it. Every job must pass, or later ones wait for ever.
/// </summary>
internal sealed class OrderedSection(int jobs, Action<int> step)
{
    /// <summary>Jobs keep their results until their steps are taken, so this bounds the memory.</summary>
    private const int MostAhead = 32;

    private readonly bool[] hasPassed = new bool[jobs];
    private volatile int next;

    /// <summary>Holds a job back while it is too far ahead of the steps.</summary>
    public void WaitToStart(int index)
    {
        for (var spin = default(SpinWait); index - next > MostAhead;)
        {
            spin.SpinOnce(sleep1Threshold: -1);
        }
    }

    /// <summary>Returns the jobs whose steps this call took.</summary>
    public (int First, int End) Pass(int index)
    {
        lock (hasPassed)
        {
            int first = next;
            hasPassed[index] = true;
            while (next < jobs && hasPassed[next])
            {
                step(next++);
            }

            return (first, next);
        }
    }
}
