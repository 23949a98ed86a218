using FairCut.Options;
using FairCut.Plans;
using FairCut.Requests;

namespace FairCut;

/// <summary>
/// The way in. A request is a graph and its <see cref="SolveOptions"/>, and each answer is a <see cref="Solution"/>.
/// The same request gives the same answer at any thread count.
/// </summary>
/// <remarks>Cancellation does not throw. Like a time limit, it gives the best clustering so far, with an honest bound.</remarks>
public static class Solver
{
    /// <summary>Finds a clustering, and a bound that shows how good it is.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or two do not go together.</exception>
    /// <exception cref="InvalidGraphException">The graph does not suit the request.</exception>
    /// <exception cref="InfeasibleException">The rules or the cap cannot be met, or no way was found.</exception>
    public static Solution Solve(
        SignedGraph graph,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        options = Checked(options ?? new SolveOptions(), graph);
        if (options.Method is Method.Sdp or Method.Lp)
        {
            var pipeline = options.Pipeline ?? throw new OptionException(
                $"{Opt.Method.At(RequestText.NameOf(options.Method))} needs a {nameof(options.Pipeline)}, from FairCut.Paper");
            return pipeline.Solve(graph, options, progress, cancellation);
        }

        var runner = new Runner(graph, options, progress, cancellation);
        var (plan, fewestBy) = Ladder.Climb(graph, options, runner, setting => new AnswerPlan(setting));
        return new Judge(plan, fewestBy, runner).Answer();
    }

    /// <summary>
    /// Splits a graph into balanced parts whose worst cut is least or, under <see cref="Objective.MinSum"/>, whose
    /// total is.
    /// The options' <see cref="Constraints"/> have the loads, and a capacity or an imbalance, which is 3% by default.
    /// </summary>
    /// <exception cref="InfeasibleException">The loads do not fit, or the rules cannot be met.</exception>
    public static Solution Partition(
        SignedGraph graph,
        int parts,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default) =>
        Solve(graph, (options ?? new SolveOptions()).AsPartition(parts), progress, cancellation);

    /// <summary>
    /// Up to <paramref name="points"/> solutions, from the fairest to the one of least total. Along the list the worst
    /// cost rises and the total falls, both strictly. The worst cost is a vertex's under
    /// <see cref="Objective.MinMaxVertex"/>, and otherwise a cluster's. The options' cap is not used.
    /// </summary>
    /// <exception cref="InfeasibleException">The rules contradict each other.</exception>
    public static IReadOnlyList<Solution> Frontier(
        SignedGraph graph,
        int points = 8,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(points, 2);
        var capped = options?.Objective == Objective.MinMaxVertex ? Objective.MinMaxVertex : Objective.MinMax;
        options = Checked((options ?? new SolveOptions()) with { Objective = capped }, graph);
        var runner = new Runner(graph, options, progress, cancellation);
        var (plan, fewestBy) = Ladder.Climb(graph, options, runner, setting => new FrontierPlan(setting, points));
        return new Judge(plan, fewestBy, runner).Frontier(plan.Caps());
    }

    /// <summary>Solves graphs on the same vertices, such as one table at several thresholds, as they are asked for.</summary>
    /// <param name="graphs">The graphs, in order.</param>
    /// <param name="options">What to ask of each.</param>
    /// <param name="truth">True labels, negative where there is none, for <see cref="Solution.Accuracy"/>.</param>
    /// <param name="progress">Told of each solve's progress.</param>
    /// <param name="cancellation">Ends the current solve, and the sweep after it.</param>
    public static IEnumerable<Solution> Sweep(
        IEnumerable<SignedGraph> graphs,
        SolveOptions? options = null,
        IReadOnlyList<int>? truth = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        IReadOnlyList<int>? previous = null;
        foreach (var graph in graphs.TakeWhile(_ => previous is null || !cancellation.IsCancellationRequested))
        {
            var solution = Solve(graph, options, progress, cancellation);
            var labels = solution.Clustering.Labels;
            yield return solution with
            {
                Agreement = previous is null ? null : PairwiseAccuracy.Measure(labels, previous).AdjustedRandIndex,
                Accuracy = truth is null ? null : PairwiseAccuracy.Measure(labels, truth),
            };
            previous = labels;
        }
    }

    private static SolveOptions Checked(SolveOptions options, SignedGraph graph)
    {
        var ruled = options.AsRules(graph);
        RequestText.Check(options, graph);
        return ruled;
    }
}
