using FairCut.Loading;
using FairCut.Support;

namespace FairCut.Model;

/// <summary>Makes a smaller graph in which every set of nodes costs just what it cost before.</summary>
internal sealed class Contraction
{
    private const int ArcsPerJob = 1 << 14;

    /// <summary>A group of several parts would hold up the jobs after it, so all cores first sum its parts.</summary>
    private const int ArcsPerPart = 1 << 18;

    private readonly CostGraph graph, coarse;
    private readonly int[] groupOf;
    private readonly Groups members;
    private readonly Workers workers;
    private readonly Func<int, Links> linksOf;

    private Contraction(CostGraph graph, int[] groupOf, int groups, ArcStore store, Func<int, Links> linksOf, Workers workers)
    {
        (this.graph, this.groupOf, members) = (graph, groupOf, Groups.ByLabel(groupOf, groups, workers));
        (this.workers, this.linksOf) = (workers, linksOf);
        store.Reserve(graph.Arcs.ArcCount);
        coarse = graph with
        {
            Arcs = new Adjacency(Labelling.Filled(groups + 1, 0, workers), store.Targets, store.Gains),
            Pulls = store.Pulls,
            Alone = Arrays.Unset<long>(groups),
            Sizes = Arrays.Unset<int>(groups),
            Tags = graph.Tags is null ? null : MergeTags(),
        };
    }

    /// <summary>
    /// Merges each group into one node. The result is valid until the level's store is used again, and not at all if the signal is set.
    /// </summary>
    public static CostGraph Of(
        CostGraph graph, int[] groupOf, int groups, Workers workers, Scratch? scratch = null, int level = 0, StopSignal? stop = null)
    {
        var store = (scratch ??= new Scratch(workers)).StoreOf(level);
        var contraction = new Contraction(graph, groupOf, groups, store, scratch.LinksFor(groups), workers);
        var (jobs, offsets) = (contraction.Plan(stop ??= StopSignal.Never), contraction.coarse.Arcs.Offsets);
        var drafts = new ArcStore[jobs.Count];
        var inOrder = new OrderedSection(jobs.Count, index => contraction.AddUpOffsets(jobs[index]));

        // Where a job's arcs go is known only when those before it are counted. Until then they wait in a draft, which stays in the cache.
        workers.For(jobs.Count, (index, worker) =>
        {
            inOrder.WaitToStart(index);
            (int First, int End) placed;
            try
            {
                drafts[index] = store.BorrowDraft();
                if (!stop.IsSet)
                {
                    contraction.Draft(jobs[index], contraction.linksOf(worker), drafts[index]);
                }
            }
            finally
            {
                placed = inOrder.Pass(index);
            }

            for (int job = placed.First; job < placed.End; job++)
            {
                store.Place(drafts[job], offsets[jobs[job].Start], offsets[jobs[job].End]);
            }
        });

        return contraction.coarse;
    }

    // Where one job ends and the next starts changes nothing in the result.
    private List<Job> Plan(StopSignal stop)
    {
        var jobs = new List<Job>();
        workers.Pass(members.Count, (first, end) =>
        {
            for (int start = first, group = first, read = 0, written = 0; group < end; group++)
            {
                int volume = graph.DegreeOf(members[group]);
                (read, written) = (read + volume + 1, written + Math.Min(volume, members.Count));
                if (read >= ArcsPerJob || group == end - 1)
                {
                    lock (jobs)
                    {
                        jobs.Add(new Job(start, group + 1, written, volume));
                    }

                    (start, read, written) = (group + 1, 0, 0);
                }
            }
        });

        jobs.Sort((a, b) => a.Start - b.Start);
        return jobs.ConvertAll(job => job.ArcsOfLast > 2 * ArcsPerPart ? job with { PartsOfLast = SumParts(job.End - 1, stop) } : job);
    }

    private Link[][] SumParts(int group, StopSignal stop)
    {
        var starts = Runs.Starts(members[group].Length, ArcsPerPart, i => graph.Degree(members[group][i]));
        var parts = new Link[starts.Count - 1][];
        workers.For(parts.Length, (part, worker) =>
        {
            var links = linksOf(worker);
            AddArcs(members.From(group)[starts[part]..], stop.IsSet ? 0 : starts[part + 1] - starts[part], links);
            parts[part] = links.All.ToArray();
            links.Clear();
        });
        return parts;
    }

    private void AddUpOffsets(Job job)
    {
        var offsets = coarse.Arcs.Offsets;
        for (int group = job.Start; group < job.End; group++)
        {
            offsets[group + 1] += offsets[group];
        }
    }

    // Leaves each group's degree where its end offset will be.
    private void Draft(Job job, Links links, ArcStore draft)
    {
        // A little to spare, so that the next job seldom needs new arrays.
        draft.Reserve(Math.Max(job.MostArcs, Math.Min(ArcsPerJob + ArcsPerJob / 4, graph.Arcs.ArcCount)));
        var (targets, gains, pulls) = (draft.Targets, draft.Gains, draft.Pulls);
        for (int group = job.Start, next = 0; group < job.End; group++)
        {
            int start = next;
            if (group == job.End - 1 && job.PartsOfLast is { } parts)
            {
                Array.ForEach(parts, links.Add);
            }
            else
            {
                AddArcs(members.From(group), members[group].Length, links);
            }

            Measure(group, inside: links.To(group));
            foreach (ref readonly var link in links.All)
            {
                if (link.Group != group)
                {
                    (targets[next], gains[next], pulls[next]) = (link.Group, link.Gain, link.Pull);
                    next++;
                }
            }

            links.Clear();
            coarse.Arcs.Offsets[group + 1] = next - start;
        }
    }

    // Of the first so many nodes.
    private void AddArcs(ReadOnlySpan<int> upcoming, int count, Links links)
    {
        for (int i = 0; i < count; i++)
        {
            graph.FetchAhead(upcoming[(i + 1)..], groupOf);
            links.Add(graph.ArcsOf(upcoming[i]), groupOf);
        }
    }

    // Gives the new node its size and cost.
    private void Measure(int group, in Link inside)
    {
        var (alone, size) = (0L, 0);
        foreach (int node in members[group])
        {
            alone += graph.Alone[node] + graph.Repulsion * size * graph.Sizes[node];
            size += graph.Sizes[node];
        }

        (coarse.Alone[group], coarse.Sizes[group]) = (alone - (inside.Gain + inside.Pull) / 2, size);
    }

    private Groups MergeTags()
    {
        var tags = new List<(int, int)>();
        for (int node = 0; node < graph.Count; node++)
        {
            foreach (int tag in graph.TagsOf(node))
            {
                tags.Add((groupOf[node], tag));
            }
        }

        return Groups.FromPairs(tags, members.Count);
    }

    /// <summary>Consecutive groups, and the most arcs that they can have. Only the last can be large enough to come in parts.</summary>
    private sealed record Job(int Start, int End, int MostArcs, int ArcsOfLast, Link[][]? PartsOfLast = null);
}
