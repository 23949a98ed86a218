using FairCut.Options;

namespace FairCut;

/// <summary>What a clustering is judged by.</summary>
public enum Objective
{
    /// <summary>The cost of the worst cluster first, then the total.</summary>
    MinMax,

    /// <summary>The total disagreement alone.</summary>
    MinSum,

    /// <summary>The disagreement at the worst vertex first, then the total.</summary>
    MinMaxVertex,
}

internal static class Objectives
{
    extension(Objective objective)
    {
        /// <summary>As options, JSON and certificates spell it.</summary>
        public string Name => Opt.Objective.Words.ElementAtOrDefault((int)objective) ?? $"{objective}";

        /// <summary>
        /// Whether it is the total. Any other is a worst cost, under which the total is lowered afterwards.
        /// </summary>
        public bool IsSum => objective == Objective.MinSum;

        /// <summary>Whether the worst cost, which a cap limits, is a vertex's and not a cluster's.</summary>
        public bool IsByVertex => objective == Objective.MinMaxVertex;

        public long WorstOf(Clustering clustering) =>
            objective.IsByVertex ? clustering.WorstVertexUnits : clustering.WorstUnits;

        public long CostOf(Clustering clustering) =>
            objective.IsSum ? clustering.TotalUnits : objective.WorstOf(clustering);
    }
}
