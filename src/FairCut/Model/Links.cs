using System.Numerics;
using System.Runtime.CompilerServices;
using FairCut.Support;

namespace FairCut.Model;

/// <summary>The summed arcs from some nodes to one group of nodes.</summary>
internal struct Link
{
    public long Gain;
    public long Pull;
    public int Group;
}

/// <summary>
/// Sums arcs by the group at their far end: the inner loop of moves, annealing and contraction.
/// Work follows the arcs read, not the number of groups. One instance serves one thread.
/// </summary>
/// <param name="groups">How many there are.</param>
/// <param name="zeros">A table to use again, with a zero for each group.</param>
internal sealed class Links(int groups, int[]? zeros = null)
{
    private const int CachedGroups = 1 << 18;

    // Slot 0 stays zero and means "no link".
    private readonly int[] slotOf = zeros ?? Arrays.Zeroed<int>(groups);
    private readonly bool isLarge = groups > CachedGroups;
    private Link[] links = new Link[64];
    private int count;

    public ReadOnlySpan<Link> All => links.AsSpan(1, count);

    public ref readonly Link To(int group) => ref links[slotOf[group]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(NodeArcs arcs, int[] groupOf)
    {
        Reserve(arcs.Count);
        if (isLarge)
        {
            Prefetch(arcs.Targets, groupOf);
        }

        var (slots, sums, used) = (slotOf, links, count);
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            used = Sum(slots, sums, used, groupOf[arcs.Targets[arc]], arcs.Gain(arc), arcs.Pull(arc));
        }

        count = used;
    }

    /// <summary>Adds sums that were made elsewhere.</summary>
    public void Add(Link[] others)
    {
        Reserve(others.Length);
        foreach (ref readonly var link in others.AsSpan())
        {
            count = Sum(slotOf, links, count, link.Group, link.Gain, link.Pull);
        }
    }

    /// <summary>Adds only the arcs to nodes with the given label, and reads no other node's group.</summary>
    public void AddInside(NodeArcs arcs, int[] groupOf, int[] labels, int label)
    {
        Reserve(arcs.Count);
        var (slots, sums, used) = (slotOf, links, count);
        for (int start = 0; start < arcs.Count; start += 64)
        {
            ulong inside = 0;
            for (int arc = Math.Min(arcs.Count, start + 64) - 1; arc >= start; arc--)
            {
                inside = 2 * inside + (labels[arcs.Targets[arc]] == label ? 1UL : 0);
            }

            for (; inside != 0; inside &= inside - 1)
            {
                int arc = start + BitOperations.TrailingZeroCount(inside);
                used = Sum(slots, sums, used, groupOf[arcs.Targets[arc]], arcs.Gain(arc), arcs.Pull(arc));
            }
        }

        count = used;
    }

    public void Clear()
    {
        foreach (ref var link in links.AsSpan(1, count))
        {
            slotOf[link.Group] = 0;
            link = default;
        }

        count = 0;
    }

    // Whether a group is new is too random to predict, so it is arithmetic and not a branch. Returns how many slots are now used.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Sum(int[] slots, Link[] sums, int used, int group, long gain, long pull)
    {
        ref int slot = ref slots[group];
        int isNew = (slot - 1) >>> 31;
        used += isNew;
        ref var link = ref sums[slot += used & -isNew];
        link.Group = group;
        link.Gain += gain;
        link.Pull += pull;
        return used;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int more)
    {
        if (count + more >= links.Length)
        {
            Array.Resize(ref links, 2 * (count + more));
        }
    }

    // In the main loop each step waits for the one before. These loads do not, so their cache misses overlap.
    // Slots are never negative: the test is there only to keep the loads alive.
    private void Prefetch(ReadOnlySpan<int> targets, int[] groupOf)
    {
        var (slots, seen) = (slotOf, 0);
        foreach (int target in targets)
        {
            seen |= slots[groupOf[target]];
        }

        ArgumentOutOfRangeException.ThrowIfNegative(seen);
    }
}
