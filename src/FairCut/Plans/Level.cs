namespace FairCut.Plans;

/// <summary>
/// A rung of effort. Above high effort they never end, and each has four times the work of the one below.
/// </summary>
internal readonly record struct Level(int Rank)
{
    /// <summary>After so many rungs of max effort, only the seed is new.</summary>
    private const int MostGrowths = 5;

    public static Level Fast => new(0);

    public static Level Default => new(1);

    public static Level High => new(2);

    public Effort Effort => Effort.Fast + Math.Min(Rank, Effort.Max - Effort.Fast);

    public Level Next => new(Rank + 1);

    /// <summary>What the work of high effort is multiplied by, for a method that starts anew on each rung.</summary>
    public int Factor => 1 << (2 * Math.Clamp(Rank - High.Rank, 0, MostGrowths));

    public Level AtMost(Level limit) => Rank <= limit.Rank ? this : limit;

    public T Pick<T>(T fast, T usual, T high) =>
        Effort switch { Effort.Fast => fast, Effort.Default => usual, _ => high };
}
