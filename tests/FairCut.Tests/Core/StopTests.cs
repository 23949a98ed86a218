using FairCut.Bounds.Total;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Tests.Core;

/// <summary>What a stop leaves. The stop comes at a point of the work, so no test depends on the clock.</summary>
public class StopTests
{
    [Fact]
    public void APackingEndsAtTheStop()
    {
        var pairs = new PairGraph(CostGraph.Of(Cases.Scattered(2000, 10_000).Build(), Workers.Single), StopSignal.Never);
        Int128 Packed(StopSignal stop) => new GreedyPacking(pairs, new int[pairs.Count], 1 << 30, stop).Packing.Value;
        Assert.True(Packed(StopSignal.Never) > 0);
        Assert.Equal(0, Packed(new StopSignal(TimeSpan.Zero, CancellationToken.None)));
    }

    [Fact]
    public void ASignalThatWasSeenIsSetAtEveryStep()
    {
        var stop = new StopSignal(TimeSpan.Zero, CancellationToken.None);
        Assert.All(Enumerable.Range(0, 5), step => Assert.True(stop.IsSetAt(step)));
    }
}
