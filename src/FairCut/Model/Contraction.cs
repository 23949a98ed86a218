using FairCut.Loading;
using FairCut.Support;

namespace FairCut.Model;

/// <summary>Makes smaller graphs in which every set of nodes costs just what it cost before.</summary>
internal static class Contraction
{
    private const int ArcsPerJob = 1 << 16;

    /// <summary>
    /// Merges each group into one node. Nodes in no group are dropped: an edge to one is always cut,
    /// and stays in <see cref="CostGraph.Alone"/>.
    /// </summary>
    public static CostGraph Contract(this CostGraph graph, int[] groupOf, int groups, Workers workers)
    {
        var members = Groups.ByLabel(groupOf, groups);
        var (jobStarts, room) = Plan(graph, members);

        // Each job writes where it would if no arcs merged. Closing the gaps afterwards needs no second copy.
        var offsets = new int[groups + 1];
        var coarse = graph with
        {
            Arcs = new Adjacency(offsets, GC.AllocateUninitializedArray<int>(room[^1]), GC.AllocateUninitializedArray<long>(room[^1])),
            Pulls = GC.AllocateUninitializedArray<long>(room[^1]),
            Alone = new long[groups],
            Sizes = new int[groups],
            Tags = graph.Tags is null ? null : MergeTags(graph, groupOf, groups),
        };
        var scratch = new Links?[workers.Count];
        workers.For(jobStarts.Count - 1, (job, worker) =>
        {
            var links = scratch[worker] ??= new Links(groups);
            for (int group = jobStarts[job], next = room[job]; group < jobStarts[job + 1]; group++)
            {
                next += offsets[group + 1] = Merge(graph, members[group], groupOf, links, coarse, group, next);
            }
        });

        for (int group = 0; group < groups; group++)
        {
            offsets[group + 1] += offsets[group];
        }

        for (int job = 1; job < jobStarts.Count - 1; job++)
        {
            int start = offsets[jobStarts[job]], length = offsets[jobStarts[job + 1]] - start;
            foreach (var array in (ReadOnlySpan<Array>)[coarse.Arcs.Targets, coarse.Arcs.Weights, coarse.Pulls])
            {
                Array.Copy(array, room[job], array, start, length);
            }
        }

        return coarse;
    }

    private static (List<int> JobStarts, List<int> Room) Plan(CostGraph graph, Groups members)
    {
        List<int> jobStarts = [0], room = [0];
        for (int group = 0, arcs = 0; group < members.Count; group++)
        {
            int volume = 0;
            foreach (int node in members[group])
            {
                volume += graph.Degree(node);
            }

            arcs += Math.Min(volume, members.Count);
            if (arcs - room[^1] >= ArcsPerJob || group == members.Count - 1)
            {
                jobStarts.Add(group + 1);
                room.Add(arcs);
            }
        }

        return (jobStarts, room);
    }

    private static int Merge(CostGraph graph, ReadOnlySpan<int> members, int[] groupOf, Links links, CostGraph coarse, int group, int start)
    {
        long alone = 0;
        int size = 0;
        foreach (int node in members)
        {
            links.Add(graph.ArcsOf(node), groupOf);
            alone += graph.Alone[node] + graph.Repulsion * size * graph.Sizes[node];
            size += graph.Sizes[node];
        }

        var inside = links.To(group);
        (coarse.Alone[group], coarse.Sizes[group]) = (alone - (inside.Gain + inside.Pull) / 2, size);

        var (targets, gains, pulls) = (coarse.Arcs.Targets, coarse.Arcs.Weights, coarse.Pulls!);
        int next = start;
        foreach (ref readonly var link in links.All)
        {
            if (link.Group != group && link.Group != Labelling.None)
            {
                (targets[next], gains[next], pulls[next]) = (link.Group, link.Gain, link.Pull);
                next++;
            }
        }

        links.Clear();
        return next - start;
    }

    private static Groups MergeTags(CostGraph graph, int[] groupOf, int groups)
    {
        var tags = new List<(int, int)>();
        for (int node = 0; node < graph.Count; node++)
        {
            foreach (int tag in graph.TagsOf(node))
            {
                tags.Add((groupOf[node], tag));
            }
        }

        return Groups.FromPairs(tags, groups);
    }
}
