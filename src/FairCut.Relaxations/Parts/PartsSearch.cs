using FairCut.Total.Search;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Relaxations.Parts;

/// <summary>
/// Local search for a limited number of parts. Multilevel annealing lowers the total cut plus a steep charge on every part
/// above a target, which is kept a little below the best worst cost so far.
/// </summary>
/// <param name="graph">The graph, with its rules.</param>
/// <param name="parts">The most parts allowed.</param>
/// <param name="bound">A worst cost that cannot be beaten.</param>
/// <param name="context">Chance, cores and the stop signal.</param>
internal sealed class PartsSearch(CostGraph graph, int parts, long bound, Context context)
{
    private const int CyclesPerRun = 8, SweepsPerLevel = 3;
    private const double Steepness = 50, TargetShare = 0.8;

    /// <param name="colours">Parts for the nodes that rules touch.</param>
    /// <param name="unlimited">A good partition into any number of parts.</param>
    /// <param name="effort">How much work to spend.</param>
    public Partition Run(int[] colours, Partition unlimited, Effort effort)
    {
        List<Partition> starts = unlimited.ClusterCount <= parts ? [unlimited] : [Extend(graph, colours), .. context.Stop.IsSet ? [] : Pack(unlimited)];
        var best = starts.MinBy(start => start.Worst)!;
        long work = effort switch { Effort.Fast => 1_000_000, Effort.Default => 10_000_000, _ => 200_000_000 };
        long runs = Math.Clamp(work / (CyclesPerRun * Math.Max(100, graph.Volume)), starts.Count, work / 500_000);
        for (int run = 0; run < runs && best.Worst > bound && !context.Stop.IsSet; run++)
        {
            var current = run < starts.Count ? starts[run] : best;
            double heat = (double)graph.Alone.Sum() / Math.Max(1, graph.Arcs.ArcCount) * (1 << (run % 5));
            for (int cycle = CyclesPerRun - 1; cycle >= 0; cycle--)
            {
                var cap = Cap.Soft(Math.Max(bound, (long)(TargetShare * best.Worst)), Steepness);
                double temperature = heat * Math.Max(0, cycle - 1) / CyclesPerRun;
                current = Multilevel.Cycle(current, level => Shake(level, cap, temperature), context);
                best = (current.Worst, -current.Saving).CompareTo((best.Worst, -best.Saving)) < 0 ? current : best;
            }
        }

        return best;
    }

    // Spreads the colours along edges, breadth first. What they do not reach cuts nothing wherever it goes.
    private Partition Extend(CostGraph level, int[] colours)
    {
        int[] labels = [.. colours];
        for (var queue = new Queue<int>(Enumerable.Range(0, level.Count).Where(node => labels[node] != Labelling.None)); queue.TryDequeue(out int node);)
        {
            foreach (int next in level.ArcsOf(node).Targets)
            {
                if (labels[next] == Labelling.None)
                {
                    labels[next] = labels[node];
                    queue.Enqueue(next);
                }
            }
        }

        return new Partition(level, Array.ConvertAll(labels, label => Math.Max(0, label)), context.Workers);
    }

    // Colours whole clusters of the unlimited partition, if few enough colours will do.
    private Partition[] Pack(Partition unlimited)
    {
        int[] clusterOf = [.. unlimited.Labels];
        var coarse = Contraction.Of(graph, clusterOf, Labelling.Renumber(clusterOf), context.Workers);
        var colours = Colouring.Dsatur(coarse, new Conflicts(coarse));
        return Colouring.CountOf(colours) > parts ? [] : [new Partition(graph, Labelling.Project(clusterOf, Extend(coarse, colours).Labels), context.Workers)];
    }

    private void Shake(Partition partition, Cap cap, double temperature)
    {
        var (labels, links) = (partition.Labels, new Links(partition.Labels.Length));
        var noise = new HeatBath(context.Rng.NextBits()) { Temperature = temperature };
        var order = context.Rng.SweepOrder(labels.Length);
        int[] open = [.. labels.Distinct()];
        for (int step = 0; step < SweepsPerLevel * order.Length && !context.Stop.IsSetAt(step); step++)
        {
            int node = order[step % order.Length];
            links.Add(partition.Graph.ArcsOf(node), labels);
            var from = partition.SeatOf(node, links);
            var (to, best) = (from, noise.Next());
            void Weigh(Seat seat)
            {
                bool isNew = seat.Cluster == Partition.NewCluster;
                double worth = noise.Next() + seat.Saving - from.Saving - cap.Charge(partition.Costs[from.Cluster], -from.Cost) - cap.Charge(isNew ? 0 : partition.Costs[seat.Cluster], seat.Cost);
                (to, best) = worth > best && seat.Cluster != from.Cluster && (isNew || partition.Occupancy.Allows(node, seat.Cluster)) ? (seat, worth) : (to, best);
            }

            foreach (ref readonly var link in links.All)
            {
                Weigh(partition.SeatIn(node, link));
            }

            // Parts need not be connected, so a node may also unload its cost on a part that it has no edge to.
            int far = open[context.Rng.Next(open.Length)];
            if (partition.ClusterCount < parts && !partition.IsAlone(node))
            {
                Weigh(partition.SeatAlone(node));
            }
            else if (partition.Occupancy.Sizes[far] > 0)
            {
                Weigh(partition.SeatIn(node, links.To(far) with { Group = far }));
            }

            links.Clear();
            if (to.Cluster != from.Cluster)
            {
                partition.Move(node, from, to);
            }
        }
    }
}
