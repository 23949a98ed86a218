using System.Globalization;
using FairCut.Support;
using Google.OrTools.Sat;

namespace FairCut.Relaxations.Parts;

/// <summary>Runs CP-SAT on one thread with a bound on its work, so that results repeat.</summary>
internal sealed record SatRunner(Effort Effort, int Seed, StopSignal Stop)
{
    /// <summary>Solves a model in which <c>choices[node][part]</c> puts a node in a part. The labels are null if no solution was found.</summary>
    public (int[]? Labels, bool IsProved) Solve(CpModel model, BoolVar[][] choices)
    {
        if (Stop.IsSet)
        {
            return (null, false);
        }

        int work = Effort switch { Effort.Fast => 1, Effort.Default => 5, _ => 30 };
        using var solver = new CpSolver
        {
            StringParameters = string.Create(
                CultureInfo.InvariantCulture,
                $"num_workers:1 catch_sigint_signal:false absolute_gap_limit:0 random_seed:{Seed & int.MaxValue} max_deterministic_time:{work} max_time_in_seconds:{Stop.Remaining?.TotalSeconds ?? 1e9}"),
        };
        using var interruption = Stop.Cancellation.Register(solver.StopSearch);
        var status = solver.Solve(model);
        int[]? labels = status is CpSolverStatus.Optimal or CpSolverStatus.Feasible
            ? Array.ConvertAll(choices, parts => Array.FindIndex(parts, part => solver.BooleanValue(part)))
            : null;
        return (labels, status is CpSolverStatus.Optimal or CpSolverStatus.Infeasible);
    }
}
