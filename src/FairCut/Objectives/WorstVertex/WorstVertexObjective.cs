using FairCut.Outside;
using FairCut.Parts;
using FairCut.Solving;
using FairCut.Support;

namespace FairCut.Objectives.WorstVertex;

/// <summary>The disagreement at the vertex that has the most.</summary>
internal sealed class WorstVertexObjective : IWorstCost
{
    public string Name => "min-max-vertex";

    public bool IsByVertex => true;

    public long CostOf(Clustering clustering) => clustering.WorstVertexUnits;

    public IWorstCostSolver Solve(Solvers solvers, StopSignal stop) => solvers.WorstVertex(stop);

    public List<Cost> CostsIn(PartsModel model)
    {
        List<Cost> costs = [.. Enumerable.Range(0, model.VertexCount).Select(_ => new Cost())];
        foreach (var pair in model.Pairs)
        {
            var disagrees = model.Disagreement(pair, model.Parts);
            costs[pair.A].Add(disagrees, Math.Abs(pair.Weight));
            costs[pair.B].Add(disagrees, Math.Abs(pair.Weight));
        }

        return costs;
    }
}
