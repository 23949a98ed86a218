using FairCut.Model;
using FairCut.Objectives.Total.Search;
using FairCut.Objectives.WorstCluster.Covering;
using FairCut.Relaxations.Lp;
using FairCut.Relaxations.Pipeline;
using FairCut.Relaxations.Sdp;
using FairCut.Solving;
using FairCut.Support;

namespace FairCut.Relaxations;

/// <summary>
/// The algorithm of "Min-Max Correlation Clustering via MultiCut" (Ahmadi, Khuller and Saha, IPCO 2019): reduce to multicut,
/// cover the graph with cheap sets from a relaxation, and aggregate them. It is for study; <see cref="Solver"/> is exact and far faster.
/// </summary>
public static class PaperSolver
{
    private const int AggregationTries = 16;

    /// <summary>The ratio of weights that a roughly solved relaxation still tells apart, and the step between ceilings on them.</summary>
    private const int Resolvable = 100, CeilingStep = 16;

    /// <summary>The most vertices, after the reduction adds one for each negative edge, that a relaxation takes.</summary>
    public static int MaxVertices(Relaxation relaxation) => relaxation == Relaxation.Sdp ? 150 : 200;

    /// <summary>Min-max correlation clustering, with the given pairs kept apart.</summary>
    /// <exception cref="InvalidGraphException">The graph is larger than <see cref="MaxVertices"/>.</exception>
    /// <exception cref="InfeasibleException">A pair joins a vertex to itself.</exception>
    public static PaperSolution Solve(
        SignedGraph graph, PaperOptions? options = null, IReadOnlyList<(int A, int B)>? cannotLink = null,
        IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        options ??= new PaperOptions();
        var constraints = new Constraints { CannotLink = cannotLink ?? [] };
        new SolveOptions { Constraints = constraints, TimeLimit = options.TimeLimit, Threads = options.Threads }.Validate(graph);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Minor ?? 1, 1, nameof(options.Minor));
        if (MulticutReduction.SizeOf(graph) is var size && size > MaxVertices(options.Relaxation))
        {
            throw new InvalidGraphException(
                $"this relaxation takes up to {MaxVertices(options.Relaxation)} vertices, counting one for each negative edge, and the graph has {size}; use the exact or the approx method");
        }

