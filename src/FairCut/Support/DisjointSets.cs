namespace FairCut.Support;

/// <summary>Union-find with path halving, which threads may share. The root of a set is its lowest member.</summary>
internal sealed class DisjointSets(int count, Workers? workers = null)
{
    private readonly Workers workers = workers ?? Workers.Single;
    private readonly int[] parent = Labelling.Identity(count, workers);

    public int Find(int item)
    {
        while (parent[item] != item)
        {
            item = parent[item] = parent[parent[item]];
        }

        return item;
    }

    // Only a root's parent needs guarding. Any other is only ever replaced by one of its ancestors.
    public void Union(int a, int b)
    {
        do
        {
            a = Find(a);
            b = Find(b);
            (a, b) = (Math.Min(a, b), Math.Max(a, b));
        }
        while (a != b && Interlocked.CompareExchange(ref parent[b], a, b) != b);
    }

    /// <summary>Each item's set, numbered from 0 in order of first appearance.</summary>
    public int[] ToLabels(out int sets)
    {
        var roots = Arrays.Unset<int>(parent.Length);
        workers.Pass(roots.Length, (start, end) =>
        {
            for (int item = start; item < end; item++)
            {
                roots[item] = Find(item);
            }
        });
        sets = Labelling.NumberLeaders(roots, workers);
        return roots;
    }
}
