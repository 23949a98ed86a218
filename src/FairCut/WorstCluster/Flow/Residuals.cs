using System.Runtime.CompilerServices;
using FairCut.Support;

namespace FairCut.WorstCluster.Flow;

/// <summary>An arc of the doubled graph: an arc of the network, taken from the literal on one side.</summary>
internal readonly record struct Step(int Arc, int Side);

/// <summary>
/// The spare capacity of every step. A step and the one that leads back share a flow, so an edge has two flows, one kept at each of its arcs.
/// </summary>
internal sealed class Residuals
{
    private readonly int[] heads, reverse;
    private readonly long[] weights, flows;

    public Residuals(Network network)
    {
        (heads, reverse, weights) = (network.Heads, network.Reverse, network.Weights);
        (flows, Gates) = (Arrays.Zeroed<long>(heads.Length), Arrays.Unset<byte>(heads.Length));

        // A negative edge leads only from an in-literal to an out-literal, until it carries flow.
        int closedIfNegative = (1 << Gate(side: 1, isOutward: true)) | (1 << Gate(side: 0, isOutward: false));
        network.Workers.Pass(heads.Length, (start, end) =>
        {
            for (int arc = start; arc < end; arc++)
            {
                Gates[arc] = (byte)(0b1111 - closedIfNegative * (heads[arc] & 1));
            }
        });
    }

    /// <summary>For each arc, a bit at each <see cref="Gate"/> with capacity to spare. Searches read these alone, and so never jump to an arc's other end.</summary>
    public byte[] Gates { get; }

    /// <summary>The bit for the step that leaves a literal on the given side, or for the one that enters it.</summary>
    public static int Gate(int side, bool isOutward) => isOutward ? side : 2 + side;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Step Back(Step step) => new(reverse[step.Arc], (heads[step.Arc] ^ step.Side) & 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Spare(Step step) => Keeps(step) ? weights[step.Arc] - flows[step.Arc] : BackCapacity(step.Arc) + flows[reverse[step.Arc]];

    /// <summary>A negative amount takes a push back.</summary>
    public void Push(Step step, long amount)
    {
        var (ahead, back) = Keeps(step) ? (step, Back(step)) : (Back(step), step);
        long flow = flows[ahead.Arc] += ahead == step ? amount : -amount;
        SetGates(ahead, back, flow != weights[step.Arc]);
        SetGates(back, ahead, flow != -BackCapacity(step.Arc));
    }

    // Whether the step's flow is kept at its own arc. Of a step and the one back, just one is.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Keeps(Step step) => (step.Side == 0) == (((heads[step.Arc] & 1) == 1) | (step.Arc < reverse[step.Arc]));

    private long BackCapacity(int arc) => (heads[arc] & 1) == 0 ? weights[arc] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetGates(Step step, Step back, bool isOpen)
    {
        Set(ref Gates[step.Arc], Gate(step.Side, isOutward: true));
        Set(ref Gates[back.Arc], Gate(back.Side, isOutward: false));
        void Set(ref byte gates, int gate) => gates = (byte)((gates & ~(1 << gate)) | ((isOpen ? 1 : 0) << gate));
    }
}
