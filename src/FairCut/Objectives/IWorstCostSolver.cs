using FairCut.Model;
using FairCut.Objectives.Total.Search;
using FairCut.Proofs;
using FairCut.Support;

namespace FairCut.Objectives;

/// <summary>What the search for a least worst cost has found, whether that cost is a cluster's or a vertex's.</summary>
internal interface IWorstCostSolver
{
    /// <summary>Some clustering's worst cost is no higher.</summary>
    long Reached { get; }

    /// <summary>No clustering's worst cost is lower.</summary>
    long Bound { get; }

    /// <summary>Whether the bound rests on an outside solver.</summary>
    bool IsOutside { get; }

    /// <summary>The vertex whose cluster shows the bound, if one does.</summary>
    int? Witness { get; }

    /// <summary>Whether the two are as close as the method asks.</summary>
    bool IsComplete { get; }

    /// <summary>A clustering of low total within a cap, which must be at least <see cref="Reached"/>.</summary>
    Partition LowerTotal(long cap, Context context, Action<Partition> onProgress);

    /// <summary>The highest bound that can be written down, and a way to write its proof.</summary>
    (long Bound, Evidence Evidence) Certify(Workers workers);
}
