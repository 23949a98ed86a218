using FairCut.Bounds.Total;
using FairCut.Model;
using FairCut.Search.Lifted;

namespace FairCut.Plans.Total;

/// <summary>
/// The least total when every cluster must be connected by ordinary edges. Without that rule the total can only fall,
/// so the usual plan's bound holds, and its clustering is where the search starts.
/// </summary>
internal sealed class LiftedPlan : Plan
{
    private readonly Setting setting;
    private readonly LiftedSearch search;
    private readonly TotalPlan relaxation;

    // The relaxation's latest clustering, until it has been connected.
    private Partition? relaxed;

    public LiftedPlan(Setting setting, Contacts contacts)
    {
        this.setting = setting;
        search = new LiftedSearch(setting.Problem, contacts);
        relaxation = new TotalPlan(setting, TakeRelaxed);
    }

    private Incumbent Incumbent => setting.Incumbent;

    private Partition Best => Incumbent.Cheapest!.Partition;

    // At high effort the relaxation's proof could take all the time, so it goes last.
    protected override IEnumerable<Step> StepsAt(Level level) => level.Pick(
        fast: InTurn(relaxation.UpTo(level), [Step.Required("connect", Start)]),
        usual: InTurn(relaxation.UpTo(level), Reconnecting(), [Disturb(repeats: 1)]),
        high: InTurn([Disturb(LiftedSearch.LongRepeats)], relaxation.UpTo(level), Reconnecting()));

    private void Start(Context context)
    {
        Incumbent.Offer(search.Start(relaxed!, setting.Initial, context));
        relaxed = null;
    }

    private IEnumerable<Step> Reconnecting()
    {
        if (relaxed is { } latest)
        {
            relaxed = null;
            yield return new Step("connect", context => Incumbent.Offer(search.With(Best, latest, context)));
        }
    }

    private Step Disturb(int repeats) => new("disturb", context =>
        Incumbent.Offer(
            search.Disturb(Best, mostSaving: setting.Problem.TotalApart - Incumbent.Total!.Value, repeats, context)))
    { TimeShare = 0.6 };

    // A cluster may reach across a repelling edge into another component, so they are judged as one.
    private void TakeRelaxed(Partition best, TotalBound bound)
    {
        relaxed = best;
        Incumbent.Offer(TotalBound.OfWhole(setting.Problem, bound.Value, bound.Written, bound.Evidence));
    }
}
