using System.Diagnostics;

namespace FairCut.Support;

/// <summary>The caller's cancellation and time limit as one flag, which solvers poll between steps.</summary>
internal sealed class StopSignal(TimeSpan? limit, CancellationToken cancellation, StopSignal? whole = null)
{
    private volatile bool wasSeenSet;
    private readonly long started = Stopwatch.GetTimestamp();

    public static StopSignal Never { get; } = new(null, CancellationToken.None);

    public bool IsSet => Reason != StopReason.Finished && NoteCut();

    /// <summary>Whether it, or any share of it, has told some work to stop.</summary>
    public bool HasCutShort => IsSet || wasSeenSet;

    public StopReason Reason =>
        cancellation.IsCancellationRequested ? StopReason.Cancelled
        : Remaining <= TimeSpan.Zero ? StopReason.TimeLimit
        : StopReason.Finished;

    public TimeSpan? Remaining => limit is { } span ? TimeSpan.FromTicks(Math.Max(0, (span - Stopwatch.GetElapsedTime(started)).Ticks)) : null;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Polls at every so many steps of a loop, since reading the clock is slower than a step.</summary>
    public bool IsSetAt(int step) => step % 1024 == 0 && IsSet;

    /// <summary>A signal for one phase, set after the given share of the time that is left.</summary>
    public StopSignal Share(double share) => new(Remaining * share, cancellation, this);

    private bool NoteCut() => wasSeenSet = whole?.NoteCut() ?? true;
}
