namespace FairCut;

/// <summary>What communities are judged by. Each rewards the weight inside them, less what is expected there.</summary>
public enum Quality
{
    /// <summary>Two vertices are expected to be tied in proportion to their degrees (Newman and Girvan, 2004).</summary>
    Modularity,

    /// <summary>The constant Potts model: every pair is expected to weigh the resolution (Traag and others, 2011).</summary>
    Cpm,
}
