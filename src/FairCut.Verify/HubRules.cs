namespace FairCut.Verify;

/// <summary>The worst vertex, by every way to group a few vertices: in each, their mean cost by some shares is too high.</summary>
internal sealed class HubRules(Instance instance, Lines lines, Int128 bound)
{
    private const int MostPlaced = 200;

    private readonly Dictionary<int, int> clusterOf = [];

    public void Check() => Close(clusters: 0);

    // The vertex joins each cluster so far, and then opens one if it may.
    private void Close(int clusters)
    {
        if (lines.Peek() != "place")
        {
            Mean();
            return;
        }

        int vertex = instance.NodeOf(lines.Next("place").Numbers(1, 1)[0], lines);
        lines.Require(!clusterOf.ContainsKey(vertex), "the vertex is placed already");
        lines.Require(clusterOf.Count < MostPlaced, $"more than {MostPlaced} vertices are placed");
        for (int cluster = 0; cluster <= clusters && cluster < instance.Parts; cluster++)
        {
            clusterOf[vertex] = cluster;
            Close(Math.Max(clusters, cluster + 1));
        }

        clusterOf.Remove(vertex);
    }

    // The payers pay for all their friends, less what each other vertex saves them by joining a cluster.
    private void Mean()
    {
        long[] numbers = lines.Next("mean").Numbers(2);
        lines.Require(numbers.Length % 2 == 0, "each vertex has a share");
        Dictionary<(int Vertex, int Cluster), Int128> savings = [];
        Int128 paid = 0;
        Int128 allowed = 0;
        foreach (long[] term in numbers.Chunk(2))
        {
            long share = term[0];
            int payer = instance.NodeOf(term[1], lines);
            lines.Require(share > 0 && clusterOf.ContainsKey(payer), "a share is positive, and its vertex is placed");
            allowed += share * (bound - 1);
            foreach (int other in instance.Neighbours(payer))
            {
                var joining = (other, clusterOf[payer]);
                paid += share * instance.Positive(payer, other);
                Int128 weight = instance.Positive(payer, other) - instance.Negative(payer, other);
                savings[joining] = savings.GetValueOrDefault(joining) + share * weight;
            }
        }

        foreach (var choices in savings.GroupBy(saving => saving.Key.Vertex, saving => saving.Value))
        {
            bool isPlaced = clusterOf.TryGetValue(choices.Key, out int own);
            paid -= isPlaced ? savings.GetValueOrDefault((choices.Key, own)) : Int128.Max(0, choices.Max());
        }

        lines.Require(paid > allowed, $"they need not pay {bound} each");
    }
}
