namespace FairCut.Relaxations;

/// <summary>The relaxation that finds cheap sets in the paper's pipeline.</summary>
public enum Relaxation
{
    /// <summary>The semidefinite program, rounded by orthogonal separators (Theorems 1 and 2).</summary>
    Sdp,

    /// <summary>The linear program, rounded by LP separators (Theorem 3).</summary>
    Lp,
}

/// <summary>The choices of a run of the paper's pipeline.</summary>
public sealed record PaperOptions
{
    /// <summary>Which relaxation to solve.</summary>
    public Relaxation Relaxation { get; init; }

    /// <summary>For the LP, an r such that the graph has no K(r,r) minor: 3 if it is planar.</summary>
    public int? Minor { get; init; }

    /// <summary>Whether to lower the total afterwards, with no cluster passing the pipeline's worst.</summary>
    public bool Refine { get; init; }

    /// <summary>How much work <see cref="Refine"/> spends.</summary>
    public Effort Effort { get; init; }

    /// <summary>A ceiling on the time. When it passes, vertices that are not yet covered are left alone.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Fixes every random choice.</summary>
    public int Seed { get; init; }

    /// <summary>The most threads to use; all cores by default. The result does not depend on it.</summary>
    public int? Threads { get; init; }
}
