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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int group, long gain, long pull) => (Group, Gain, Pull) = (group, Gain + gain, Pull + pull);
}

/// <summary>
/// Sums arcs by the group at their far end: the inner loop of moves, annealing and contraction.
/// Work follows the arcs read, not the number of groups. One instance serves one thread.
/// </summary>
/// <param name="groups">How many there are.</param>
/// <param name="spent">Sums that were left clear, whose arrays are taken over.</param>
internal sealed class Links(int groups, Links? spent = null)
{
    // Slot 0 stays zero and means "no link".
    private readonly int[] slotOf = spent?.slotOf.Length >= groups ? spent.slotOf : Arrays.Zeroed<int>(groups);
    private Link[] links = spent?.links ?? new Link[64];
    private (int Group, int Slot)[] endsOfArcs = spent?.endsOfArcs ?? new (int, int)[64];
    private int count;

    public ReadOnlySpan<Link> All => links.AsSpan(1, count);

    public ref readonly Link To(int group) => ref links[slotOf[group]];

    // In one loop, each arc would wait for the one before to find its group and then its slot. In three, those waits overlap.
    public void Add(NodeArcs arcs, int[] groupOf)
    {
        Reserve(arcs.Count);
        var targets = arcs.Targets;
        var ends = endsOfArcs.AsSpan(0, targets.Length);
        int[] slots = slotOf;
        var sums = links;
        int used = count;
        for (int arc = 0; arc < ends.Length; arc++)
        {
            ends[arc].Group = groupOf[targets[arc]];
        }

        foreach (ref var end in ends)
        {
            end.Slot = Claim(ref slots[end.Group], ref used);
        }

        for (int arc = 0; arc < ends.Length; arc++)
        {
            sums[ends[arc].Slot].Add(ends[arc].Group, arcs.Gain(arc), arcs.Pull(arc));
        }

        count = used;
    }

    /// <summary>Adds only the arcs to nodes with the given label, and reads no other node's group.</summary>
    public void AddInside(NodeArcs arcs, int[] groupOf, int[] labels, int label)
    {
        Reserve(arcs.Count);
        int[] slots = slotOf;
        var sums = links;
        int used = count;
        for (int start = 0; start < arcs.Count; start += 64)
        {
            ulong inside = 0;
            for (int arc = Math.Min(arcs.Count, start + 64) - 1; arc >= start; arc--)
            {
                inside = 2 * inside + (labels[arcs.Targets[arc]] == label ? 1UL : 0);
            }

            for (; inside != 0; inside &= inside - 1)
            {
                int arc = start + BitOperations.TrailingZeroCount(inside), group = groupOf[arcs.Targets[arc]];
                sums[Claim(ref slots[group], ref used)].Add(group, arcs.Gain(arc), arcs.Pull(arc));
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

    // A new group takes the next slot. Whether it is new is too random to predict, so that is arithmetic and not a branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Claim(ref int slot, ref int used)
    {
        int isNew = (slot - 1) >>> 31;
        used += isNew;
        return slot += used & -isNew;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int more)
    {
        if (count + more >= links.Length)
        {
            Array.Resize(ref links, 2 * (count + more));
            endsOfArcs = new (int, int)[links.Length];
        }
    }
}
