using FairCut.Bounds.WorstCluster.Covering;
using FairCut.Model;
using FairCut.Outside;
using FairCut.Paper.Lp;
using FairCut.Paper.Pipeline;
using FairCut.Paper.Sdp;
using FairCut.Plans;
using FairCut.Plans.Total;
using FairCut.Search;
using FairCut.Support;

namespace FairCut.Paper;

/// <summary>
/// The algorithm of "Min-Max Correlation Clustering via MultiCut" (Ahmadi, Khuller and Saha, IPCO 2019): reduce to multicut,
/// cover the graph with cheap sets from a relaxation, and aggregate them. It is for study; <see cref="Solver"/> is exact and far faster.
/// </summary>
public sealed class PaperPipeline : IPipeline
{
    private const int AggregationTries = 16;

    /// <summary>The ratio of weights that a roughly solved relaxation still tells apart, and the step between ceilings on them.</summary>
    private const int Resolvable = 100, CeilingStep = 16;

    /// <summary>The most vertices that a method takes, after the reduction adds one for each negative edge.</summary>
    public static int MaxVertices(Method method) => method == Method.Sdp ? 150 : 200;

    /// <inheritdoc/>
    /// <exception cref="InvalidGraphException">The graph is larger than <see cref="MaxVertices"/>.</exception>
    Solution IPipeline.Solve(
        SignedGraph graph, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        if (Reduction.SizeOf(graph) is var size && size > MaxVertices(options.Method))
        {
            throw new InvalidGraphException(
                $"this relaxation takes up to {MaxVertices(options.Method)} vertices, counting one for each negative edge, "
                + $"and the graph has {size}; use the exact or the approx method");
        }

        var clock = System.Diagnostics.Stopwatch.StartNew();
        var stop = new StopSignal(options.TimeLimit, cancellation);
        var context = new Context(new Rng((ulong)options.Seed), new Workers(options.Threads), stop);
        var problem = new Problem(graph, options.Constraints, context.Workers);
        var found = TryEachCeiling(new Reduction(graph), options.Constraints.CannotLink, options, progress, context);
        var clustering = options.Refine ? Refine(problem, found.Clustering, options.Effort, context) : found.Clustering;
        bool isPerfect = clustering.WorstUnits == 0;
        var step = new SolveStep("the paper's pipeline")
        {
            Seconds = clock.Elapsed.TotalSeconds,
            Work = context.Meter.Work,
            Value = clustering.Worst,
            Total = clustering.Total,
        };
        progress?.Report(new SolveProgress(step.Name) { Finished = step });
        return found with
        {
            Clustering = clustering,
            Steps = [step],
            Status = isPerfect ? SolveStatus.Optimal : SolveStatus.Feasible,
            LowerBound = isPerfect ? 0 : null,
            BoundBy = isPerfect ? Prover.Own : null,
            StopReason = stop.Reason,
        };
    }

    // In floating point, light edges vanish beside heavy ones. No optimum cuts an edge that outweighs it, so a ceiling on weights
    // above the optimum changes nothing. Where weights are widely spread, ever lower ceilings are tried.
    private static Solution TryEachCeiling(
        Reduction reduction, IReadOnlyList<(int A, int B)> cannotLink,
        SolveOptions options, IProgress<SolveProgress>? progress, Context context)
    {
        Solution Under(long ceiling) =>
            TryEachK(reduction, new Instance(reduction.Graph, [.. reduction.Pairs, .. cannotLink], ceiling), options, progress, context);
        static long WorstOf(Solution result) => result.Clustering.WorstUnits;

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

    private static Solution TryEachK(
        Reduction reduction, Instance instance, SolveOptions options, IProgress<SolveProgress>? progress, Context context)
    {
        var store = new SampleStore(instance);
        Solution? best = null;
        PipelineFigures? figures = null;

        // A guess that is too high only makes the cover larger, so the last one, which is n, always carries the guarantee.
        foreach (int k in Guesses(instance.Count).TakeWhile(_ => best is null || (best.Clustering.WorstUnits > 0 && !context.Stop.IsSet)))
        {
            progress?.Report(new SolveProgress($"covering with k = {k}") { Worst = best?.Clustering.Worst });
            IRelaxation relaxation = options.Method == Method.Sdp
                ? new SdpRelaxation(instance, SdpRelaxation.RoundingTolerance)
                : new LpRelaxation(instance, options.Minor, LpRelaxation.RoundingTolerance);

            // Were this the right guess, a set that costs as much as the best answer would show that answer to be within the guarantee.
            var finder = new SetFinder(instance, relaxation, store, giveUpAt: best?.Clustering.WorstUnits ?? long.MaxValue, context);
            var (cover, rounds, isComplete) = Covering.Run(instance.Count, k, finder.Find);

            if (!isComplete && (best is not null || (k < instance.Count && !context.Stop.IsSet)))
            {
                continue;
            }

            // With nothing better to return, a cover that was broken off is completed with single vertices.
            cover.AddRange(
                Enumerable.Range(0, instance.Count).Except(cover.SelectMany(set => set))
                    .Select(vertex => new[] { vertex }).ToList());
            long b = cover.Select(instance.Cut).DefaultIfEmpty().Max();
            for (int attempt = 0; attempt < AggregationTries; attempt++)
            {
                var (labels, repairs) = Aggregation.Run(instance, cover, b, context.Rng);
                var clustering = reduction.ToClustering(new Clustering(reduction.Graph, labels, Workers.Single));
                if (best?.Clustering is not { } rival
                    || (clustering.WorstUnits, clustering.TotalUnits).CompareTo((rival.WorstUnits, rival.TotalUnits)) < 0)
                {
                    best = new Solution(clustering);
                    figures = new PipelineFigures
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

        return best! with { Stages = figures };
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
        var engine = new Engine(clustering.WorstUnits, cover.MendingTo(clustering.WorstUnits));
        var descent = new Descent(Engine.Sketch(problem.Graph, context), start, engine, _ => { });
        foreach (var step in descent.UpTo(new Level(effort - Effort.Fast).AtMost(Level.High)))
        {
            step.Run(context);
        }

        return problem.ScoreConnected(descent.Best);
    }
}
