using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search.Lifted;

/// <summary>The ways to disturb a connected clustering and to settle it again. One instance serves one thread.</summary>
internal sealed class LiftedLane(Problem problem, Contacts contacts, Context context)
{
    private readonly CostGraph graph = problem.Graph;
    private readonly ConnectedMoves moves = new(context);

    /// <summary>Splits the clusters into their connected parts, and improves those greedily.</summary>
    public Partition Polished(int[] labels) =>
        moves.Cycle(new Partition(graph, contacts.Split(labels), context.Workers), contacts, temperature: 0);

    public Partition Joined() => Polished(Admitted(GreedyJoining.Run(graph, contacts, context.Stop)));

    /// <summary>As few clusters as the contacts and the rules allow.</summary>
    public Partition Whole() => new(graph, contacts.Split(Admitted(new int[graph.Count])), context.Workers);

    public Partition Heated(Partition best, double temperature) => Polished(moves.Cycle(best, contacts, temperature).Labels);

    /// <summary>Joins two clusters that attract, by a path that is cheap to take from its own clusters.</summary>
    public Partition Bridged(Partition best, double unit)
    {
        if (Attracted(best) is not var (from, to))
        {
            return Polished(best.Labels);
        }

        int[] labels = [.. best.Labels];
        int joined = labels[to];
        bool IsInside(int node) => best.Labels[node] == best.Labels[from] || best.Labels[node] == joined;
        double LengthAt(int node) => IsInside(node) ? 0 : (unit + graph.Alone[node]) * (0.2 + context.Rng.NextDouble());
        contacts.Path(from, to, LengthAt).ForEach(node => labels[node] = joined);
        labels.AsSpan().Replace(best.Labels[from], joined);
        return Polished(Admitted(labels));
    }

    private int[] Admitted(int[] labels) => graph.HasRules ? problem.Admit(Labelling.Project(problem.NodeOf, labels)).Labels : labels;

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
