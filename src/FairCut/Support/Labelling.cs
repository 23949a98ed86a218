namespace FairCut.Support;

/// <summary>Operations on arrays that give each vertex a label.</summary>
internal static class Labelling
{
    /// <summary>The label of a vertex that belongs to no group.</summary>
    public const int None = -1;

    public static int[] Identity(int count, Workers? workers = null)
    {
        var labels = Arrays.Unset<int>(count);
        (workers ?? Workers.Single).Pass(count, (start, end) =>
        {
            for (int v = start; v < end; v++)
            {
                labels[v] = v;
            }
        });
        return labels;
    }

    public static int[] Filled(int count, int label, Workers? workers = null)
    {
        var labels = Arrays.Unset<int>(count);
        (workers ?? Workers.Single).Pass(count, (start, end) => labels.AsSpan(start..end).Fill(label));
        return labels;
    }

    /// <summary>The vertices that are marked, in their order.</summary>
    public static int[] Where(ArraySegment<int> vertices, bool[] isMarked, Workers workers)
    {
        int[] sums = workers.RunningSums(vertices.Count, (start, end) =>
        {
            int count = 0;
            foreach (int v in vertices.AsSpan(start..end))
            {
                count += isMarked[v] ? 1 : 0;
            }

            return count;
        });

        var marked = Arrays.Unset<int>(sums[^1]);
        workers.Pass(vertices.Count, sums, (start, _, slots) =>
        {
            // Marks are too random to predict, so each vertex is written and then kept or written over.
            var rest = vertices.AsSpan(start);
            int filled = slots.First;
            for (int i = 0; filled < slots.End; i++)
            {
                marked[filled] = rest[i];
                filled += isMarked[rest[i]] ? 1 : 0;
            }
        });
        return marked;
    }

    /// <summary>One more than the highest label.</summary>
    public static long Span(int[] labels) => Arrays.Largest(None, labels) + 1L;

    /// <summary>
    /// Renumbers labels in place, from 0 in order of first appearance, and returns how many there are.
    /// Each negative label becomes a group of its own.
    /// </summary>
    public static int Renumber(int[] labels)
    {
        long span = Span(labels);
        if (span > 2L * labels.Length + 1)
        {
            return RenumberSparse(labels);
        }

        // One more than each label's number, so that a fresh array means none.
        var ordinalOf = Arrays.Zeroed<int>((int)span);
        int count = 0;
        foreach (ref int label in labels.AsSpan())
        {
            if (label < 0)
            {
                label = count++;
                continue;
            }

            // Whether a label is new is too random to predict, so it is arithmetic and not a branch.
            int isNew = (ordinalOf[label] - 1) >>> 31;
            count += isNew;
            ordinalOf[label] += isNew * count;
            label = ordinalOf[label] - 1;
        }

        return count;
    }

    /// <summary>Like <see cref="Renumber"/> for groups that are each named after a member, but in those leaders' order.</summary>
    public static int NumberLeaders(int[] leaderOf, Workers workers)
    {
        int[] numberOf = Arrays.Unset<int>(leaderOf.Length);
        int[] sums = workers.RunningSums(leaderOf.Length, (start, end) =>
        {
            int leaders = 0;
            for (int v = start; v < end; v++)
            {
                leaders += leaderOf[v] == v ? 1 : 0;
            }

            return leaders;
        });
        workers.Pass(leaderOf.Length, sums, (start, end, slots) =>
        {
            int next = slots.First;
            for (int v = start; v < end; v++)
            {
                numberOf[v] = next;
                next += leaderOf[v] == v ? 1 : 0;
            }
        });
        ProjectInPlace(leaderOf, numberOf, workers);
        return sums[^1];
    }

    /// <summary>Gives each vertex the label of its group.</summary>
    public static int[] Project(int[] groupOf, int[] groupLabels, Workers? workers = null) =>
        Replace(groupOf, groupLabels, Arrays.Unset<int>(groupOf.Length), workers ?? Workers.Single);

    /// <summary>Like <see cref="Project"/>, but writes over the groups.</summary>
    public static int[] ProjectInPlace(int[] groupOf, int[] groupLabels, Workers workers) =>
        Replace(groupOf, groupLabels, groupOf, workers);

    /// <summary>Gives each group the label of its first member, renumbered.</summary>
    public static int[] Lift(int[] groupOf, int groups, int[] labels)
    {
        var lifted = Arrays.Zeroed<int>(groups);
        for (int v = groupOf.Length - 1; v >= 0; v--)
        {
            if (groupOf[v] != None)
            {
                lifted[groupOf[v]] = labels[v];
            }
        }

        Renumber(lifted);
        return lifted;
    }

    private static int[] Replace(int[] groupOf, int[] groupLabels, int[] labels, Workers workers)
    {
        workers.Pass(labels.Length, (start, end) =>
        {
            for (int v = start; v < end; v++)
            {
                labels[v] = groupOf[v] == None ? None : groupLabels[groupOf[v]];
            }
        });
        return labels;
    }

    private static int RenumberSparse(int[] labels)
    {
        var numberOf = new Dictionary<int, int>();
        int count = 0;
        foreach (ref int label in labels.AsSpan())
        {
            bool isNew = label < 0 || numberOf.TryAdd(label, count);
            label = isNew ? count++ : numberOf[label];
        }

        return count;
    }
}
