using FairCut.Model;
using FairCut.Support;

namespace FairCut.Objectives.Total.Search;

/// <summary>What every step of the engine needs beside its input: a random generator, cores, a stop signal and scratch space.</summary>
internal readonly record struct Context(Rng Rng, Workers Workers, StopSignal Stop)
{
    public Scratch Scratch { get; init; } = new(Workers);

    /// <summary>Contexts for jobs that run side by side, each with its own random generator and scratch space.</summary>
    public Context[] Split(int jobs)
    {
        var contexts = new Context[jobs];
        for (int job = 0; job < jobs; job++)
        {
            contexts[job] = new Context(Rng.Fork(), Workers, Stop);
        }

        return contexts;
    }
}
