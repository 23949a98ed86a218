namespace FairCut.Search;

/// <summary>Gumbel noise. The placement whose worth is highest with it added is drawn in proportion to exp(worth / temperature).</summary>
internal struct HeatBath(ulong state) : INoise
{
    private const int TableBits = 10;

    private static readonly double[] Quantiles = MakeQuantiles();

    private readonly double[] quantiles = Quantiles;

    public double Temperature { get; set; }

    public double Next() => Temperature * quantiles[(state = state * 6364136223846793005 + 1442695040888963407) >> (64 - TableBits)];

    private static double[] MakeQuantiles()
    {
        var table = new double[1 << TableBits];
        for (int i = 0; i < table.Length; i++)
        {
            table[i] = -Math.Log(-Math.Log((i + 0.5) / table.Length));
        }

        return table;
    }
}
