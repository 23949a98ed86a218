namespace FairCut.Verify;

/// <summary>Cases about the witness's cluster: which nodes are in it and which are out.</summary>
internal sealed class OneCluster(Instance instance, Lines lines, int witness)
{
    public int Witness => witness;

    public CaseWalker Cases { get; } = new(lines);

    /// <summary>Whether each decided node is in.</summary>
    public Dictionary<int, bool> Decided { get; } = new() { [witness] = true };

    public IEnumerable<int> Members => Decided.Where(node => node.Value).Select(node => node.Key);

    /// <summary>A marked vertex is out first. The caller is told before a node's side changes and after.</summary>
    public bool SplitOnVertex(Action<int, int>? onChange = null)
    {
        long vertex = lines.Next("vertex").Numbers(1, 1)[0];
        int node = instance.NodeOf(vertex, lines);
        lines.Require(!Decided.ContainsKey(node), "the vertex is decided already");
        void Change(Action change)
        {
            onChange?.Invoke(node, -1);
            change();
            onChange?.Invoke(node, 1);
        }

        return Cases.Split(first: vertex > 0, isIn =>
        {
            Change(() => Decided[node] = isIn);
            Cases.OnLeaving(() => Change(() => Decided.Remove(node)));
        });
    }

    /// <summary>The case breaks a rule, so no clustering falls under it.</summary>
    public bool Clash()
    {
        lines.Next("clash");
        var tags = Members.SelectMany(instance.TagsOf).ToList();
        var groups = Members.Select(instance.GroupOf).ToHashSet();
        bool isTooLarge = Members.Sum(node => instance.Sizes[node]) > instance.MaxSize;
        bool splitsGroup = Decided.Any(node => !node.Value && groups.Contains(instance.GroupOf(node.Key)));
        lines.Require(isTooLarge || splitsGroup || tags.Distinct().Count() < tags.Count, "the case breaks no rule");
        return true;
    }
}
