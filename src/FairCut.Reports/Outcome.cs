using FairCut.Formats;
using FairCut.Relaxations;
using FairCut.Verify;

namespace FairCut.Reports;

/// <summary>All that a command found, for the summaries and the report to tell.</summary>
internal sealed record Outcome(string GraphName, GraphFile File, Clustering Clustering, Figures Figures)
{
    /// <summary>What was asked, as plain rules.</summary>
    public Request Request { get; private init; } = new();

    /// <summary>Null if the clustering was given and not sought.</summary>
    public Answer? Answer { get; private init; }

    public Verification? Verification { get; private init; }

    public IReadOnlyList<Figures>? Frontier { get; private init; }

    public IReadOnlyList<Figures>? Sweep { get; private init; }

    public Lineage? Lineage { get; init; }

    public RecordFile? Records { get; init; }

    /// <summary>Whether the summary shows each stage of the paper's pipeline.</summary>
    public bool IsVerbose { get; init; }

    public Solution? Solution => Answer?.Solution;

    public SolveOptions Options => Request.Options;

    public int? Parts => Answer?.Parts ?? Verification?.Parts;

    public bool IsFewest => Answer?.IsFewest ?? Verification?.IsFewest ?? false;

    public string? Witness => IdOf(Solution?.Witness ?? Verification?.Witness);

    public string? WorstVertexId => IdOf(Clustering.WorstVertexAt);

    public bool HasRules => Parts is not null || Options.Constraints is not { MustLink.Count: 0, CannotLink.Count: 0, MaxSize: null, Sources: null };

    public static Outcome Solved(string name, GraphFile file, Request request, Answer answer) =>
        new(name, file, answer.Solution.Clustering, Figures.Of(answer.Solution, request.Options.Objective))
        {
            Request = request.AsRules(file.Graph),
            Answer = answer,
        };

    public static Outcome Solved(string name, GraphFile file, Request request, Solution solution) => Solved(name, file, request, new Answer(solution));

    public static Outcome Scored(string name, GraphFile file, Request rules, IReadOnlyList<int> labels, IReadOnlyList<int>? truth)
    {
        var clustering = Clustering.Score(file.Graph, labels);
        var accuracy = truth is null ? null : PairwiseAccuracy.Measure(clustering.Labels, truth);
        return new Outcome(name, file, clustering, Figures.Of(clustering) with { Accuracy = accuracy }) { Request = rules };
    }

    /// <exception cref="CertificateException">The labels break a rule, or the certificate does not hold.</exception>
    public static Outcome Verified(string name, GraphFile file, Request rules, IReadOnlyList<int> labels, Stream certificate, CancellationToken cancellation)
    {
        var clustering = Clustering.Score(file.Graph, labels);
        rules.Check();
        rules = rules.AsRules(file.Graph);
        var constraints = rules.Options.Constraints with { FewestParts = rules.FewestParts };
        var check = Verifier.Verify(file.Graph, labels, certificate, constraints, rules.Parts, cancellation);
        return new Outcome(name, file, clustering, Figures.Of(clustering, check)) { Request = rules, Verification = check };
    }

    /// <summary>It is about the fairest point.</summary>
    public static Outcome OfFrontier(string name, GraphFile file, Request request, IReadOnlyList<Solution> points) =>
        Solved(name, file, request, points[0]) with { Frontier = [.. points.Select(point => Figures.Of(point.Clustering))] };

    /// <summary>
    /// Solves at each threshold, and is about the point with the best F1 or, with no truth, the first.
    /// The last argument is told of every point while its graph is still at hand.
    /// </summary>
    public static Outcome OfSweep(
        string name, GraphFile file, IReadOnlyList<decimal> thresholds, Request request, IReadOnlyList<int>? truth,
        IProgress<SolveProgress>? progress, Action<int, Outcome> onPoint, CancellationToken cancellation)
    {
        var current = file;
        var graphs = thresholds.Select((threshold, index) =>
            (current = index == 0 ? file : file.Options.MatchWeight is null ? file.AtThreshold(threshold) : file.AtMatchWeight(threshold)).Graph);
        var (points, best, highest) = (new List<Figures>(), default(Outcome), double.MinValue);
        foreach (var point in FullSolver.Sweep(graphs, request, truth, progress, cancellation))
        {
            var outcome = Solved(name, current, request, point.Answer);
            outcome = outcome with { Figures = outcome.Figures with { Threshold = thresholds[points.Count], Agreement = point.Agreement, Accuracy = point.Accuracy } };
            onPoint(points.Count, outcome);
            points.Add(outcome.Figures);
            double merit = point.Accuracy?.F1 ?? (best is null ? 0 : double.MinValue);
            (best, highest) = merit > highest ? (outcome, merit) : (best, highest);
        }

        return best! with { Sweep = points };
    }

    public string LabelOf(int cluster) => Lineage?.Labels[cluster] ?? $"{cluster}";

    public Review StartReview() => new(Clustering, Options.Constraints, Parts);

    private string? IdOf(int? vertex) => vertex is { } known ? File.Graph.Ids[known] : null;
}
