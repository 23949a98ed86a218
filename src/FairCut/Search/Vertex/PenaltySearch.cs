using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search.Vertex;

/// <summary>
/// Local search that charges each vertex for its excess over a target, and raises the price of those that stay above it.
/// Prices start low, so the moves that cost the total least are made first. Only the vertices near an excess or a move are looked at.
/// </summary>
/// <param name="problem">The graph and its rules.</param>
/// <param name="start">Where to start.</param>
/// <param name="parts">The most clusters allowed, if there is a limit.</param>
/// <param name="patience">About how many rounds a price takes to double. A patient search disturbs the clustering less.</param>
/// <param name="context">The random generator and the stop signal.</param>
internal sealed class PenaltySearch(Problem problem, Partition start, int? parts, int patience, Context context)
{
    public const int UsualPatience = 4;

    /// <summary>A price falls this many times more slowly than it rises.</summary>
    private const double Memory = 25;

    /// <summary>
    /// The first target lies one part in so many below the worst cost. The step halves when a price has doubled so
    /// often in vain.
    /// </summary>
    private const int FirstStepShare = 10, DoublingsPerStep = 3;

    /// <summary>A price that shows a vertex to be stuck, and the share of it that is left once the vertex is set apart.</summary>
    private const double Stuck = 10_000, Reprieve = 0.01;

    private const int RoundsApart = 10;

    private readonly double rise = Math.Pow(2, 1.0 / patience);
    private readonly VertexMoves moves = new(problem, start, parts, context.Rng);
    private readonly CostGraph graph = problem.Uncontracted;
    private readonly bool[] isAwake = new bool[problem.NodeOf.Length];
    private readonly int[] heldUntil = new int[problem.NodeOf.Length];
    private readonly List<int> priced = [];
    private List<int> awake = [];
    private long otherWork, step;
    private int round;

    private VertexCosts State => moves.State;

    private long Work => moves.Work + otherWork;

    /// <summary>
    /// The clustering with the least worst vertex that it meets, if that is below the given one. A later call goes on
    /// from here.
    /// </summary>
    public Partition? LowerWorst(long worst, long bound, long work)
    {
        int[]? best = null;
        step = step > 0 ? step : Math.Max(1, worst / FirstStepShare);
        long before = Work;
        for (int failures = 0; worst > bound && Work - before < work && !context.Stop.IsSet;)
        {
            Aim(Math.Max(bound, worst - step));
            Round(decay: Math.Pow(rise, -1 / Memory));
            Perturb();
            long reached = State.Above().Count == 0 ? State.Costs.Max() : State.Above().Max(v => State.Costs[v]);
            if (reached < worst)
            {
                worst = reached;
                best = Snapshot();
            }

            failures = reached <= State.Target ? 0 : failures + 1;
            step = failures > 0 && failures % (DoublingsPerStep * patience) == 0 ? Math.Max(Math.Max(1, worst / 1000), step / 2) : step;
        }

        context.Meter.Add(Work - before);
        return best is null ? null : ToPartition(best);
    }

    /// <summary>
    /// The clustering of least total within the cap that it meets, if any. Prices fall while the cap holds, so it keeps
    /// crossing it.
    /// </summary>
    public Partition? LowerTotal(long cap, long work)
    {
        const double Relief = 0.7;
        const int Patience = 30;
        int[]? best = null;
        long least = long.MaxValue;
        Aim(cap);
        Array.ForEach(context.Rng.SweepOrder(graph.Count), Wake);
        long before = Work;
        for (int fruitless = 0; Work - before < work && fruitless < Patience && !context.Stop.IsSet;)
        {
            bool isWithin = State.Above().Count == 0;
            if (isWithin && State.SumOfCosts < least)
            {
                best = Snapshot();
                least = State.SumOfCosts;
                fruitless = 0;
            }
            else if (isWithin && ++fruitless % 2 == 0)
            {
                priced.ForEach(v => State.ScalePrice(v, Relief));
                priced.ForEach(WakeAround);
            }

            Round(decay: 1);
        }

        context.Meter.Add(Work - before);
        return best is null ? null : ToPartition(best);
    }

    private void Aim(long target)
    {
        if (target != State.Target)
        {
            State.Aim(target);
            otherWork += graph.Count / 2;
        }
    }

    private int[] Snapshot()
    {
        if (Invariant.IsChecked)
        {
            State.CheckInvariants();
        }

        otherWork += graph.Count / 4;
        return [.. State.Labels];
    }

    private Partition ToPartition(int[] labels) =>
        new(problem.Graph, Labelling.Lift(problem.NodeOf, problem.Graph.Count, labels), context.Workers);

    private void Round(double decay)
    {
        State.Above().ForEach(WakeDisagreeing);
        var turns = awake;
        awake = [];
        int[] order = context.Rng.Permutation(turns.Count);
        for (int turn = 0; turn < order.Length; turn++)
        {
            int vertex = turns[order[turn]];
            isAwake[vertex] = false;
            if (heldUntil[vertex] <= round && !context.Stop.IsSetAt(turn) && moves.TryMove(vertex))
            {
                WakeAround(vertex);
            }
        }

        foreach (int vertex in priced.Where(vertex => State.Costs[vertex] <= State.Target))
        {
            State.ScalePrice(vertex, decay);
        }

        priced.RemoveAll(vertex => State.Prices[vertex] == 1);
        priced.AddRange(State.Above().Where(vertex => State.Prices[vertex] == 1));
        State.Above().ForEach(vertex => State.ScalePrice(vertex, rise));
        otherWork += 50 + 2 * priced.Count;
        round++;
    }

    // Hubs that share a cluster can only trade costs one for one. So a vertex whose price runs away is set apart for some rounds,
    // in which it gathers a cluster of its own. One that is far too heavy to stand alone stays.
    private void Perturb()
    {
        foreach (int vertex in State.Above().FindAll(vertex => State.Prices[vertex] > Stuck && graph.Alone[vertex] <= 2 * State.Target))
        {
            State.ScalePrice(vertex, Reprieve);
            WakeAround(vertex);
            moves.Isolate(vertex);
            heldUntil[vertex] = round + RoundsApart;
        }
    }

    // Only the other end of a disagreement can lower a vertex's cost by moving.
    private void WakeDisagreeing(int vertex)
    {
        Wake(vertex);
        var arcs = graph.ArcsOf(vertex);
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            if (State.Labels[arcs.Targets[arc]] == State.Labels[vertex] != arcs.Pull(arc) > 0)
            {
                Wake(arcs.Targets[arc]);
            }
        }

        if (graph.Repulsion > 0)
        {
            State.MembersOf(State.Labels[vertex]).ForEach(Wake);
        }

        otherWork += arcs.Count + (graph.Repulsion > 0 ? State.SizeOf(State.Labels[vertex]) : 0);
    }

    // A neighbour far heavier than the vertex will hardly move for its sake, and is dear to look at.
    private void WakeAround(int vertex)
    {
        const int FarHeavier = 4;
        foreach (int other in graph.ArcsOf(vertex).Targets)
        {
            if (graph.Degree(other) <= FarHeavier * (graph.Degree(vertex) + 2))
            {
                Wake(other);
            }
        }

        otherWork += graph.Degree(vertex);
    }

    private void Wake(int vertex)
    {
        if (!isAwake[vertex])
        {
            isAwake[vertex] = true;
            awake.Add(vertex);
        }
    }
}
