using FairCut.Total.Search;
using FairCut.Model;
using FairCut.Relaxations.Parts;
using FairCut.Support;

namespace FairCut.Relaxations;

/// <summary>A multicut into a limited number of parts.</summary>
public sealed record PartsSolution
{
    internal PartsSolution(Solution solution) => Solution = solution;

    /// <summary>The parts, which need not be connected. The bound and status are for multicuts into at most <see cref="Parts"/> parts.</summary>
    public Solution Solution { get; }

    /// <summary>The most parts that were allowed.</summary>
    public int Parts { get; internal init; }

    /// <summary>Whether it is proved that fewer parts cannot separate the pairs.</summary>
    public bool IsFewest { get; internal init; }
}

/// <summary>
/// Min-max multicut with a limit on the number of parts. The optimum without the limit is a lower bound, a local search
/// finds the parts, and CP-SAT closes the gap on small graphs. The options must ask for min-max with no cap.
/// </summary>
public static class PartsSolver
{
    /// <summary>Constrained multicut (Definition 3): separates the pairs with at most so many parts or, given null, with the fewest.</summary>
    /// <exception cref="InvalidGraphException">A weight is negative, or a pair joins a vertex to itself.</exception>
    /// <exception cref="InfeasibleException">So few parts cannot separate the pairs, or no way was found.</exception>
    public static PartsSolution Multicut(
        SignedGraph graph, IReadOnlyList<(int A, int B)> pairs, int? parts, SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(parts ?? 1, 1, nameof(parts));
        options = MulticutProblem.AsOptions(graph, pairs, options);
        if (options is not { Objective: Objective.MinMax, MaxCost: null, SlackPercent: null })
        {
            throw new ArgumentException("A limit on parts goes only with the min-max objective and no cap.", nameof(options));
        }

        var context = new Context(new Rng((ulong)options.Seed), new Workers(options.Threads), new StopSignal(options.TimeLimit, cancellation));
        var problem = new Problem(graph, options.Constraints, context.Workers);
        var sat = new SatRunner(options.Effort, options.Seed, context.Stop);
        var conflicts = new Conflicts(problem.Graph);
        progress?.Report(new SolveProgress("counting the parts that the pairs need"));
        var colouring = new Colouring(problem, conflicts, sat with { Stop = context.Stop.Share(0.3) });
        var (colours, limit, isFewest) = parts is { } given ? colouring.Within(given) : colouring.Fewest();

        var unlimited = Solver.Solve(graph, options with { TimeLimit = context.Stop.Remaining / 3 }, progress, cancellation);
        long bound = graph.Units.Floor(unlimited.LowerBound ?? 0);
        progress?.Report(new SolveProgress($"cutting into {limit} parts") { LowerBound = unlimited.LowerBound });
        var best = new PartsSearch(problem.Graph, limit, bound, context with { Stop = context.Stop.Share(0.6) })
            .Run(colours, problem.Admit(unlimited.Clustering.Labels), options.Effort);

        bool isProved = best.Worst == bound;
        if (!isProved && PartsModel.IsSmall(problem.Graph, limit))
        {
            (best, isProved) = PartsModel.Improve(best, limit, bound, conflicts, sat);
        }

        var clustering = problem.Score(best.Labels);
        return new PartsSolution(new Solution(clustering)
        {
            Status = isProved ? SolveStatus.Optimal : SolveStatus.Feasible,
            LowerBound = isProved ? clustering.Worst : unlimited.LowerBound,
            Witness = isProved && clustering.WorstUnits > bound ? null : unlimited.Witness,
            StopReason = context.Stop.IsSet ? context.Stop.Reason : isProved ? StopReason.Finished : StopReason.WorkLimit,
        })
        { Parts = limit, IsFewest = isFewest };
    }

    /// <summary>Min-max multiway cut: one terminal in each part. The options' constraints must not name sources.</summary>
    /// <exception cref="InvalidGraphException">A weight is negative, there is no terminal, or one is listed twice.</exception>
    /// <exception cref="InfeasibleException">The constraints cannot be met with these parts, or no way was found.</exception>
    public static PartsSolution MultiwayCut(
        SignedGraph graph, IReadOnlyList<int> terminals, SolveOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(terminals);
        options ??= new SolveOptions();
        if (options.Constraints.Sources is not null || terminals.Any(terminal => (uint)terminal >= graph.VertexCount))
        {
            throw new ArgumentException("Terminals must be vertices of the graph, and do not go with sources.", nameof(terminals));
        }

        // Terminals are kept apart as the records of one source are. With as many parts as terminals, each part gets one.
        var sources = Labelling.Filled(graph.VertexCount, Labelling.None);
        foreach (int terminal in terminals)
        {
            sources[terminal] = sources[terminal] == Labelling.None ? 0 : throw new InvalidGraphException($"the terminal '{graph.NameOf(terminal)}' is listed twice");
        }

        int parts = terminals.Count > 0 ? terminals.Count : throw new InvalidGraphException("a multiway cut needs at least one terminal");
        return Multicut(graph, [], parts, options with { Constraints = options.Constraints with { Sources = sources } }, progress, cancellation);
    }
}
