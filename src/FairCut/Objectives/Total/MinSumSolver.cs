using FairCut.Model;
using FairCut.Objectives.Total.Search;
using FairCut.Proofs;
using FairCut.Support;

namespace FairCut.Objectives.Total;

/// <summary>
/// Seeks and bounds the least total, component by component. All components get each effort before any gets the
/// next, so a stop leaves none far behind.
/// </summary>
internal sealed class MinSumSolver
{
    private readonly Problem problem;
    private readonly Context context;
    private readonly ulong seed;
    private readonly bool certifies;
    private readonly Components components;

    // For each node, the first node of its cluster.
    private readonly int[] labels;

    // For each component.
    private readonly long[] costs, bounds, volumes;
    private readonly Evidence?[] evidence;

    public MinSumSolver(Problem problem, bool certifies, Context context)
    {
        this.problem = problem;
        this.certifies = certifies;
        this.context = context;
        seed = context.Rng.NextBits();
        components = new Components(problem.Graph);
        labels = new int[problem.Graph.Count];
        costs = new long[components.Members.Count];
        bounds = new long[costs.Length];
        volumes = new long[costs.Length];
        evidence = new Evidence?[costs.Length];
        for (int node = 0; node < labels.Length; node++)
        {
            labels[node] = components.Members[components.Labels[node]][0];
            volumes[components.Labels[node]] += problem.Graph.Degree(node) + 4;
        }
    }

    /// <summary>Whether default effort takes only the quick steps, since another search will go on from its result.</summary>
    public bool IsBrief { get; init; }

    /// <param name="initial">A partition to keep wherever nothing beats it.</param>
    /// <param name="effort">How far to go.</param>
    /// <param name="onProgress">Told of the total and its bound after each step on the largest component.</param>
    public (Partition Best, TotalBound Bound) Run(Partition? initial, Effort effort, Action<long, long> onProgress)
    {
        // The largest go first, so that the others fill the time beside them.
        var all = Enumerable.Range(0, costs.Length);
        int[] hard = [.. all.Where(component => !components.IsPlain(component)).OrderByDescending(component => volumes[component])];
        double hardVolume = hard.Sum(component => volumes[component]);
        long inside = problem.TotalInside;
        var open = new Closing?[costs.Length];
        void Advance(int component, Part part, GapCloser closer, Effort level)
        {
            foreach (var prover in closer.Steps(level))
            {
                Record(component, part, prover);
                if (component == hard[0])
                {
                    onProgress(inside + costs.Sum(), inside + bounds.Sum());
                }
            }

            open[component] = (level < effort || level == Effort.Max) && closer.IsOpen ? new Closing(part, closer) : null;
        }

        ForEach(hard, component => Sketch(component, initial));
        ForEach(effort == Effort.Fast ? [] : hard, component =>
        {
            if (costs[component] > 0 && !context.Stop.IsSet)
            {
                var part = components.Extract(component);
                var start = part.Restrict(labels, context.Workers);
                var closer = new GapCloser(start, volumes[component] / hardVolume, certifies, OwnContext()) { IsBrief = IsBrief };
                Advance(component, part, closer, Effort.Default);
            }
        });
        for (var next = Effort.High; Array.FindAll(hard, component => open[component] is not null) is [_, ..] left; next = Effort.Max)
        {
            ForEach(left, component => Advance(component, open[component]!.Part, open[component]!.Closer, next));
        }

        return Result();
    }

    // What a component draws does not depend on the others.
    private Context OwnContext() => new(new Rng(seed), context.Workers, context.Stop);

    private void ForEach(int[] chosen, Action<int> job) => context.Workers.For(chosen.Length, (index, _) => job(chosen[index]));

    private void Sketch(int component, Partition? initial)
    {
        var part = components.Extract(component);
        var own = OwnContext();
        var best = Engine.Sketch(part.Graph, own);
        if (initial is not null)
        {
            best = Engine.WithoutCap(own).Run(best, part.Restrict(initial.Labels, own.Workers), Effort.Fast);
        }

        part.WriteLabels(best, labels);
        costs[component] = part.Unit * (part.Graph.PositiveWeight() - best.Saving);
    }

    private void Record(int component, Part part, TotalProver prover)
    {
        int[] members = part.Members;
        part.WriteLabels(prover.Best, labels);
        costs[component] = part.Unit * prover.Cost;
        bounds[component] = part.Unit * prover.Bound;
        evidence[component] = prover.Evidence(part.Unit, place => members[place]);
    }

    private (Partition Best, TotalBound Bound) Result()
    {
        for (int node = 0; node < labels.Length; node++)
        {
            bounds[components.Labels[node]] += problem.Graph.Inside(node);
        }

        var whole = Evidence.Concat([.. evidence.OfType<Evidence>()]);
        Labelling.Renumber(labels);
        var best = new Partition(problem.Graph, labels, context.Workers);
        return (best, new TotalBound(components.Labels, bounds, bounds.Sum(), whole));
    }

    private sealed record Closing(Part Part, GapCloser Closer);
}
