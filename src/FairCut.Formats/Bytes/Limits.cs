namespace FairCut.Formats.Bytes;

/// <summary>
/// Ceilings that real files stay far below, so that a faulty or hostile one is refused before it takes the machine's
/// memory.
/// </summary>
internal static class Limits
{
    public const int LineBytes = 64 << 20;
    public const int IdBytes = 1 << 16;
    public const int Columns = 1 << 20;
    public const int Nesting = 64;
    public const int DeclaredVertices = 200_000_000;

    /// <summary>How many vertices a header may declare beyond those that the file's edges could touch.</summary>
    public const int VerticesWithoutEdges = 5_000_000;

    public const int ExpansionRatio = 100;

    /// <summary>Parquet packs sorted and repeated columns far better than gzip packs rows.</summary>
    public const int ColumnExpansionRatio = 1000;

    private const long FreeExpansionBytes = 32 << 20;

    public static bool ExpandsTooFar(long packed, long expanded, int ratio = ExpansionRatio) =>
        expanded > FreeExpansionBytes && expanded / ratio > packed;

    /// <exception cref="InvalidDataException">It expands too far.</exception>
    public static void RefuseExpansion(long packed, long expanded, int ratio = ExpansionRatio)
    {
        if (ExpandsTooFar(packed, expanded, ratio))
        {
            throw new InvalidDataException(
                $"it expands to over {ratio} times its size, which is the limit; if that is right, unpack it or save it as CSV");
        }
    }

    /// <summary>The same chunks, for as long as they are in proportion to the bytes that they were made from.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Bounded(
        IEnumerable<ReadOnlyMemory<byte>> chunks, Func<long> packed, int ratio)
    {
        long expanded = 0;
        foreach (var chunk in chunks)
        {
            expanded += chunk.Length;
            RefuseExpansion(packed(), expanded, ratio);
            yield return chunk;
        }
    }
}
