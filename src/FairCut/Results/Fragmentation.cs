using FairCut.Support;

namespace FairCut;

/// <summary>How a cap on costs has broken up the groups of a min-sum clustering, which the evidence supports.</summary>
public sealed class Fragmentation
{
    /// <summary>A group of at least this size is shattered if no cluster holds more than half of it.</summary>
    private const int LargeGroup = 10;

    /// <summary>
    /// It is worth a warning if the total is this many times higher, or if one in so many vertices is in a shattered
    /// group.
    /// </summary>
    private const double HighPrice = 1.5, NoticeablePrice = 1.05, Widespread = 50;

    private Fragmentation(int groups, int clusters, int vertices) => (Groups, Clusters, Vertices) = (groups, clusters, vertices);

    /// <summary>The groups that were split.</summary>
    public int Groups { get; }

    /// <summary>The pieces that they became.</summary>
    public int Clusters { get; }

    /// <summary>The vertices in them.</summary>
    public int Vertices { get; }

    /// <summary>Null if the two clusterings nearly agree.</summary>
    internal static Fragmentation? Of(Clustering capped, Clustering natural)
    {
        if (capped.TotalUnits <= NoticeablePrice * natural.TotalUnits)
        {
            return null;
        }

        var workers = capped.Workers;
        var shares = new (int Group, int Count)[]?[workers.Count];
        int groups = 0, clusters = 0, vertices = 0, shattered = 0;
        var members = natural.Members;
        workers.ForEach(natural.Count, (group, worker) =>
        {
            int size = members[group].Length;
            var (pieces, largest) = Split(group, members[group], capped, shares[worker] ??= Arrays.Zeroed<(int, int)>(capped.Count));

            // Losing a few members at its edge does not break a group.
            if (4 * largest <= 3 * size)
            {
                lock (shares)
                {
                    groups = groups + 1;
                    clusters = clusters + pieces;
                    vertices = vertices + size;
                    shattered += size >= LargeGroup && 2 * largest <= size ? size : 0;
                }
            }
        });

        bool isSevere = capped.TotalUnits >= HighPrice * natural.TotalUnits || Widespread * shattered >= capped.Labels.Count;
        return groups > 0 && isSevere ? new Fragmentation(groups, clusters, vertices) : null;
    }

    // A cluster's share counts only while it is marked with this group, so shares are never cleared.
    private static (int Pieces, int Largest) Split(int group, ReadOnlySpan<int> members, Clustering capped, (int Group, int Count)[] shares)
    {
        int pieces = 0, largest = 0;
        foreach (int vertex in members)
        {
            ref var share = ref shares[capped.LabelOf(vertex)];
            share = (group, share.Group == group ? share.Count + 1 : 1);
            pieces += share.Count == 1 ? 1 : 0;
            largest = Math.Max(largest, share.Count);
        }

        return (pieces, largest);
    }
}
