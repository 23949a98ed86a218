using System.Diagnostics;
using Spectre.Console;

namespace FairCut.Cli.Output;

/// <summary>
/// Shows a long solve's bound and best so far on standard error: one live line on a screen, else a plain line now and then.
/// A short solve shows nothing and loads nothing.
/// </summary>
internal sealed class ProgressDisplay : IProgress<SolveProgress>, IDisposable
{
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(1), Redraw = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(5);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly ManualResetEventSlim done = new();
    private readonly Thread painter;
    private volatile SolveProgress? latest;

    public ProgressDisplay(Terminal terminal)
    {
        painter = new Thread(() => Paint(terminal)) { IsBackground = true };
        painter.Start();
    }

    public void Report(SolveProgress value) => latest = value;

    public void Dispose()
    {
        done.Set();
        painter.Join();
        done.Dispose();
    }

    private void Paint(Terminal terminal)
    {
        if (terminal.IsInteractive && !done.Wait(Quiet))
        {
            PaintLive();
        }

        while (!done.Wait(BetweenLines))
        {
            terminal.Tell(Line());
        }
    }

    // Spectre.Console drops the colour under NO_COLOR.
    private void PaintLive() =>
        AnsiConsole
            .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
            .Status().Start(Line(), status =>
        {
            while (!done.Wait(Redraw))
            {
                status.Status = Line();
            }
        });

    private string Line()
    {
        var now = latest;
        string gap = now is { LowerBound: { } bound, Worst: > 0 and { } worst } ? $", gap {1 - bound / worst:P1}" : "";
        static string Figure(string name, decimal? value) => value is null ? "" : $", {name} {Reports.Words.Short(value.Value)}";
        string fairness = Figure("bound", now?.LowerBound) + Figure("worst", now?.Worst) + gap;
        string total = Figure("total", now?.Total) + Figure("its bound", now?.TotalLowerBound);
        return $"{Stopwatch.GetElapsedTime(started).TotalSeconds:F0} s: {now?.Activity ?? "starting"}{fairness}{total}";
    }
}
