using System.Globalization;
using FairCut.Support;
using Google.OrTools.Sat;

namespace FairCut.Relaxations.Sat;

/// <summary>What CP-SAT found for a model whose choices put each node in a part.</summary>
/// <param name="Labels">The part of each node, or -1 where no choice is made. Null if no solution was found.</param>
/// <param name="Bound">No solution has a lower objective. It is <see cref="long.MaxValue"/> if there is none at all.</param>
/// <param name="IsProved">Whether the search was complete.</param>
/// <param name="Work">What it spent, in its deterministic seconds.</param>
internal sealed record SatResult(int[]? Labels, long Bound, bool IsProved, double Work);

/// <summary>Runs CP-SAT on one thread with a bound on its work, so that results repeat.</summary>
internal sealed record SatRunner(double Work, int Seed, StopSignal Stop)
{
    public static SatRunner For(SolveOptions options, StopSignal stop) =>
        new(options.Effort switch { Effort.Fast => 1, Effort.Default => 5, _ => 30 }, options.Seed, stop);

    /// <summary>The objective, if there is one, must be a single variable.</summary>
    public SatResult Solve(CpModel model, ILiteral[][] choices, string parameters = "")
    {
        if (Stop.IsSet || Work <= 0)
        {
            return new SatResult(null, 0, IsProved: false, 0);
        }

        using var solver = new CpSolver
        {
            StringParameters = string.Create(
                CultureInfo.InvariantCulture,
                $"num_workers:1 catch_sigint_signal:false absolute_gap_limit:0 random_seed:{Seed & int.MaxValue} max_deterministic_time:{Work} "
                + $"max_time_in_seconds:{Stop.Remaining?.TotalSeconds ?? 1e9} {parameters}"),
        };
        using var interruption = Stop.Cancellation.Register(solver.StopSearch);
        var status = solver.Solve(model);
        bool isSolved = status is CpSolverStatus.Optimal or CpSolverStatus.Feasible;
        long bound = status switch
        {
            CpSolverStatus.Infeasible => long.MaxValue,
            CpSolverStatus.ModelInvalid => 0,
            _ => solver.Response!.InnerObjectiveLowerBound,
        };
        return new SatResult(
            isSolved ? Array.ConvertAll(choices, parts => Array.FindIndex(parts, solver.BooleanValue)) : null,
            bound,
            IsProved: status is CpSolverStatus.Optimal or CpSolverStatus.Infeasible,
            solver.Response!.DeterministicTime);
    }
}
