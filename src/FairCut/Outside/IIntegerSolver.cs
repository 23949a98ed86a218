namespace FairCut.Outside;

/// <summary>
/// A solver of integer programs, to which FairCut hands the small problems that its own bounds leave open.
/// Its solutions are recounted. Its bounds are believed, and <see cref="Solution.BoundBy"/> says when one was.
/// </summary>
public interface IIntegerSolver
{
    /// <summary>What <see cref="Solution.BoundBy"/> calls it.</summary>
    string Name { get; }

    /// <summary>Seeks the best solution. Unless time or cancellation ends it, equal calls give equal answers.</summary>
    internal IntegerAnswer Solve(IntegerProgram program, IntegerLimits limits, CancellationToken cancellation);
}

/// <summary>What one search may spend.</summary>
/// <param name="Work">A measure of work that repeats exactly, in units of about a second.</param>
/// <param name="Time">A ceiling on the time, if there is one.</param>
/// <param name="Seed">Fixes every random choice.</param>
internal sealed record IntegerLimits(double Work, TimeSpan? Time, int Seed);

/// <summary>What one search found.</summary>
/// <param name="Values">The best solution, with a value for each variable. Null if none was found.</param>
/// <param name="Bound">No solution has a lower objective.</param>
/// <param name="IsComplete">Whether the solution is the best or, without one, whether there is none.</param>
/// <param name="Work">What it spent.</param>
internal sealed record IntegerAnswer(IReadOnlyList<long>? Values, long Bound, bool IsComplete, double Work);
