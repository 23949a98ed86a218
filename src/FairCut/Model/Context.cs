using FairCut.Support;

namespace FairCut.Model;

/// <summary>
/// What every step needs beside its input: a random generator, cores, a stop signal, scratch space and a meter.
/// </summary>
internal readonly record struct Context(Rng Rng, Workers Workers, StopSignal Stop)
{
    public Scratch Scratch { get; init; } = new(Workers);

    public Meter Meter { get; init; } = new();

    /// <summary>Contexts for jobs that run side by side, each with its own random generator and scratch space.</summary>
    public Context[] Split(int jobs)
    {
        var contexts = new Context[jobs];
        for (int job = 0; job < jobs; job++)
        {
            contexts[job] = new Context(Rng.Fork(), Workers, Stop) { Meter = Meter };
        }

        return contexts;
    }
}
