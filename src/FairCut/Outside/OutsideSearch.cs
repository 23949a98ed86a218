using FairCut.Model;

namespace FairCut.Outside;

/// <summary>What an outside solver found.</summary>
/// <param name="Labels">The option taken in each choice. Null if no solution was found.</param>
/// <param name="IsComplete">Whether the search ran to its end.</param>
/// <param name="Bound">In a search for a low cost: the proved limit on it.</param>
internal sealed record OutsideResult(int[]? Labels, bool IsComplete, long Bound = 0);

/// <summary>The only way to an <see cref="IIntegerSolver"/>. Its calls share one budget, and every answer is checked.</summary>
/// <param name="solver">Null if the request has none.</param>
/// <param name="work">The budget, in the solver's units.</param>
/// <param name="seed">Fixes its random choices.</param>
/// <param name="context">The stop signal and the meter.</param>
internal sealed class OutsideSearch(IIntegerSolver? solver, double work, int seed, Context context)
{
    /// <summary>About as many arcs are read in the time of one of the solver's units.</summary>
    private const double ArcsPerUnit = 4e8;

    private double workLeft = work;

    public string? Name => solver?.Name;

    public bool CanSearch => solver is not null && workLeft > 0 && !context.Stop.IsSet;

    /// <summary>Counts work, also what the solver does not, such as setting up a program.</summary>
    public void Spend(double amount)
    {
        workLeft -= amount;
        context.Meter.Add((long)(ArcsPerUnit * amount));
    }

    /// <summary>Seeks any solution.</summary>
    public OutsideResult Satisfy(IntegerProgram program, int[][] choices)
    {
        var answer = Ask(program);
        return new OutsideResult(LabelsIn(answer, choices), answer.IsComplete);
    }

    /// <summary>
    /// Seeks a solution whose costs are all below a value. With long weights it is the best only after rounding,
    /// so the caller asks again, below the new value, until there is none.
    /// </summary>
    /// <param name="program">The variables and rules.</param>
    /// <param name="choices">The flags that make the labels.</param>
    /// <param name="costs">The largest of these is minimised.</param>
    /// <param name="bound">A bound on that which is known already.</param>
    /// <param name="below">The value to beat, which is above the bound.</param>
    public OutsideResult Minimise(IntegerProgram program, int[][] choices, List<Cost> costs, long bound, long below)
    {
        long unit = costs.Max(cost => cost.UnitIn(program, below));
        int largest = program.NewVariable(bound / unit, (below - 1) / unit);
        program.Objective = largest;
        foreach (var cost in costs)
        {
            cost.RoundInto(program, largest, unit, below);
            if (unit > 1)
            {
                cost.KeepBelow(program, below);
            }
        }

        var answer = Ask(program);
        if (answer is { IsComplete: true, Values: null })
        {
            return new OutsideResult(null, IsComplete: true, below);
        }

        if (answer.Bound > (answer.Values?[largest] ?? below / unit))
        {
            throw Fault("gave a bound above the cost of a known solution");
        }

        return new OutsideResult(LabelsIn(answer, choices), answer.IsComplete, Math.Max(bound, unit * answer.Bound));
    }

    private static int[]? LabelsIn(IntegerAnswer answer, int[][] choices) => answer.Values is { } values
        ? Array.ConvertAll(choices, flags => Array.FindIndex(flags, flag => values[flag] == 1))
        : null;

    private IntegerAnswer Ask(IntegerProgram program)
    {
        if (!CanSearch)
        {
            return new IntegerAnswer(null, Bound: 0, IsComplete: false, Work: 0);
        }

        var limits = new IntegerLimits(workLeft, context.Stop.Remaining, seed);
        var answer = solver!.Solve(program, limits, context.Stop.Cancellation);
        Spend(answer.Work);
        return answer.Values is null || program.IsSolvedBy(answer.Values)
            ? answer
            : throw Fault("gave a solution that breaks a constraint");
    }

    private InternalErrorException Fault(string deed) => new($"{Name} {deed}");
}
