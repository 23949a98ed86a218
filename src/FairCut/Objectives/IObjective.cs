using FairCut.Objectives.Total;
using FairCut.Objectives.WorstCluster;
using FairCut.Objectives.WorstVertex;
using FairCut.Outside;
using FairCut.Parts;
using FairCut.Solving;
using FairCut.Support;

namespace FairCut.Objectives;

/// <summary>All that the stages of a solve need to know about what is minimised.</summary>
internal interface IObjective
{
    /// <summary>In the order of <see cref="Objective"/>.</summary>
    static IReadOnlyList<IObjective> All { get; } =
        [new WorstClusterObjective(), new TotalObjective(), new WorstVertexObjective()];

    /// <summary>As options, JSON and certificates spell it.</summary>
    string Name { get; }

    /// <summary>Whether it is the total. Any other is a worst cost, under which the total is lowered afterwards.</summary>
    bool IsSum { get; }

    /// <summary>The worst cost that a cap limits under this objective.</summary>
    IWorstCost Capped { get; }

    static IObjective Of(Objective objective) => All[(int)objective];

    long CostOf(Clustering clustering);

    /// <summary>The objective is the largest of these.</summary>
    List<Cost> CostsIn(PartsModel model);
}

/// <summary>An objective that is the largest of many costs, so that a cap on it limits each of them.</summary>
internal interface IWorstCost : IObjective
{
    bool IObjective.IsSum => false;

    IWorstCost IObjective.Capped => this;

    /// <summary>Whether each cost is a vertex's, and not a cluster's.</summary>
    bool IsByVertex { get; }

    /// <summary>Seeks and bounds the least worst cost.</summary>
    IWorstCostSolver Solve(Solvers solvers, StopSignal stop);
}
