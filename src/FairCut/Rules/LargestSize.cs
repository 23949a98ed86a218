namespace FairCut.Rules;

/// <summary>No cluster has more than so many vertices.</summary>
internal sealed class LargestSize(int? most) : Rule
{
    public override void Impose(Restrictions restrictions) => restrictions.MaxSize = most ?? int.MaxValue;

    public override Breach? BreachIn(SignedGraph graph, IReadOnlyList<int> labels)
    {
        if (most is null)
        {
            return null;
        }

        foreach (var (cluster, size) in labels.CountBy(label => label))
        {
            if (size > most)
            {
                int[] members = [.. Enumerable.Range(0, labels.Count).Where(vertex => labels[vertex] == cluster)];
                return new Breach($"{size} vertices together are more than the largest size of {most}", members);
            }
        }

        return null;
    }
}
