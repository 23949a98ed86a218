namespace FairCut.Support;

/// <summary>Lets the jobs of a parallel loop take one short step each in the order of their indexes. Every job must pass, or the later ones wait for ever.</summary>
internal sealed class OrderedSection
{
    private volatile int next;

    /// <summary>Jobs start in order and take about equally long, so the wait is too short to sleep through.</summary>
    public void Pass(int index, Action step)
    {
        for (var spin = default(SpinWait); next != index;)
        {
            spin.SpinOnce(sleep1Threshold: -1);
        }

        try
        {
            step();
        }
        finally
        {
            next = index + 1;
        }
    }
}
