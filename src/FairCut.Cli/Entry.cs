using System.Runtime.InteropServices;

namespace FairCut.Cli;

/// <summary>Runs the command as the whole of a process, with its streams and signals.</summary>
internal static class Entry
{
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    // SIGXFSZ would end the process in the middle of a write. Ignored, it makes the write fail, and that is reported.
    // It may be handled after the write has failed, so its handler lasts as long as the process.
    private static readonly PosixSignalRegistration? TooLarge =
        OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);

    public static int Run(string[] args)
    {
        GC.KeepAlive(TooLarge);
        using var terminal = Terminal.OfProcess();

        // During a solve, the first signal asks for the best clustering so far. At other times there is nothing to save.
        void OnSignal(PosixSignalContext signal)
        {
            signal.Cancel = true;
            if (!terminal.TryInterruptSolve())
            {
                Environment.Exit((int)ExitStatus.Interrupted);
            }
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
        return (int)App.Run(args, terminal);
    }
}
