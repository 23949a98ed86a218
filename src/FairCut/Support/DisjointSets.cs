namespace FairCut.Support;

/// <summary>Union-find with path halving. The root of a set is its lowest member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = Labelling.Identity(count);

    public int Find(int item)
    {
        while (parent[item] != item)
        {
            item = parent[item] = parent[parent[item]];
        }

        return item;
    }

    public void Union(int a, int b)
    {
        (a, b) = (Find(a), Find(b));
        parent[Math.Max(a, b)] = Math.Min(a, b);
    }

    /// <summary>Each item's set, numbered from 0 in order of first appearance.</summary>
    public int[] ToLabels(out int sets)
    {
        var labels = Arrays.Unset<int>(parent.Length);
        sets = 0;
        for (int item = 0; item < labels.Length; item++)
        {
            labels[item] = parent[item] == item ? sets++ : labels[parent[item]];
        }

        return labels;
    }
}
