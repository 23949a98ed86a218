namespace FairCut.Relaxations;

/// <summary>What the paper's pipeline produced, with the figures of the guess of k that won.</summary>
public sealed record PaperSolution
{
    private PaperSolution(Solution solution) => Solution = solution;

    /// <summary>The clustering. Relaxations are solved in floating point, so they prove no bound.</summary>
    public Solution Solution { get; internal init; }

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
    public IReadOnlyList<RelaxationFigures> Relaxations { get; internal init; } = [];

    internal static PaperSolution Of(Solution solution) => new(solution)
    {
        ReducedVertices = solution.Stages!.ReducedVertices,
        K = solution.Stages.K,
        Rounds = solution.Stages.Rounds,
        CoverSize = solution.Stages.CoverSize,
        B = solution.Stages.B,
        Repairs = solution.Stages.Repairs,
        Relaxations = [.. solution.Stages.Relaxations.Select(solved => new RelaxationFigures(solved))],
    };
}

/// <summary>One solved and rounded relaxation.</summary>
public sealed record RelaxationFigures
{
    internal RelaxationFigures(Outside.SolvedRelaxation solved) => (H, Value, Violation, Distortion) = solved;

    /// <summary>The guess of the measure of the set sought.</summary>
    public double H { get; internal init; }

    /// <summary>The relaxation's value, in the input's units.</summary>
    public double Value { get; internal init; }

    /// <summary>The most by which its solution violates a constraint.</summary>
    public double Violation { get; internal init; }

    /// <summary>The distortion D with which its sets passed the test f(S) &gt; 0.</summary>
    public double Distortion { get; internal init; }
}
