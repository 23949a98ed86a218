namespace FairCut.Communities;

/// <summary>How the total of a graph that was made for communities tells their quality: one falls as the other rises.</summary>
/// <param name="Model">The network.</param>
/// <param name="Factor">The graph's units in one of the network's.</param>
/// <param name="Error">The most by which rounding has changed any sum of pairs, in the graph's units.</param>
internal sealed record QualityScale(NullModel Model, double Factor, double Error)
{
    /// <summary>Covers the rounding of doubles in a quality.</summary>
    private const double Margin = 1e-12;

    /// <summary>No clustering has a higher quality, if none has a total below the bound.</summary>
    public double UpperBound(Clustering clustering, long totalBound)
    {
        double open = clustering.TotalUnits - totalBound + 2 * Error;
        return clustering.Quality!.Value + (open > 0 ? 2 * open / (Factor * Model.Volume) + Margin : 0);
    }
}
