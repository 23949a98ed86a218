using FairCut.Formats;
using FairCut.Options;
using FairCut.OrTools;
using FairCut.Paper;
using FairCut.Verify;

namespace FairCut.Reports;

/// <summary>A request from a front end, with the operations that answer it. The command and the C interface only translate.</summary>
/// <param name="GraphName">What messages call the graph.</param>
/// <param name="File">The graph.</param>
/// <param name="Options">The options, with the rules that name vertices.</param>
/// <param name="Spelling">How the front end names an option.</param>
internal sealed record Question(string GraphName, GraphFile File, SolveOptions Options, Func<Mention, string> Spelling)
{
    /// <summary>With the file's own loads, if a rule limits the load and none are given.</summary>
    public SolveOptions Options
    {
        get => field.Constraints is { LimitsLoad: true, Loads: null } rules && File.Loads is { } loads
            ? field with { Constraints = rules with { Loads = loads, AreLoadsImplied = rules.MaxSize is not null } }
            : field;
        init;
    } = Options;

    private SolveOptions Equipped => Options with { IntegerSolver = new CpSat(), Pipeline = new PaperPipeline() };

    /// <param name="earlierNames">The text of each initial label, for keeping ids.</param>
    /// <param name="lastLabel">The highest label ever given, if it is not among those.</param>
    /// <param name="progress">Told how far it is.</param>
    /// <param name="cancellation">Asks for the best so far.</param>
    public Outcome Solve(
        IReadOnlyList<string> earlierNames, string? lastLabel, IProgress<SolveProgress> progress, CancellationToken cancellation)
    {
        var outcome = OutcomeOf(Solver.Solve(File.Graph, Equipped, progress, cancellation));
        return Options is { Steady: true, InitialLabels: { } earlier }
            ? outcome with { Lineage = new(outcome.Clustering, earlier, earlierNames, lastLabel, Options.Constraints) }
            : outcome;
    }

    /// <summary>The whole is about the fairest point.</summary>
    public (Outcome Whole, List<Outcome> Points) Frontier(
        int count, IProgress<SolveProgress> progress, CancellationToken cancellation)
    {
        List<Outcome> points = [.. Solver.Frontier(File.Graph, count, Equipped, progress, cancellation).Select(OutcomeOf)];
        return (points[0] with { Frontier = points.ConvertAll(point => Figures.Of(point.Clustering)) }, points);
    }

    /// <summary>
    /// Solves at each threshold or resolution, and is about the point with the best F1 or, with no truth, the first.
    /// The file must have been read at the first. Each point is handed out while its graph is still in memory.
    /// </summary>
    public Outcome Sweep(
        decimal[] thresholds,
        IReadOnlyList<int>? truth,
        Action<int, Outcome> onPoint,
        IProgress<SolveProgress> progress,
        CancellationToken cancellation)
    {
        var current = this;
        SignedGraph GraphAt(decimal threshold, int index)
        {
            current = index == 0 ? this : At(threshold);
            return current.File.Graph;
        }

        List<Figures> points = [];
        Outcome? best = null;
        foreach (var solution in Solver.Sweep(thresholds.Select(GraphAt), Equipped, truth, progress, cancellation))
        {
            var point = current.OutcomeOf(solution);
            point = point with { Figures = point.Figures with { Threshold = thresholds[points.Count] } };
            onPoint(points.Count, point);
            points.Add(point.Figures);
            best = best is null || solution.Accuracy?.F1 > best.Figures.Accuracy?.F1 ? point : best;
        }

        return best! with { Sweep = points };
    }

    public Outcome Score(IReadOnlyList<int> labels, IReadOnlyList<int>? truth)
    {
        var clustering = Clustering.Score(File.Graph, labels);
        var accuracy = truth is null ? null : PairwiseAccuracy.Measure(clustering.Labels, truth);
        return new Outcome(this, clustering, Figures.Of(clustering) with { Accuracy = accuracy });
    }

    /// <exception cref="CertificateException">The labels break a rule, or the certificate does not hold.</exception>
    public Outcome Verify(IReadOnlyList<int> labels, Stream certificate, Objective? wanted, CancellationToken cancellation)
    {
        var rules = Options.AsRules(File.Graph).Constraints;
        var check = Verifier.Verify(File.Graph, labels, certificate, rules, parts: null, cancellation);
        if (wanted is not null && check.Objective != wanted)
        {
            throw new CertificateException($"it is for the objective {Words.NameOf(check.Objective)}");
        }

        var clustering = Clustering.Score(check.Graph!, labels);
        return new Outcome(this, clustering, Figures.Of(clustering, check)) { Verification = check };
    }

    private Question At(decimal value) => this with
    {
        File = File.Options switch
        {
            { Resolution: not null } => File.AtResolution(value),
            { MatchWeight: not null } => File.AtMatchWeight(value),
            _ => File.AtThreshold(value),
        },
    };

    private Outcome OutcomeOf(Solution solution) =>
        new(this, solution.Clustering, Figures.Of(solution)) { Solution = solution };
}
