using System.Runtime.InteropServices;
using FairCut.Cli;

using var terminal = Terminal.OfProcess();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
return (int)App.Run(args, terminal);

// During a solve, the first signal asks for the best clustering so far. At any other time there is nothing to save.
void OnSignal(PosixSignalContext signal)
{
    signal.Cancel = true;
    if (!terminal.TryInterruptSolve())
    {
        Environment.Exit((int)ExitStatus.Interrupted);
    }
}
