using System.Runtime.InteropServices;
using FairCut.Cli;

using var terminal = Terminal.OfProcess();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);

// SIGXFSZ would end the process in the middle of a write. Ignored, it makes the write fail, and that is reported.
const PosixSignal FileTooLarge = (PosixSignal)25;
var tooLarge = OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
var status = App.Run(args, terminal);

// The signal may be handled after the write has failed, so its handler lasts as long as the process.
GC.KeepAlive(tooLarge);
return (int)status;

// During a solve, the first signal asks for the best clustering so far. At any other time there is nothing to save.
void OnSignal(PosixSignalContext signal)
{
    signal.Cancel = true;
    if (!terminal.TryInterruptSolve())
    {
        Environment.Exit((int)ExitStatus.Interrupted);
    }
}
