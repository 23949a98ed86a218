using FairCut.OrTools;

namespace FairCut.Relaxations;

/// <summary>
/// The one call that answers every kind of question; the command line and the Python package only translate to it.
/// Beyond <see cref="Solver"/>, it takes a limit on clusters and the paper's methods, and may prove more at high effort.
/// </summary>
public static class FullSolver
{
    /// <summary>Answers a request. OR-Tools is loaded only if the request needs it.</summary>
    /// <exception cref="RequestException">Two choices do not go together.</exception>
    /// <exception cref="InvalidGraphException">The graph does not suit the request.</exception>
    /// <exception cref="InfeasibleException">The rules, the cap or the limit on clusters cannot be met, or no way was found.</exception>
    public static Answer Solve(SignedGraph graph, Request request, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        request.Check();
        request = request.AsRules(graph);
        var options = request.Options;
        if (request.Relaxation is { } relaxation)
        {
            var choices = new PaperOptions
            {
                Relaxation = relaxation,
                Minor = request.Minor,
                Refine = request.Refine,
                Effort = options.Effort,
                TimeLimit = options.TimeLimit,
                Seed = options.Seed,
                Threads = options.Threads,
            };
            var paper = PaperSolver.Solve(graph, choices, options.Constraints.CannotLink, progress, cancellation);
            return new Answer(paper.Solution) { Paper = paper };
        }

        var rules = options.Constraints with { Parts = request.Parts, FewestParts = request.FewestParts };
        var solution = Solver.Solve(graph, options with { Constraints = rules, IntegerSolver = new CpSat() }, progress, cancellation);
        return new Answer(solution) { Parts = solution.Parts, IsFewest = solution.IsFewest };
    }

    /// <summary>Answers one request on each of some graphs with the same vertices, such as one table at several thresholds, as they are asked for.</summary>
    /// <param name="graphs">The graphs, in order.</param>
    /// <param name="request">What to ask of each.</param>
    /// <param name="truth">True labels, negative where there is none.</param>
    /// <param name="progress">Told of each solve's progress.</param>
    /// <param name="cancellation">Ends the current solve, and the sweep after it.</param>
    public static IEnumerable<SweepPoint> Sweep(
        IEnumerable<SignedGraph> graphs, Request request, IReadOnlyList<int>? truth = null,
        IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        IReadOnlyList<int>? previous = null;
        foreach (var graph in graphs.TakeWhile(_ => previous is null || !cancellation.IsCancellationRequested))
        {
            var answer = Solve(graph, request, progress, cancellation);
            var labels = answer.Solution.Clustering.Labels;
            yield return new SweepPoint(answer)
            {
                Agreement = previous is null ? null : PairwiseAccuracy.Measure(labels, previous).AdjustedRandIndex,
                Accuracy = truth is null ? null : PairwiseAccuracy.Measure(labels, truth),
            };
            previous = labels;
        }
    }
}
