using FairCut.Model;
using FairCut.Objectives.Total;
using FairCut.Solving;
using FairCut.Support;

namespace FairCut.Lifted;

/// <summary>
/// The least total when every cluster must be connected by ordinary edges. Without that rule the total can only fall,
/// so the usual solver's bound holds, and its clustering is where the search starts.
/// </summary>
internal sealed class LiftedSolvers(Setting setting) : Solvers(setting)
{
    private readonly Contacts contacts = Contacts.Of(setting.Problem, setting.Workers);

    protected override bool IsTotalAStart => true;

    public override (Partition Best, TotalBound Bound) LeastTotal(Effort effort, StopSignal stop)
    {
        var (relaxed, bound) = base.LeastTotal(effort == Effort.Max ? Effort.High : effort, Setting.Share(stop, 0.6));
        Setting.Report("connecting the clusters", totalBound: bound.Value);
        var search = new LiftedSearch(Problem, contacts, ContextFor(stage: 4, stop));
        var best = search.Run(relaxed, Initial, mostSaving: Problem.TotalApart - bound.Value, effort);

        // A cluster may reach across a repelling edge into another component, so they are judged as one.
        return (best, new TotalBound(new int[Problem.Graph.Count], [bound.Value], bound.Written, bound.Evidence));
    }

    public override Clustering Score(Partition partition) => Problem.Score(contacts.Split(partition.Labels));
}
