namespace FairCut.Rules;

/// <summary>A rule that is a list of pairs, each of which must be together or each apart.</summary>
internal abstract class PairRule(IReadOnlyList<(int A, int B)> pairs, bool areTogether) : Rule
{
    protected IReadOnlyList<(int A, int B)> Pairs => pairs;

    public override void Validate(SignedGraph graph) => Validate(graph.VertexCount);

    public void Validate(int vertices)
    {
        foreach (var pair in pairs)
        {
            if (Math.Max((uint)pair.A, (uint)pair.B) >= vertices)
            {
                throw new ArgumentException(
                    $"The pair {pair} names a vertex that the graph of {vertices} vertices does not have.");
            }
        }
    }

    public override Breach? BreachIn(SignedGraph graph, IReadOnlyList<int> labels)
    {
        foreach (var (a, b) in pairs)
        {
            if (labels[a] == labels[b] != areTogether)
            {
                return a == b
                    ? new Breach($"'{graph.NameOf(a)}' cannot be kept apart from itself", a)
                    : PairBreach(graph, a, b, areTogether ? "must be together" : "must be apart");
            }
        }

        return null;
    }
}

internal sealed class MustLink(IReadOnlyList<(int A, int B)> pairs) : PairRule(pairs, areTogether: true)
{
    public override void Impose(Restrictions restrictions) => restrictions.Links.AddRange(Pairs);
}

internal sealed class CannotLink(IReadOnlyList<(int A, int B)> pairs) : PairRule(pairs, areTogether: false)
{
    /// <summary>Each pair's position is a tag.</summary>
    public override void Impose(Restrictions restrictions)
    {
        foreach (var (tag, (a, b)) in Pairs.Index())
        {
            restrictions.Tags.AddRange((a, tag), (b, tag));
        }
    }
}
