namespace FairCut.Relaxations;

/// <summary>The result of any <see cref="Request"/>.</summary>
public sealed record Answer
{
    internal Answer(Solution solution)
    {
        Solution = solution;
        Paper = solution.Stages is null ? null : PaperSolution.Of(solution);
    }

    /// <summary>The clustering and what was proved. Under a limit on clusters, bounds and status are for that limit.</summary>
    public Solution Solution { get; }

    /// <summary>The most clusters that were allowed, if there was a limit.</summary>
    public int? Parts => Solution.Parts;

    /// <summary>Whether it is proved that the rules need that many.</summary>
    public bool IsFewest => Solution.IsFewest;

    /// <summary>The figures of the paper's pipeline, if it was run.</summary>
    public PaperSolution? Paper { get; }
}

/// <summary>One answer of <see cref="FullSolver.Sweep"/>.</summary>
public sealed record SweepPoint
{
    internal SweepPoint(Answer answer) => Answer = answer;

    /// <summary>The answer on this graph.</summary>
    public Answer Answer { get; }

    /// <summary>The adjusted Rand index with the answer before. Null for the first.</summary>
    public double? Agreement => Answer.Solution.Agreement;

    /// <summary>Against the true labels, if they were given.</summary>
    public PairwiseAccuracy? Accuracy => Answer.Solution.Accuracy;
}
