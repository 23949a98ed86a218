using FairCut.Model;
using FairCut.Objectives.Total.Search;
using FairCut.Support;

namespace FairCut.Lifted;

/// <summary>
/// Lowers the total among connected clusterings, the problem of Keuper and others (2015). Each round disturbs the best
/// one, by heat or by a bridge between clusters that attract from afar, and keeps the patches that come out better.
/// </summary>
internal sealed class LiftedSearch(Problem problem, Contacts contacts, Context context)
{
    /// <summary>The arcs and nodes that the rounds of default effort may read, and how many rounds there may be.</summary>
    private const long Work = 500_000, MostRounds = 100;

    private const int HighEffort = 30;

    private readonly CostGraph graph = problem.Graph;
    private readonly ConnectedMoves moves = new(context);

    /// <summary>In mean weights of a positive edge.</summary>
    private static ReadOnlySpan<double> Heats => [0.3, 1, 0.1];

    /// <param name="relaxed">A clustering of low total that need not be connected.</param>
    /// <param name="initial">Another start, if there is one.</param>
    /// <param name="mostSaving">What the bound says that no clustering can pass.</param>
    /// <param name="effort">How far to go.</param>
    public Partition Run(Partition relaxed, Partition? initial, long mostSaving, Effort effort)
    {
        var best = Polished(relaxed.Labels);
        foreach (int[] start in new[] { initial?.Labels, Labelling.Identity(graph.Count) }.OfType<int[]>())
        {
            best = best.Saving < mostSaving ? Crossover.Patchwork(best, Polished(start), context.Workers) : best;
        }

        long rounds = effort == Effort.Fast ? 0 : Math.Clamp(Work / (graph.Volume + 1), 2, MostRounds);
        rounds *= effort > Effort.Default ? HighEffort : 1;
        double unit = Annealing.MeanPull(graph);
        for (int round = 0; round < rounds && best.Saving < mostSaving && !context.Stop.IsSet; round++)
        {
            int[] disturbed = round % 2 == 0
                ? Bridged(best, unit)
                : moves.Cycle(best, contacts, unit * Heats[round % Heats.Length]).Labels;
            best = Crossover.Patchwork(best, Polished(disturbed), context.Workers);
        }

        return best;
    }

    private Partition Polished(int[] labels) =>
        moves.Cycle(new Partition(graph, contacts.Split(labels), context.Workers), contacts, temperature: 0);

    // Joins two clusters that attract, by a path that is cheap to take from its own clusters.
    private int[] Bridged(Partition best, double unit)
    {
        int[] labels = [.. best.Labels];
        if (Attracted(best) is not var (from, to))
        {
            return labels;
        }

        int joined = labels[to];
        bool IsInside(int node) => best.Labels[node] == best.Labels[from] || best.Labels[node] == joined;
        double LengthAt(int node) => IsInside(node) ? 0 : (unit + graph.Alone[node]) * (0.2 + context.Rng.NextDouble());
        contacts.Path(from, to, LengthAt).ForEach(node => labels[node] = joined);
        labels.AsSpan().Replace(best.Labels[from], joined);
        return graph.HasRules ? problem.Admit(Labelling.Project(problem.NodeOf, labels)).Labels : labels;
    }

    // The ends of a cut pair, drawn by its gain, among clusters that would gain by joining.
    private (int From, int To)? Attracted(Partition best)
    {
        var links = context.Scratch.LinksFor(graph.Count)(0);
        var clusters = Groups.ByLabel(best.Labels, best.Costs.Length);
        (int From, int To)? drawn = null;
        double sum = 0;
        for (int cluster = 0; cluster < clusters.Count; cluster++)
        {
            int[] members = clusters[cluster].ToArray();
            Array.ForEach(members, node => links.Add(graph.ArcsOf(node), best.Labels));
            foreach (int node in members)
            {
                var arcs = graph.ArcsOf(node);
                for (int arc = 0; arc < arcs.Count; arc++)
                {
                    int other = best.Labels[arcs.Targets[arc]];
                    if (other != cluster && arcs.Pull(arc) > 0 && links.To(other).Gain > 0)
                    {
                        sum += arcs.Pull(arc);
                        drawn = context.Rng.NextDouble() * sum < arcs.Pull(arc) ? (node, arcs.Targets[arc]) : drawn;
                    }
                }
            }

            links.Clear();
        }

        return drawn;
    }
}
