using FairCut.Formats;
using FairCut.Options;
using FairCut.Rules;
using FairCut.Verify;

namespace FairCut.Reports;

/// <summary>All that an operation found, for the summaries and the report to tell.</summary>
internal sealed record Outcome(Question Question, Clustering Clustering, Figures Figures)
{
    /// <summary>What was asked, as plain rules.</summary>
    public SolveOptions Options { get; } =
        Question.Options.AsRules(Question.File.Graph) with { NamedObjective = Figures.Objective };

    /// <summary>Null if the clustering was given and not sought.</summary>
    public Solution? Solution { get; init; }

    public Verification? Verification { get; init; }

    public IReadOnlyList<Figures>? Frontier { get; init; }

    public IReadOnlyList<Figures>? Sweep { get; init; }

    public Lineage? Lineage { get; init; }

    public RecordFile? Records { get; init; }

    /// <summary>Whether the summary shows each stage of the paper's pipeline.</summary>
    public bool IsVerbose { get; init; }

    public GraphFile File => Question.File;

    public string GraphName => Question.GraphName;

    /// <summary>What the quality of communities is called.</summary>
    public string QualityName => File.Options.Quality == Quality.Cpm ? "quality" : "modularity";

    /// <summary>What a sweep varies.</summary>
    public string SweptName => File.Options.Resolution is null ? "threshold" : "resolution";

    public int? Parts => Solution?.Parts ?? Verification?.Parts ?? Options.Constraints.Parts;

    /// <summary>Who has proved that the rules need so many parts, if anyone has.</summary>
    public string? FewestBy => Verification is { IsFewest: true } ? Outside.Prover.Own : Solution?.FewestBy;

    /// <summary>The distinct pairs of the input. For communities, the solver's graph may hold all pairs.</summary>
    public int EdgeCount => File.Graph.Network.EdgeCount;

    /// <summary>
    /// The vertex that forces the objective's bound. Under a cap on the total, the solver's witness is about the cap.
    /// </summary>
    public int? WitnessVertex => Figures.Objective == Objective.MinSum
        ? null
        : Solution?.Witness ?? Verification?.Witness;

    public string? Witness => IdOf(WitnessVertex);

    public string? WorstVertexId => IdOf(Clustering.WorstVertexAt);

    public bool HasRules =>
        Parts is not null || Options.Constraints is not { MustLink.Count: 0, CannotLink.Count: 0, MaxSize: null, Sources: null };

    public IReadOnlyList<decimal>? Loads => Options.Constraints.Loads
        ?? (Solution is null && File.LoadsPerVertex == 1 ? File.Loads : null);

    /// <summary>The load of each cluster, if there are loads or a capacity.</summary>
    public decimal[]? ClusterLoads =>
        Loads is null && Options.Constraints.Capacity is null
            ? null
            : field ??= LoadLimit.Sums(Loads, Clustering.Labels);

    public decimal? LargestLoad => ClusterLoads?.DefaultIfEmpty().Max();

    /// <summary>Text that names options, as the front end that asked spells them.</summary>
    public string Spell(string marked) => new Notice(marked).Spell(Question.Spelling);

    public string LabelOf(int cluster) => Lineage?.Labels[cluster] ?? $"{cluster}";

    public Review StartReview() => new(Clustering, Options.Constraints, Parts);

    private string? IdOf(int? vertex) => vertex is { } known ? File.Graph.Ids[known] : null;
}
