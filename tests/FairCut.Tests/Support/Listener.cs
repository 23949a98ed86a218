namespace FairCut.Tests.Support;

/// <summary>Hears of progress at once, on the solver's thread.</summary>
internal sealed class Listener(Action<SolveProgress> hear) : IProgress<SolveProgress>
{
    public void Report(SolveProgress value) => hear(value);
}
