namespace FairCut.Formats.Bytes;

/// <summary>
/// Between a reader and a file that stores its columns apart: which of them are still worth decoding.
/// </summary>
internal sealed class ColumnUse
{
    private bool[]? isNeeded;

    /// <summary>The names of the columns that hold lists, which are never read.</summary>
    public IReadOnlyList<string> Unread { get; set; } = [];

    /// <summary>No column from this one on is needed.</summary>
    public int Width => isNeeded?.Length ?? int.MaxValue;

    public bool Needs(int column) => isNeeded is null || isNeeded[column];

    /// <summary>From here on, the other columns may be empty.</summary>
    public void KeepOnly(IReadOnlyCollection<int> columns) =>
        isNeeded = [.. Enumerable.Range(0, columns.Max() + 1).Select(columns.Contains)];
}
