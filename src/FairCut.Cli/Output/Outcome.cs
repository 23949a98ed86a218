using FairCut.Formats;

namespace FairCut.Cli.Output;

/// <summary>All that a command found, for the summaries and the report to tell.</summary>
internal sealed record Outcome(string GraphName, GraphFile File, Clustering Clustering)
{
    public Outcome(string graphName, GraphFile file, Solution solution)
        : this(graphName, file, solution.Clustering) => Solution = solution;

    /// <summary>Null if the clustering was given and not sought.</summary>
    public Solution? Solution { get; }

    public SolveOptions Options { get; init; } = new();

    public string? Method { get; init; }

    public IReadOnlyList<Clustering>? Frontier { get; init; }

    public PairwiseAccuracy? Accuracy { get; init; }

    public PartsLimit? Parts { get; init; }

    public StageFigures? Stages { get; init; }

    public bool IsOptimal => Solution?.Status == SolveStatus.Optimal;

    public string? Witness => Solution?.Witness is { } vertex ? File.Graph.Ids[vertex] : null;
}

/// <summary>The most parts that a multicut could have, and whether that number was sought and is proved least.</summary>
internal sealed record PartsLimit(int Count, bool IsFewest, bool WasSought);
