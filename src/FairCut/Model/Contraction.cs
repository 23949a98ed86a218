using FairCut.Loading;
using FairCut.Support;

namespace FairCut.Model;

/// <summary>Makes smaller graphs in which every set of nodes costs just what it cost before.</summary>
internal static class Contraction
{
    private const int ArcsPerJob = 1 << 14, JobsPerWorker = 16;

    /// <summary>Merges each group into one node. The result is valid until its store is used again, and not at all if the signal is set.</summary>
    public static CostGraph Contract(this CostGraph graph, int[] groupOf, int groups, Workers workers, ArcStore? store = null, StopSignal? stop = null)
    {
        var members = Groups.ByLabel(groupOf, groups);
        var (jobStarts, room) = Plan(graph, members);
        (store ??= new ArcStore()).Reserve(graph.Arcs.ArcCount);
        var offsets = new int[groups + 1];
        var coarse = graph with
        {
            Arcs = new Adjacency(offsets, store.Targets, store.Gains),
            Pulls = store.Pulls,
            Alone = new long[groups],
            Sizes = new int[groups],
            Tags = graph.Tags is null ? null : MergeTags(graph, groupOf, groups),
        };

        // The jobs of a round write where they would if no arcs merged. Then the gaps are closed, so little room is ever touched in vain.
        var scratch = new Links?[workers.Count];
        for (int first = 0, jobs = jobStarts.Count - 1; first < jobs && stop?.IsSet != true; first += JobsPerWorker * workers.Count)
        {
            int last = Math.Min(jobs, first + JobsPerWorker * workers.Count), shift = room[first] - offsets[jobStarts[first]];
            workers.For(last - first, (index, worker) =>
            {
                var links = scratch[worker] ??= new Links(groups);
                for (int group = jobStarts[first + index], next = room[first + index] - shift; group < jobStarts[first + index + 1]; group++)
                {
                    next += offsets[group + 1] = Merge(graph, members, groupOf, links, coarse, group, next);
                }
            });

            for (int job = first; job < last; job++)
            {
                CloseGap(coarse, jobStarts[job], jobStarts[job + 1], room[job] - shift);
            }
        }

        return coarse;
    }

    // Turns a job's degrees into offsets, and moves its arcs down to them.
    private static void CloseGap(CostGraph coarse, int firstGroup, int endGroup, int writtenAt)
    {
        var offsets = coarse.Arcs.Offsets;
        for (int group = firstGroup; group < endGroup; group++)
        {
            offsets[group + 1] += offsets[group];
        }

        foreach (var array in (ReadOnlySpan<Array>)[coarse.Arcs.Targets, coarse.Arcs.Weights, coarse.Pulls!])
        {
            Array.Copy(array, writtenAt, array, offsets[firstGroup], offsets[endGroup] - offsets[firstGroup]);
        }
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

    private static int Merge(CostGraph graph, Groups members, int[] groupOf, Links links, CostGraph coarse, int group, int start)
    {
        long alone = 0;
        int size = 0;
        var upcoming = members[group, members.Count];
        foreach (int node in members[group])
        {
            graph.FetchAhead(upcoming = upcoming[1..], groupOf);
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
            if (link.Group != group)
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
