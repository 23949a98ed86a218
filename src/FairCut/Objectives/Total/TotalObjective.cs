using FairCut.Objectives.WorstCluster;
using FairCut.Outside;
using FairCut.Parts;

namespace FairCut.Objectives.Total;

/// <summary>All disagreement, each edge once.</summary>
internal sealed class TotalObjective : IObjective
{
    public string Name => "min-sum";

    public bool IsSum => true;

    public IWorstCost Capped { get; } = new WorstClusterObjective();

    public long CostOf(Clustering clustering) => clustering.TotalUnits;

    public List<Cost> CostsIn(PartsModel model)
    {
        var total = new Cost();
        model.Pairs.ForEach(pair => total.Add(model.Disagreement(pair, model.Parts), Math.Abs(pair.Weight)));
        return [total];
    }
}
