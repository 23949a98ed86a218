namespace FairCut;

/// <summary>What to do when several rows name the same pair, in either direction.</summary>
public enum DuplicateRule
{
    /// <summary>Add their weights.</summary>
    Sum,

    /// <summary>Average their weights.</summary>
    Mean,

    /// <summary>Keep the highest weight.</summary>
    Max,

    /// <summary>Refuse the graph.</summary>
    Error,
}

/// <summary>How input rows became the edges of a graph.</summary>
public sealed record InputSummary
{
    internal InputSummary(long rows, long loops, long repeats, DuplicateRule duplicates) =>
        (Rows, Loops, Repeats, Duplicates) = (rows, loops, repeats, duplicates);

    /// <summary>The rows that were given.</summary>
    public long Rows { get; }

    /// <summary>The rows that joined a vertex to itself, which were dropped.</summary>
    public long Loops { get; }

    /// <summary>The rows that named the pair of an earlier row, in either direction.</summary>
    public long Repeats { get; }

    /// <summary>How repeats were merged.</summary>
    public DuplicateRule Duplicates { get; }

    /// <summary>Whether a weight had more digits than fit, and was rounded to <see cref="SignedGraph.Resolution"/>.</summary>
    public bool Rounded { get; internal init; }

    /// <summary>The weights that were so small beside the others that they were rounded to 0.</summary>
    public long RoundedToZero { get; internal init; }

    /// <summary>With the rounding of other rows, which have become part of the same graph.</summary>
    internal InputSummary RoundedWith(InputSummary other) =>
        this with { Rounded = Rounded || other.Rounded, RoundedToZero = RoundedToZero + other.RoundedToZero };
}
