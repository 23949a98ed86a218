namespace FairCut.Outside;

/// <summary>Runs <see cref="Method.Sdp"/> and <see cref="Method.Lp"/>. The package FairCut.Paper has one.</summary>
public interface IPipeline
{
    /// <summary>Answers a request that has been checked, and whose only rules are cannot-links.</summary>
    Solution Solve(SignedGraph graph, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation);
}

/// <summary>The figures of the paper's pipeline, for the guess of k that won.</summary>
public sealed record PipelineFigures
{
    internal PipelineFigures()
    {
    }

    /// <summary>The number of vertices after the reduction to multicut.</summary>
    public int ReducedVertices { get; internal init; }

    /// <summary>The guess of the number of parts.</summary>
    public int K { get; internal init; }

    /// <summary>The rounds of Algorithm 1.</summary>
    public int Rounds { get; internal init; }

    /// <summary>The number of sets in the cover, with repeats.</summary>
    public int CoverSize { get; internal init; }

    /// <summary>The largest cut of a set in the cover. No part costs more than twice this.</summary>
    public decimal B { get; internal init; }

    /// <summary>How often step 2 of Algorithm 2 restored a part.</summary>
    public int Repairs { get; internal init; }

    /// <summary>The relaxations whose sets went into the cover.</summary>
    public IReadOnlyList<SolvedRelaxation> Relaxations { get; internal init; } = [];
}

/// <summary>One solved and rounded relaxation.</summary>
/// <param name="H">The guess of the measure of the set sought.</param>
/// <param name="Value">The relaxation's value, in the input's units.</param>
/// <param name="Violation">The most by which its solution violates a constraint.</param>
/// <param name="Distortion">The distortion D with which its sets passed the test f(S) &gt; 0.</param>
public sealed record SolvedRelaxation(double H, double Value, double Violation, double Distortion);
