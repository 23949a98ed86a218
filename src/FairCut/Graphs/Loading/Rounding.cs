namespace FairCut.Graphs.Loading;

/// <summary>The account of what counting some weights in whole units has done to them.</summary>
internal struct Rounding
{
    /// <summary>Most weights must keep three digits beside the few that are huge.</summary>
    public const long FewUnits = 1_000;

    /// <summary>Where it is only the size of all weights that costs digits, they must keep nine.</summary>
    public const long FewUnitsOfMinuteWeights = 1_000_000_000;

    private long weights;
    private long coarse;
    private bool isRounded;

    public bool IsRounded
    {
        readonly get => isRounded;
        set => isRounded = value;
    }

    /// <summary>The weights that became 0.</summary>
    public long Vanished { get; private set; }

    /// <summary>Whether so little is left of the typical weight that the graph has become another.</summary>
    public readonly bool IsRuinous => isRounded && 2 * coarse >= weights && coarse > 0;

    public long UnitsOf(ExactNumber weight, int scale, long fewUnits)
    {
        long units = weight.ToUnits(scale, ref isRounded);
        if (weight.Mantissa != 0)
        {
            weights++;
            coarse += Math.Abs(units) < fewUnits ? 1 : 0;
            Vanished += units == 0 ? 1 : 0;
        }

        return units;
    }

    public void Add(Rounding other)
    {
        weights += other.weights;
        coarse += other.coarse;
        isRounded |= other.isRounded;
        Vanished += other.Vanished;
    }
}
