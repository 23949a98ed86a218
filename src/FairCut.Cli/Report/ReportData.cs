using FairCut.Cli.Output;

namespace FairCut.Cli.Report;

/// <summary>What the page's scripts read. Exact figures are text, since JavaScript's numbers would round them.</summary>
internal sealed class ReportData
{
    public ReportData(Outcome outcome)
    {
        var (graph, clustering) = (outcome.File.Graph, outcome.Clustering);
        var minSum = outcome.Solution?.MinSum ?? QuickMinSum(outcome);
        Title = Path.GetFileName(outcome.GraphName);
        (Vertices, Edges, MissingWeight) = (graph.VertexCount, graph.EdgeCount, $"{graph.MissingWeight}");
        (Headline, Sentences, IsOptimal) = (Verdict.Headline(outcome), Verdict.Sentences(outcome), outcome.IsOptimal);
        (Own, MinSum, Frontier) = (Figures.Of(clustering), minSum is null ? null : Figures.Of(minSum), outcome.Frontier?.Select(Figures.Of).ToList());
        (LowerBound, Witness) = (outcome.Solution?.LowerBound is { } bound ? $"{bound}" : null, outcome.Witness);
        WitnessCluster = outcome.Solution?.Witness is { } witness ? clustering.Labels[witness] : null;
        Accuracy = outcome.Accuracy;
        Costs = Histogram.Of(clustering, minSum, cluster => (double)cluster.Cost, (double)graph.Resolution);
        Sizes = Histogram.Of(clustering, minSum, cluster => cluster.Size, resolution: 1);
        Detail = new ClusterDetails(graph, clustering);
    }

    public string Title { get; }

    public int Vertices { get; }

    public int Edges { get; }

    public string MissingWeight { get; }

    public string Headline { get; }

    public List<string> Sentences { get; }

    public bool IsOptimal { get; }

    public Figures Own { get; }

    public Figures? MinSum { get; }

    public List<Figures>? Frontier { get; }

    public string? LowerBound { get; }

    public string? Witness { get; }

    public int? WitnessCluster { get; }

    public PairwiseAccuracy? Accuracy { get; }

    public List<Histogram.Bin> Costs { get; }

    public List<Histogram.Bin> Sizes { get; }

    public ClusterDetails Detail { get; }

    // With a limit on parts, a clustering that ignores the limit would be no fair comparison.
    private static Clustering? QuickMinSum(Outcome outcome) => outcome.Parts is not null
        ? null
        : Solver.Solve(outcome.File.Graph, new SolveOptions { Objective = Objective.MinSum, Constraints = outcome.Options.Constraints }).Clustering;

    internal sealed record Figures(string Worst, string Total, int Clusters)
    {
        public static Figures Of(Clustering clustering) => new($"{clustering.Worst}", $"{clustering.Total}", clustering.Count);
    }
}
