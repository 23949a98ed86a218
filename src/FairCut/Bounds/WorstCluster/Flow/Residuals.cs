using System.Runtime.CompilerServices;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Flow;

/// <summary>An arc of the doubled graph: an arc of the network, taken from the literal on one side.</summary>
internal readonly record struct Step(int Arc, int Side);

/// <summary>
/// The spare capacity of every step. The step from p to q and its mirror, from not-q to not-p, are one here, with the sum of their
/// capacities and of their flows. So an edge has a single flow, and whatever the sources reach, the mirror of it reaches the sinks.
/// </summary>
internal sealed class Residuals
{
    private const byte BothOpen = 0b11, Odd = 0b100;

    private readonly int[] heads, reverse;
    private readonly long[] weights, flows;
    private readonly byte[] oddArcCounts;
    private readonly Workers workers;

    public Residuals(Network network)
    {
        heads = network.Heads;
        reverse = network.Reverse;
        weights = network.Weights;
        workers = network.Workers;
        flows = Arrays.Unset<long>(heads.Length);
        Gates = Arrays.Unset<byte>(heads.Length);
        oddArcCounts = new byte[network.Count];

        // A negative edge leads only from an in-literal to an out-literal, until it carries flow.
        workers.Pass(heads.Length, (start, end) =>
        {
            Array.Clear(flows, start, end - start);
            for (int arc = start; arc < end; arc++)
            {
                Gates[arc] = (byte)(BothOpen >> (heads[arc] & 1));
            }
        });
    }

    /// <summary>For each arc, a bit for each side from which it has capacity to spare. Searches read these alone.</summary>
    public byte[] Gates { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Spare(Step step) => step.Side == 0 ? 2 * weights[step.Arc] - flows[step.Arc] : BackCapacity(step.Arc) + flows[step.Arc];

    public bool HasOddFlow(int node) => oddArcCounts[node] != 0;

    /// <summary>The first of these arcs whose flow is odd. There must be one.</summary>
    public int OddArcFrom(int first) => first + Gates.AsSpan(first).IndexOfAnyExceptInRange((byte)0, BothOpen);

    /// <summary>A negative amount takes a push back.</summary>
    public void Push(Step step, long amount)
    {
        int arc = step.Arc, back = reverse[arc];
        long flow = flows[arc] += step.Side == 0 ? amount : -amount;
        int ahead = flow != 2 * weights[arc] ? 1 : 0, behind = flow != -BackCapacity(arc) ? 1 : 0, odd = Odd * (int)(flow & 1);
        Gates[arc] = (byte)(odd + ahead + 2 * behind);
        (flows[back], Gates[back]) = (heads[arc] & 1) == 1 ? (flow, Gates[arc]) : (-flow, (byte)(odd + behind + 2 * ahead));
        if ((amount & 1) == 1)
        {
            byte change = odd == 0 ? byte.MaxValue : (byte)1;
            oddArcCounts[heads[arc] >> 1] += change;
            oddArcCounts[heads[back] >> 1] += change;
        }
    }

    public void CopyFrom(Residuals other)
    {
        other.oddArcCounts.CopyTo(oddArcCounts, 0);
        workers.Pass(flows.Length, (start, end) =>
        {
            Array.Copy(other.flows, start, flows, start, end - start);
            Array.Copy(other.Gates, start, Gates, start, end - start);
        });
    }

    /// <summary>No step carries more than its capacity, and the gates say which have some to spare.</summary>
    public void CheckInvariants()
    {
        for (int arc = 0; arc < flows.Length; arc++)
        {
            for (int side = 0; side < 2; side++)
            {
                long spare = Spare(new Step(arc, side));
                Invariant.Require(spare >= 0 && spare > 0 == ((Gates[arc] >> side & 1) == 1));
            }
        }
    }

    private long BackCapacity(int arc) => (heads[arc] & 1) == 0 ? 2 * weights[arc] : 0;
}
