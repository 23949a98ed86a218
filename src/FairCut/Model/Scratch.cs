using FairCut.Support;

namespace FairCut.Model;

/// <summary>Memory that every level of a search uses again. No two searches may use it at the same time.</summary>
internal sealed class Scratch(Workers workers)
{
    private readonly ArcStore[] stores = [new(), new()];
    private readonly Links?[] latest = new Links?[workers.Count];

    /// <summary>Each level's arcs are written over those of the level two steps below.</summary>
    public ArcStore StoreOf(int level) => stores[level % 2];

    /// <summary>Gives each worker its own sums over so many groups. They must be left clear.</summary>
    public Func<int, Links> LinksFor(int groups)
    {
        // Each worker makes its own afresh. Kept for long, two would be compacted onto one cache line.
        var links = new Links?[latest.Length];
        return worker => links[worker] ??= latest[worker] = new Links(groups, latest[worker]);
    }
}