        var context = new Context(new Rng((ulong)options.Seed), new Workers(options.Threads), new StopSignal(options.TimeLimit, cancellation));
        var problem = new Problem(graph, constraints, context.Workers);
        var result = TryEachCeiling(new MulticutReduction(graph), constraints.CannotLink, options, progress, context);
        var clustering = options.Refine ? Refine(problem, result.Solution.Clustering, options.Effort, context) : result.Solution.Clustering;
        bool isPerfect = clustering.WorstUnits == 0;
        return result with
        {
            Solution = new Solution(clustering)
            {
                Status = isPerfect ? SolveStatus.Optimal : SolveStatus.Feasible,
                LowerBound = isPerfect ? 0 : null,
                BoundBy = isPerfect ? Judge.OwnName : null,
                StopReason = context.Stop.Reason,
            },
        };
    }

    /// <summary>Min-max multicut.</summary>
    /// <exception cref="InvalidGraphException">The graph is too large or has a negative weight, or a pair joins a vertex to itself.</exception>
    public static PaperSolution Multicut(
        SignedGraph graph, IReadOnlyList<(int A, int B)> pairs, PaperOptions? options = null,
        IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default) =>
        Solve(graph, options, MulticutProblem.AsOptions(graph, pairs, null).Constraints.CannotLink, progress, cancellation);

    // In floating point, light edges vanish beside heavy ones. No optimum cuts an edge that outweighs it, so a ceiling on weights
    // above the optimum changes nothing. Where weights are widely spread, ever lower ceilings are tried.
    private static PaperSolution TryEachCeiling(
        MulticutReduction reduction, IReadOnlyList<(int A, int B)> cannotLink, PaperOptions options, IProgress<SolveProgress>? progress, Context context)
    {
        PaperSolution Under(long ceiling) =>
            TryEachK(reduction, new Instance(reduction.Graph, [.. reduction.Pairs, .. cannotLink], ceiling), options, progress, context);
        static long WorstOf(PaperSolution result) => result.Solution.Clustering.WorstUnits;

        long[] weights = [.. reduction.Graph.UnitEdges().Select(edge => edge.Weight).Where(weight => weight > 0).DefaultIfEmpty()];
        var best = Under(long.MaxValue);
        for (long ceiling = weights.Max(); ceiling / Resolvable > weights.Min() && WorstOf(best) > 0 && !context.Stop.IsSet;)
        {
            ceiling = Math.Min(ceiling / CeilingStep, CeilingStep * WorstOf(best));
            var result = Under(ceiling);
            best = WorstOf(result) < Math.Min(ceiling, WorstOf(best)) ? result : best;
        }

        return best;
    }

    private static PaperSolution TryEachK(
        MulticutReduction reduction, Instance instance, PaperOptions options, IProgress<SolveProgress>? progress, Context context)
    {
        var store = new SampleStore(instance);
        PaperSolution? best = null;

        // A guess that is too high only makes the cover larger, so the last one, which is n, always carries the guarantee.
        foreach (int k in Guesses(instance.Count).TakeWhile(_ => best is null || (best.Solution.Clustering.WorstUnits > 0 && !context.Stop.IsSet)))
        {
            progress?.Report(new SolveProgress($"covering with k = {k}") { Worst = best?.Solution.Clustering.Worst });
            IRelaxation relaxation = options.Relaxation == Relaxation.Sdp
                ? new SdpRelaxation(instance, SdpRelaxation.RoundingTolerance)
                : new LpRelaxation(instance, options.Minor, LpRelaxation.RoundingTolerance);

            // Were this the right guess, a set that costs as much as the best answer would show that answer to be within the guarantee.
            var finder = new SetFinder(instance, relaxation, store, giveUpAt: best?.Solution.Clustering.WorstUnits ?? long.MaxValue, context);
            var (cover, rounds, isComplete) = Covering.Run(instance.Count, k, finder.Find);

            if (!isComplete && (best is not null || (k < instance.Count && !context.Stop.IsSet)))
            {
                continue;
            }

            // With nothing better to return, a cover that was broken off is completed with single vertices.
            cover.AddRange(Enumerable.Range(0, instance.Count).Except(cover.SelectMany(set => set)).Select(vertex => new[] { vertex }).ToList());
            long b = cover.Select(instance.Cut).DefaultIfEmpty().Max();
            for (int attempt = 0; attempt < AggregationTries; attempt++)
            {
                var (labels, repairs) = Aggregation.Run(instance, cover, b, context.Rng);
                var clustering = reduction.ToClustering(new Clustering(reduction.Graph, labels, Workers.Single));
                if (best?.Solution.Clustering is not { } rival || (clustering.WorstUnits, clustering.TotalUnits).CompareTo((rival.WorstUnits, rival.TotalUnits)) < 0)
                {
                    best = new PaperSolution(new Solution(clustering))
                    {
                        ReducedVertices = instance.Count,
                        K = k,
                        Rounds = rounds,
                        CoverSize = cover.Count,
                        B = reduction.Graph.Units.ToDecimal(b),
                        Repairs = repairs,
                        Relaxations = finder.Figures,
                    };
                }
            }
        }

        return best!;
    }

    private static IEnumerable<int> Guesses(int n)
    {
        for (int k = 2; 2 * k <= n; k *= 4)
        {
            yield return k;
        }

        yield return Math.Max(2, n);
    }

    private static Clustering Refine(Problem problem, Clustering clustering, Effort effort, Context context)
    {
        var start = problem.Admit(clustering.Labels);
        var cover = new Cover(start.Graph, context.Workers);
        cover.Add(start);
        var engine = new Engine(clustering.WorstUnits, cover.MendingTo(clustering.WorstUnits), context, _ => { });
        return problem.ScoreConnected(engine.Run(Engine.Sketch(problem.Graph, context), start, effort));
    }
}
