namespace FairCut.Benchmarks;

/// <summary>Prints a Markdown table row by row, as results arrive.</summary>
internal static class Table
{
    public static void Header(params string[] titles)
    {
        Row(titles);
        Row([.. titles.Select((_, index) => index == 0 ? "---" : "---:")]);
    }

    public static void Row(params object?[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(cell => cell is double number ? $"{number:F2}" : cell))} |");
}
