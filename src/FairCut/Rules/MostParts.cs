namespace FairCut.Rules;

/// <summary>There are no more than so many clusters.</summary>
internal sealed class MostParts(int? most) : Rule
{
    /// <summary>It is no rule on one cluster, so it has solvers of its own, in a plan of its own.</summary>
    public override void Impose(Restrictions restrictions)
    {
    }

    public override Breach? BreachIn(SignedGraph graph, IReadOnlyList<int> labels) =>
        most is not null && labels.Distinct().Count() is var count && count > most
            ? new Breach($"there are {count} clusters, and at most {most} are allowed")
            : null;
}
