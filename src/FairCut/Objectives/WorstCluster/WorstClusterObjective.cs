using FairCut.Outside;
using FairCut.Parts;
using FairCut.Solving;
using FairCut.Support;

namespace FairCut.Objectives.WorstCluster;

/// <summary>The disagreement at the cluster that has the most.</summary>
internal sealed class WorstClusterObjective : IWorstCost
{
    public string Name => "min-max";

    public bool IsByVertex => false;

    public long CostOf(Clustering clustering) => clustering.WorstUnits;

    public IWorstCostSolver Solve(Solvers solvers, StopSignal stop) => solvers.WorstCluster(stop);

    public List<Cost> CostsIn(PartsModel model) => [.. model.Parts.Select(part => CostAt(part, model))];

    private static Cost CostAt(int part, PartsModel model)
    {
        var cost = new Cost();
        model.Pairs.ForEach(pair => cost.Add(model.Disagreement(pair, part), Math.Abs(pair.Weight)));
        return cost;
    }
}
