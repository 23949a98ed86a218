namespace FairCut.Support;

/// <summary>Many short lists of integers in two flat arrays.</summary>
internal sealed class Groups(int[] offsets, int[] items)
{
    public int Count => offsets.Length - 1;

    public ReadOnlySpan<int> this[int group] => items.AsSpan(offsets[group], offsets[group + 1] - offsets[group]);

    public ArraySegment<int> SegmentOf(int group) => new(items, offsets[group], offsets[group + 1] - offsets[group]);

    /// <summary>The items of a group and of all after it.</summary>
    public ReadOnlySpan<int> From(int group) => items.AsSpan(offsets[group]);

    /// <summary>
    /// The items of the groups that begin within a range of all items. Ranges that share out the items thus share out
    /// whole groups.
    /// </summary>
    public ReadOnlySpan<int> BeginningIn(int start, int end) => items.AsSpan(NextBeginning(start)..NextBeginning(end));

    /// <summary>
    /// The vertices with each label, in rising order or in the given one. Vertices labelled
    /// <see cref="Labelling.None"/> are left out.
    /// </summary>
    public static Groups ByLabel(int[] labels, int count, Workers? workers = null, int[]? order = null)
    {
        var buckets = new Buckets(count, labels.Length, labels.Length, workers ?? Workers.Single, (start, end, sizes) =>
        {
            for (int turn = start; turn < end; turn++)
            {
                if (labels[order is null ? turn : order[turn]] is not Labelling.None and var label)
                {
                    sizes[label]++;
                }
            }
        });

        var items = Arrays.Unset<int>(buckets.Offsets[count]);
        buckets.Fill((start, end, cursors) =>
        {
            for (int turn = start; turn < end; turn++)
            {
                int v = order is null ? turn : order[turn];
                if (labels[v] != Labelling.None)
                {
                    items[cursors[labels[v]]++] = v;
                }
            }
        });
        return new Groups(buckets.Offsets, items);
    }

    public static Groups FromPairs(IReadOnlyList<(int Group, int Item)> pairs, int count) =>
        ByLabel([.. pairs.Select(pair => pair.Group)], count).Replace(index => pairs[index].Item);

    private int NextBeginning(int position) =>
        offsets.AsSpan().BinarySearch(position) is < 0 and var missing ? offsets[~missing] : position;

    private Groups Replace(Converter<int, int> map) => new(offsets, Array.ConvertAll(items, map));
}
