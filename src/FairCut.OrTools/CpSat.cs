using FairCut.Outside;
using Google.OrTools.Sat;

namespace FairCut.OrTools;

/// <summary>CP-SAT, for <see cref="SolveOptions.IntegerSolver"/>. Its native code is loaded by the first search.</summary>
public sealed class CpSat : IIntegerSolver
{
    /// <summary>One thread makes results repeat. The presolve of inclusions can overflow (google/or-tools 5293).</summary>
    private const string Settings =
        "num_workers:1 catch_sigint_signal:false absolute_gap_limit:0 presolve_inclusion_work_limit:0";

    private static readonly TimeSpan BetweenStops = TimeSpan.FromMilliseconds(20);

    /// <inheritdoc/>
    public string Name => "cp-sat";

    IntegerAnswer IIntegerSolver.Solve(IntegerProgram program, IntegerLimits limits, CancellationToken cancellation)
    {
        using var solver = new CpSolver { StringParameters = ParametersFor(program, limits) };
        var model = ModelOf(program);

        // A stop is lost unless the search has begun, so it is said again until the search has ended.
        using var reminder = new Timer(_ => solver.StopSearch());
        using var interruption = cancellation.Register(() => reminder.Change(TimeSpan.Zero, BetweenStops));
        var status = solver.Solve(model);
        var response = solver.Response!;
        if (status == CpSolverStatus.ModelInvalid)
        {
            throw new InvalidOperationException($"CP-SAT refused the program: {response.SolutionInfo}");
        }

        return new IntegerAnswer(
            status is CpSolverStatus.Optimal or CpSolverStatus.Feasible ? [.. response.Solution] : null,
            response.InnerObjectiveLowerBound,
            IsComplete: status is CpSolverStatus.Optimal or CpSolverStatus.Infeasible,
            response.DeterministicTime);
    }

    private static string ParametersFor(IntegerProgram program, IntegerLimits limits)
    {
        FormattableString[] parameters =
        [
            $"{Settings}",
            $"random_seed:{limits.Seed & int.MaxValue}",
            $"max_deterministic_time:{limits.Work}",
            $"max_time_in_seconds:{limits.Time?.TotalSeconds ?? 1e9}",
            $"linearization_level:{(program.HasStrongRelaxation ? 2 : 1)}",
        ];
        return string.Join(' ', parameters.Select(FormattableString.Invariant));
    }

    private static CpModel ModelOf(IntegerProgram program)
    {
        var model = new CpModel();
        foreach (var (least, most) in program.Variables)
        {
            model.Model.Variables.Add(new IntegerVariableProto { Domain = { least, most } });
        }

        model.Model.Constraints.AddRange(program.Rows.Select(ConstraintOf));
        if (program.Objective is { } objective)
        {
            model.Model.Objective = new CpObjectiveProto { Vars = { objective }, Coeffs = { 1 } };
        }

        return model;
    }

    private static ConstraintProto ConstraintOf(IntegerRow row) => new()
    {
        EnforcementLiteral = { row.Condition is { } condition ? new[] { condition } : [] },
        Linear = new LinearConstraintProto
        {
            Vars = { row.Terms.Select(term => term.Variable) },
            Coeffs = { row.Terms.Select(term => term.Coefficient) },
            Domain = { row.Least, row.Most },
        },
    };
}
