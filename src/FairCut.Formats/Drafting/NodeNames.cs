namespace FairCut.Formats.Drafting;

/// <summary>igraph numbers its nodes and keeps what the user called them in the attribute <c>name</c>.</summary>
internal static class NodeNames
{
    public static bool AreOwn(List<string?> names) => names.Where(name => !string.IsNullOrEmpty(name)).Distinct().Count() == names.Count;

    /// <summary>Gives the vertices their names if each has its own and the ids merely count from 0, else their ids.</summary>
    public static void Declare(GraphDraft draft, List<string> ids, List<string?> names, string idPrefix)
    {
        bool areCounted = ids.Index().All(id => id.Item == FormattableString.Invariant($"{idPrefix}{id.Index}"));
        bool useNames = names.Count == ids.Count && areCounted && AreOwn(names);
        foreach (var (vertex, id) in ids.Index())
        {
            draft.Ids.VertexOf(useNames ? names[vertex]! : id);
        }

        draft.Aliases = useNames ? ids.Index().ToDictionary(id => id.Item, id => id.Index) : null;
    }
}
