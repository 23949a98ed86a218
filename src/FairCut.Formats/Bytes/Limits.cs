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
    private const long FreeExpansionBytes = 32 << 20;

    public static bool ExpandsTooFar(long packed, long expanded) => expanded > FreeExpansionBytes && expanded / ExpansionRatio > packed;
}
