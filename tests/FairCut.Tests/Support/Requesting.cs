using FairCut.OrTools;

namespace FairCut.Tests.Support;

internal static class Requesting
{
    /// <summary>The options with a limit on clusters, and with the outside solver that the command brings.</summary>
    public static SolveOptions Within(this SolveOptions options, int? parts) => options with
    {
        Constraints = options.Constraints with { Parts = parts ?? options.Constraints.Parts },
        IntegerSolver = options.IntegerSolver ?? new CpSat(),
    };
}
