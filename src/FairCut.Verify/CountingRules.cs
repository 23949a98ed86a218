namespace FairCut.Verify;

/// <summary>The worst vertex, by one cluster: in every case, some vertex costs at least the bound.</summary>
internal sealed class CountingRules(Instance instance, Lines lines, OneCluster cluster, Int128 bound)
{
    public void Check() => cluster.Cases.Walk(rule => rule switch
    {
        "vertex" => cluster.SplitOnVertex(),
        "clash" => cluster.Clash(),
        _ => Over(),
    });

    // Some decided vertices together pay more than they may, whichever side each open vertex takes.
    private bool Over()
    {
        int[] payers = Array.ConvertAll(lines.Next("over").Numbers(1, 2), vertex => instance.NodeOf(vertex, lines));
        lines.Require(Array.TrueForAll(payers, cluster.Decided.ContainsKey), "a vertex is not decided");
        Int128 Paid(int other, bool isIn) => payers.Aggregate(Int128.Zero, (sum, payer) => sum + (cluster.Decided[payer], isIn) switch
        {
            (true, true) => instance.Negative(payer, other),
            (false, false) => 0,
            _ => instance.Positive(payer, other),
        });

        Int128 least = 0;
        foreach (int other in payers.SelectMany(instance.Neighbours).Union(cluster.Members))
        {
            least += cluster.Decided.TryGetValue(other, out bool isIn)
                ? Paid(other, isIn)
                : Int128.Min(Paid(other, true), Paid(other, false));
        }

        lines.Require(least > payers.Length * (bound - 1), $"they need not pay {bound} each");
        return true;
    }
}
