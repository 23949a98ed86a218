using FairCut.Bounds.WorstCluster.Flow;
using FairCut.Bounds.WorstCluster.Root;
using FairCut.Model;
using FairCut.Proofs;
using FairCut.Support;

namespace FairCut.Bounds.WorstCluster;

/// <summary>
/// Writes down why every set that holds a witness costs at least a bound. The search is run again with the bound as its goal,
/// and each of its cases then gets a flow from the case's own literals alone. What the search fixed by persistency or dominance
/// leaves the fractional optimum as it is, so those flows are just as large and the shortcuts need no rules.
/// </summary>
internal sealed class ClusterProof(Region region, CaseTree? cases, long bound)
{
    private const long WorkLimit = 40_000_000_000;

    /// <summary>
    /// The bound is lower than the one asked for only if the search cannot reach that again, or is stopped.
    /// </summary>
    public static (long Bound, Evidence Evidence) Of(
        CostGraph graph, int witness, IReadOnlyList<int> best, long bound, Context context)
    {
        while (bound > 0 && !context.Stop.IsSet)
        {
            var search = new RootSearch(graph, Labelling.Identity(graph.Count), isApprox: false, isWrittenDown: true);
            var result = search.Run(witness, bound, goodEnough: -1, WorkLimit, context.Workers, context.Stop, best);
            context.Meter.Add(result.Work);
            if (result.Bound == bound && (search.Cases is not null || search.Region.Members.Count == 1))
            {
                return (bound, new Evidence(new ClusterProof(search.Region, search.Cases, bound).Write));
            }

            bound = Math.Min(result.Bound, bound - 1);
        }

        return (0, Evidence.None);
    }

    private void Write(ProofWriter output)
    {
        output.Start("witness").Node(region.Members[0]).End();
        foreach (int[] walls in region.Walls.Chunk(100))
        {
            output.Start("walls").Nodes(walls).End();
        }

        foreach (int[] members in region.Members.Skip(1).Chunk(100))
        {
            output.Start("region").Nodes(members).End();
        }

        WriteCases(output.Through(place => region.Members[place]));
    }

    // Depth first, on a stack of its own, since a tree can be as deep as the region is large.
    private void WriteCases(ProofWriter output)
    {
        List<int> literals = [0];
        var pending = new Stack<(CaseTree Case, int Depth, int Literal, FlowWriter? Flow, (int, long) Mark)>();
        pending.Push((cases ?? new CaseTree(), 0, 0, null, default));
        while (pending.TryPop(out var next))
        {
            var current = next.Case;
            var flow = next.Flow;
            literals.RemoveRange(next.Depth, literals.Count - next.Depth);
            literals.Add(next.Literal);
            flow?.Undo(next.Mark);
            flow = current.Plan is { } plan ? new FlowWriter(plan, output) : flow;
            if (current.IsClash || flow?.Reaches(bound, literals) == true || current.Out is null || current.In is null)
            {
                output.Line(current.IsClash ? "clash" : "done");
                continue;
            }

            output.Start("vertex").Node(current.Place, isMarked: true).End();
            var mark = flow?.Mark() ?? default;
            pending.Push((current.In, literals.Count, 2 * current.Place, flow, mark));
            pending.Push((current.Out, literals.Count, 2 * current.Place + 1, flow, mark));
        }
    }

    /// <summary>A flow in one network, written as the changes from its parent case's.</summary>
    private sealed class FlowWriter
    {
        private readonly Network network;
        private readonly DoubledFlow flow;
        private readonly ProofWriter output;
        private readonly long scale;

        public FlowWriter(NetworkPlan plan, ProofWriter output)
        {
            network = plan.Build();
            scale = plan.Edges.Scale;
            this.output = output;
            flow = new DoubledFlow(network);
            output.Line("network", plan.Price is { } price ? [scale, price] : [scale]);
            plan.Edges.WriteCharges(output);
        }

        public (int, long) Mark() => flow.Mark();

        public void Undo((int, long) mark) => flow.Undo(mark);

        public bool Reaches(long bound, List<int> literals)
        {
            long enough = 2 * (scale * (bound - 1) + 1 - network.Constant) - 1;
            var mark = flow.Mark();
            flow.Maximise([.. literals], enough, long.MaxValue, StopSignal.Never);

            // Own costs are edges only to the flow; the checker charges them directly.
            var changes = new SortedDictionary<int, long>();
            foreach (var (step, amount) in flow.PushedSince(mark))
            {
                int arc = Math.Min(step.Arc, network.Reverse[step.Arc]);
                bool isNegative = (network.Heads[arc] & 1) == 1;
                bool isAlong = isNegative ? step.Side == 0 : step.Side == 0 == (arc == step.Arc);
                changes[arc] = changes.GetValueOrDefault(arc) + (isAlong ? amount : -amount);
            }

            foreach (var (arc, change) in changes.Where(entry => entry.Value != 0 && !network.IsOwnCost(entry.Key)))
            {
                int tail = network.Heads[network.Reverse[arc]] >> 1;
                int head = network.Heads[arc] >> 1;
                output.Start("flow").Number(change).Node(tail).Node(head, isMarked: (network.Heads[arc] & 1) == 1).End();
            }

            return flow.Value >= enough;
        }
    }
}
