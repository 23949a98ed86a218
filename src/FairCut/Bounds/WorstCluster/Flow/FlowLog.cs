using System.Runtime.InteropServices;

namespace FairCut.Bounds.WorstCluster.Flow;

/// <summary>
/// The flow that was pushed since each mark, so that it can be taken back. Long paths use the same arcs again and again,
/// so entries since the last mark are merged now and then, which keeps them in proportion to the network.
/// </summary>
internal sealed class FlowLog(int mergeAbove)
{
    private readonly List<(Step Step, long Amount)> entries = [];

    // Negative until the first mark, before which nothing is ever taken back.
    private int lastMark = -1;

    public int Mark() => lastMark = entries.Count;

    public void Add(Step step, long amount)
    {
        if (lastMark < 0)
        {
            return;
        }

        entries.Add((step, amount));
        if (entries.Count - lastMark > mergeAbove)
        {
            var merged = entries.Skip(lastMark).AggregateBy(entry => entry.Step, 0L, (sum, entry) => sum + entry.Amount).ToList();
            CollectionsMarshal.SetCount(entries, lastMark);
            entries.AddRange(merged.Select(entry => (entry.Key, entry.Value)));
            mergeAbove = Math.Max(mergeAbove, 4 * merged.Count);
        }
    }

    public void CopyFrom(FlowLog other)
    {
        entries.Clear();
        entries.AddRange(other.entries);
        lastMark = other.lastMark;
    }

    public ReadOnlySpan<(Step Step, long Amount)> Since(int mark) => CollectionsMarshal.AsSpan(entries)[mark..];

    /// <summary>Removes the entries since a mark. They stay readable until the next <see cref="Add"/>.</summary>
    public ReadOnlySpan<(Step Step, long Amount)> TakeSince(int mark)
    {
        var taken = Since(mark);
        CollectionsMarshal.SetCount(entries, lastMark = mark);
        return taken;
    }
}
