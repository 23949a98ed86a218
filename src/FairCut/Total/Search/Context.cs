using FairCut.Model;
using FairCut.Support;

namespace FairCut.Total.Search;

/// <summary>What every step of the engine needs beside its input: chance, cores, a way to be stopped, and room to work in.</summary>
internal readonly record struct Context(Rng Rng, Workers Workers, StopSignal Stop)
{
    public Room Room { get; init; } = new(Workers);

    /// <summary>Contexts for jobs that run side by side, each with chance and room of its own.</summary>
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
