using FairCut.Paper;

namespace FairCut.Relaxations;

/// <inheritdoc cref="Reduction"/>
public sealed class MulticutReduction(SignedGraph graph)
{
    private readonly Reduction reduction = new(graph);

    /// <inheritdoc cref="Reduction.Graph"/>
    public SignedGraph Graph => reduction.Graph;

    /// <inheritdoc cref="Reduction.Pairs"/>
    public IReadOnlyList<(int A, int B)> Pairs => reduction.Pairs;

    /// <inheritdoc cref="Reduction.ToClustering"/>
    public Clustering ToClustering(Clustering multicut) => reduction.ToClustering(multicut);

    /// <inheritdoc cref="Reduction.ToMulticut"/>
    public Clustering ToMulticut(Clustering clustering) => reduction.ToMulticut(clustering);
}
