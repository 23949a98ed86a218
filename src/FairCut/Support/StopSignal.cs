using System.Diagnostics;

namespace FairCut.Support;

/// <summary>The caller's cancellation and time limit as one flag, which solvers poll. Once set, it stays set.</summary>
internal sealed class StopSignal(TimeSpan? limit, CancellationToken cancellation, StopSignal? whole = null)
{
    private const int StepsPerPoll = 1024;

    private readonly long started = Stopwatch.GetTimestamp();
    private volatile bool wasSeenSet;
    private volatile bool hasCutShort;

    public static StopSignal Never { get; } = new(null, CancellationToken.None);

    public bool IsSet => wasSeenSet || (Reason != StopReason.Finished && NoteSet());

    /// <summary>Whether it, or any share of it, has told some work to stop.</summary>
    public bool HasCutShort => hasCutShort;

    public bool WasCancelled => cancellation.IsCancellationRequested;

    public StopReason Reason
    {
        get
        {
            if (WasCancelled)
            {
                return StopReason.Cancelled;
            }

            return Remaining == TimeSpan.Zero ? StopReason.TimeLimit : StopReason.Finished;
        }
    }

    public TimeSpan? Remaining =>
        limit is { } span ? TimeSpan.FromTicks(Math.Max(0, (span - Stopwatch.GetElapsedTime(started)).Ticks)) : null;

    public CancellationToken Cancellation => cancellation;

    /// <summary>For a loop whose steps are quicker than reading the clock. The step must count up by one.</summary>
    public bool IsSetAt(int step) => wasSeenSet || (step % StepsPerPoll == 0 && IsSet);

    /// <summary>A signal for one stage, set after the given share of the time that is left.</summary>
    public StopSignal Share(double share) => new(Remaining * share, cancellation, this);

    private bool NoteSet()
    {
        NoteCut();
        return wasSeenSet = true;
    }

    private void NoteCut()
    {
        hasCutShort = true;
        whole?.NoteCut();
    }
}
