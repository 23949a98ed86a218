using FairCut.Model;
using FairCut.Proofs;
using FairCut.Support;
using FairCut.Total.Search;

namespace FairCut.Total;

/// <summary>Seeks and bounds the least total, component by component.</summary>
internal sealed class MinSumSolver(Problem problem, Effort effort, ulong seed, bool certifies, Workers workers, StopSignal stop)
{
    /// <summary>A component with this many arcs is solved by itself. Smaller ones are solved side by side.</summary>
    private const int LargeVolume = 100_000;

    /// <summary>Exact search usually ends on a component of up to this many nodes, and seldom ends quickly on a larger one.</summary>
    private const int FewNodes = 600;

    /// <summary>Work of the first search for each arc, and at most. It settles nearly all small components before any annealing.</summary>
    private const long FirstWorkPerArc = 3000, MostFirstWork = 30_000_000;

    /// <summary>Work that all components share by their size.</summary>
    private const long DefaultWork = 1_500_000_000, HighWork = 6_000_000_000;

    private const long DefaultWorkPerArc = 30_000, HighWorkPerArc = 2_000_000;

    private readonly Components components = new(problem.Graph);
    private readonly int[] labels = new int[problem.Graph.Count];
    private long hardVolume;

    /// <param name="initial">A partition to keep wherever nothing beats it.</param>
    /// <param name="onProgress">Told of the total and its bound, once the last large component is all that is left.</param>
    public (Partition Best, TotalBound Bound) Run(Partition? initial, Action<long, long> onProgress)
    {
        var (small, large) = (new List<int>(), new List<int>());
        var (least, costs) = (new long[components.Members.Count], new long[components.Members.Count]);
        for (int component = 0; component < least.Length; component++)
        {
            long volume = 0;
            foreach (int node in components.Members[component])
            {
                labels[node] = components.Members[component][0];
                volume += problem.Graph.Degree(node) + 4;
                costs[component] = least[component] += problem.Graph.Inside(node);
            }

            if (!components.IsPlain(component))
            {
                (volume < LargeVolume ? small : large).Add(component);
                hardVolume += volume;
            }
        }

        var evidence = new Action<ProofWriter>?[least.Length];
        void Settle(int component, StopSignal signal, Action<long, long>? onStep)
        {
            (long cost, long bound, evidence[component]) = Solve(component, initial, new Context(new Rng(seed), workers, signal), onStep);
            costs[component] += cost;
            least[component] += bound;
        }

        var early = stop.Share(large.Count > 0 ? 0.3 : 1);
        workers.For(small.Count, (index, _) => Settle(small[index], early, onStep: null));
        foreach (var (index, component) in large.Index())
        {
            void Report(long cost, long bound) => onProgress(costs.Sum() + cost, least.Sum() + bound);
            Settle(component, stop.Share(1.0 / (large.Count - index)), index == large.Count - 1 ? Report : null);
        }

        Labelling.Renumber(labels);
        var total = new TotalBound(components.Labels, least, least.Sum(), output => Array.ForEach(evidence, part => part?.Invoke(output)));
        return (new Partition(problem.Graph, labels, workers), total);
    }

    private (long Cost, long Bound, Action<ProofWriter>? Evidence) Solve(int component, Partition? initial, Context context, Action<long, long>? onStep)
    {
        int[] members = components.Members[component].ToArray();
        var (graph, unit) = components.Extract(component);
        var searching = context with { Stop = context.Stop.Share(0.7) };
        var best = Engine.Sketch(graph, searching);
        if (initial is not null)
        {
            int[] earlier = Labelling.Project(members, initial.Labels);
            Labelling.Renumber(earlier);
            best = Engine.WithoutCap(searching, _ => { }).Run(best, new Partition(graph, earlier, context.Workers), Effort.Fast);
        }

        Partition Improve(Partition old, Partition hint) => Crossover.Overlay(old, hint, Cap.None, context);
        var prover = new TotalProver(best, parts: null, Improve, certifies, context);
        if (effort != Effort.Fast)
        {
            Close(prover, Engine.WithoutCap(searching, _ => { }), () => onStep?.Invoke(unit * prover.Cost, unit * prover.Bound));
        }

        // A cluster takes the number of its first node.
        var first = Labelling.Filled(graph.Count, Labelling.None);
        for (int place = 0; place < members.Length; place++)
        {
            ref int label = ref first[prover.Best.Labels[place]];
            labels[members[place]] = label = label == Labelling.None ? members[place] : label;
        }

        return (unit * prover.Cost, unit * prover.Bound, prover.Evidence(unit, place => members[place]));
    }

    // Each step is taken only while a gap is left. The amounts of work that depend on the rest of the graph come last.
    private void Close(TotalProver prover, Engine engine, Action onStep)
    {
        var graph = prover.Best.Graph;
        bool isSmall = graph.Count <= FewNodes;
        long Share(long shared, long perArc) => Math.Min(perArc * graph.Volume, (long)((double)shared * graph.Volume / hardVolume));
        void Step(bool isWanted, Action step)
        {
            if (isWanted && prover.IsOpen)
            {
                step();
                onStep();
            }
        }

        Step(isSmall, prover.PackGreedily);
        Step(isSmall, () => prover.BranchAndCut(Math.Min(MostFirstWork, FirstWorkPerArc * graph.Volume)));
        Step(true, () => prover.Best = engine.Run(prover.Best, null, Effort.Default));
        Step(!isSmall, prover.PackGreedily);
        Step(graph.Volume < 5 * LargeVolume, prover.FollowSpareWeight);
        Step(isSmall, () => prover.BranchAndCut(Share(DefaultWork, DefaultWorkPerArc)));
        if (effort == Effort.High)
        {
            Step(true, () => prover.BranchAndCut(Share(HighWork, HighWorkPerArc) / 20));
            Step(true, () => prover.Best = engine.AnnealAtLength(prover.Best));
            Step(true, () => prover.BranchAndCut(Share(HighWork, HighWorkPerArc)));
        }
    }
}
