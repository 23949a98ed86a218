using System.Globalization;
using System.Numerics;

namespace FairCut;

/// <summary>What became of a cluster since an earlier clustering. Vertices that have left the graph do not count.</summary>
public enum ClusterChange
{
    /// <summary>It is one earlier cluster, whole.</summary>
    Unchanged,

    /// <summary>It is one earlier cluster, whole, and new vertices.</summary>
    Grown,

    /// <summary>Its earlier members are part of one earlier cluster.</summary>
    Split,

    /// <summary>It has members of several earlier clusters.</summary>
    Merged,

    /// <summary>It has only new vertices.</summary>
    New,

    /// <summary>No cluster has this earlier label any longer.</summary>
    Gone,
}

/// <summary>
/// A row of the table of changes: one for each cluster and earlier cluster that share members, and one for each new or
/// gone label.
/// </summary>
/// <param name="Label">The cluster's label.</param>
/// <param name="Change">What became of it.</param>
/// <param name="Size">Its members now.</param>
/// <param name="Earlier">The earlier cluster's label.</param>
/// <param name="Shared">The members that the two share.</param>
public readonly record struct LineageRow(string Label, ClusterChange Change, int Size, string? Earlier, int Shared);

/// <summary>
/// Gives clusters the labels that they had before. The cluster and the earlier one that share the most members are matched first,
/// and so on. Ties go to the label that comes first among the earlier ones, and then to the cluster whose first vertex comes first.
/// </summary>
public sealed class Lineage
{
    private const string MadeUp = "new-";

    /// <summary>Traces a clustering back to earlier labels.</summary>
    /// <param name="clustering">The clustering now.</param>
    /// <param name="earlier">For each vertex, the position of its earlier label in <paramref name="names"/>, or a negative number.</param>
    /// <param name="names">Every earlier label, also those whose vertices have all left. No new cluster gets one of them.</param>
    /// <param name="lastLabel">The <see cref="LastLabel"/> of the time before, so that no label is ever given twice.</param>
    public Lineage(Clustering clustering, IReadOnlyList<int> earlier, IReadOnlyList<string> names, string? lastLabel)
    {
        ArgumentNullException.ThrowIfNull(clustering);
        ArgumentNullException.ThrowIfNull(earlier);
        ArgumentNullException.ThrowIfNull(names);
        ArgumentOutOfRangeException.ThrowIfNotEqual(earlier.Count, clustering.Labels.Count);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(earlier.DefaultIfEmpty(-1).Max(), names.Count, nameof(earlier));
        var overlaps = clustering.Labels.Zip(earlier).Where(vertex => vertex.Second >= 0).CountBy(vertex => vertex)
            .Select(entry => new Overlap(entry.Key.First, entry.Key.Second, entry.Value))
            .OrderBy(overlap => (-overlap.Shared, overlap.Earlier, overlap.Cluster)).ToList();

        var labels = new string[clustering.Count];
        var isTaken = new bool[names.Count];
        var remaining = new int[names.Count];
        foreach (var (cluster, before, shared) in overlaps)
        {
            remaining[before] += shared;
            if (labels[cluster] is null && !isTaken[before])
            {
                labels[cluster] = names[before];
                isTaken[before] = true;
            }
        }

        IReadOnlyList<string> given = lastLabel is null ? names : [.. names, lastLabel];
        using var fresh = FreshLabels(given).GetEnumerator();
        Labels = Array.ConvertAll(labels, label => label ?? (fresh.MoveNext() ? fresh.Current : "")).AsReadOnly();

        // With no numbered label left, all later ones are made up, and only those could repeat.
        bool countsOn = Highest(Labels) is not null;
        var atRisk = Labels.Concat(given).Where(name => countsOn || name.StartsWith(MadeUp, StringComparison.Ordinal));
        string? highest = Highest(atRisk)?.Name;
        LastLabel = Labels.Contains(highest) ? null : highest;
        var sources = overlaps.ToLookup(overlap => overlap.Cluster);
        var gone = names.Where((_, before) => !isTaken[before]).Select(name => new LineageRow(name, ClusterChange.Gone, 0, name, 0));
        Rows = [.. clustering.SelectMany(cluster => RowsOf(cluster, [.. sources[cluster.Number]], names, remaining)), .. gone];
        Counts = Enum.GetValues<ClusterChange>().ToDictionary(
            change => change, change => Rows.Where(row => row.Change == change).DistinctBy(row => row.Label).Count());
    }

    /// <summary>The label of each cluster, by its number.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>The highest label ever given, if no cluster has it now. It is kept with the labels for the next time.</summary>
    public string? LastLabel { get; }

    /// <summary>The table of changes, by cluster number and then the gone labels.</summary>
    public IReadOnlyList<LineageRow> Rows { get; }

    /// <summary>How many labels have each change.</summary>
    public IReadOnlyDictionary<ClusterChange, int> Counts { get; }

    // They count on from the highest number that ends an earlier label, after that label's prefix and with as many digits.
    private static IEnumerable<string> FreshLabels(IReadOnlyList<string> names)
    {
        var last = Highest(names) ?? (names.Count == 0 ? new Numbered("", "", 1, -1) : new Numbered("", MadeUp, 1, 0));
        for (var number = last.Number + 1; ; number++)
        {
            yield return last.Prefix + number.ToString(CultureInfo.InvariantCulture).PadLeft(last.Digits, '0');
        }
    }

    private static Numbered? Highest(IEnumerable<string> names) => (
        from name in names
        let prefix = name.TrimEnd([.. "0123456789"])
        where prefix != name
        let number = BigInteger.Parse(name.AsSpan(prefix.Length), provider: CultureInfo.InvariantCulture)
        select new Numbered(name, prefix, name.Length - prefix.Length, number)).MaxBy(label => label.Number);

    private IEnumerable<LineageRow> RowsOf(Cluster cluster, Overlap[] sources, IReadOnlyList<string> names, int[] remaining)
    {
        var change = sources switch
        {
            [] => ClusterChange.New,
            [var only] when only.Shared < remaining[only.Earlier] => ClusterChange.Split,
            [var only] => only.Shared < cluster.Size ? ClusterChange.Grown : ClusterChange.Unchanged,
            _ => ClusterChange.Merged,
        };
        var row = new LineageRow(Labels[cluster.Number], change, cluster.Size, null, 0);
        return sources.Select(source => row with { Earlier = names[source.Earlier], Shared = source.Shared }).DefaultIfEmpty(row);
    }

    private sealed record Numbered(string Name, string Prefix, int Digits, BigInteger Number);

    private readonly record struct Overlap(int Cluster, int Earlier, int Shared);
}
