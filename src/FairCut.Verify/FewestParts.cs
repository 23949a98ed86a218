using FairCut.Rules;
using FairCut.Search.Parts;

namespace FairCut.Verify;

/// <summary>Whether the rules need as many clusters as some labels have. A greedy search suggests, and this checks.</summary>
internal static class FewestParts
{
    private const int LargestClique = 200;

    /// <summary>True if that is shown, and false if nothing is shown either way.</summary>
    /// <exception cref="CertificateException">Fewer clusters keep the rules.</exception>
    public static bool Check(SignedGraph graph, Constraints rules, int parts)
    {
        var (labels, clique) = Colouring.Suggest(graph, rules);
        int enough = labels.Distinct().Count();
        if (enough is > 0 && enough < parts && Rule.FirstBreach(rules, graph, labels) is null)
        {
            throw new CertificateException($"the labels have {parts} clusters, but {enough} can keep the rules");
        }

        bool areTooLarge = (parts - 1) * new LoadLimit(rules).Most < (rules.Loads?.Sum() ?? graph.VertexCount);
        bool sourceNeedsThem = (rules.Sources ?? []).Where(source => source >= 0)
            .CountBy(source => source)
            .Any(source => source.Value >= parts);
        return parts == 1 || areTooLarge || sourceNeedsThem || AreAllApart(graph, rules, clique, parts);
    }

    private static bool AreAllApart(SignedGraph graph, Constraints rules, int[] clique, int parts)
    {
        if (clique.Length < parts || parts > LargestClique)
        {
            return false;
        }

        var instance = new Instance(graph, rules, parts: null, mergesLinks: true);
        int[] nodes = Array.ConvertAll(clique[..parts], instance.GroupOf);
        return nodes.Index().All(first => nodes.Take(first.Index).All(other => instance.MustBeApart(first.Item, other)));
    }
}
