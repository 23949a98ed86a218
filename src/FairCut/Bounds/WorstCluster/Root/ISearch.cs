using FairCut.Support;

namespace FairCut.Bounds.WorstCluster.Root;

internal enum SearchEnd
{
    /// <summary>No set beats the goal.</summary>
    Proved,

    /// <summary>The work or the time ran out. The search can go on later.</summary>
    Paused,

    /// <summary>The goal wants no more, or the network is too far from the truth to be worth more work.</summary>
    GaveUp,
}

/// <summary>A search for a set that holds the root and beats a goal.</summary>
internal interface ISearch
{
    /// <summary>Arcs read so far, setting up included.</summary>
    long Work { get; }

    /// <summary>No set costs less than this or than the goal, whichever is lower.</summary>
    long Bound { get; }

    /// <summary>The cases so far, if they are kept.</summary>
    CaseTree? Cases { get; }

    /// <summary>Goes on until its <see cref="Work"/> passes the limit.</summary>
    SearchEnd Run(long workLimit, StopSignal stop);
}

/// <summary>What a search of a network is for: the cost to beat, and where the sets that beat it go.</summary>
internal interface IGoal
{
    long Cost { get; }

    /// <summary>Whether searches keep their cases, for a certificate.</summary>
    bool KeepsCases { get; }

    /// <summary>
    /// Hands over the set that some literals put in, with its cost in the network.
    /// Returns whether to search on, in which case <see cref="Cost"/> must now be at most that.
    /// </summary>
    bool Offer(ReadOnlySpan<int> literals, long networkCost);
}
