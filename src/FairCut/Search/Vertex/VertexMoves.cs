using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search.Vertex;

/// <summary>Moves nodes, within the rules, to wherever the total and the charges on excess are least together.</summary>
internal sealed class VertexMoves
{
    /// <summary>With a limit of up to so many clusters, a node weighs them all, and not only those that it has an edge to.</summary>
    private const int FewParts = 32;

    private readonly Problem problem;
    private readonly CostGraph graph;
    private readonly int parts;
    private readonly Rng rng;
    private readonly Groups verticesOf;
    private readonly Occupancy occupancy;
    private readonly Stack<int> unused;
    private readonly (long Gain, double Charge, bool IsLinked)[] links;
    private readonly List<int> linked = [];

    public VertexMoves(Problem problem, Partition start, int? parts, Rng rng)
    {
        this.problem = problem;
        graph = problem.Uncontracted;
        this.rng = rng;
        this.parts = Math.Min(parts ?? int.MaxValue, problem.Graph.Count);
        int[] labels = [.. start.Labels];
        int clusters = Labelling.Renumber(labels);
        State = new VertexCosts(graph, Labelling.Project(problem.NodeOf, labels));
        verticesOf = Groups.ByLabel(problem.NodeOf, labels.Length);
        occupancy = Occupancy.Of(problem.Graph, labels);
        unused = new Stack<int>(Enumerable.Range(clusters, this.parts - clusters).Reverse());
        links = new (long, double, bool)[labels.Length];
    }

    public VertexCosts State { get; }

    /// <summary>Arcs read so far.</summary>
    public long Work { get; private set; }

    /// <summary>Moves the vertex's node if that pays, and now and then if it makes no difference. True if it moved.</summary>
    public bool TryMove(int vertex)
    {
        int node = problem.NodeOf[vertex], from = State.Labels[vertex];
        int to = from;
        double best = rng.Next(4) == 0 ? 1e-9 : -1e-9;
        bool isSingle = verticesOf[node].Length == 1;
        double leaving = 0;
        foreach (int member in verticesOf[node])
        {
            leaving = Gather(member, from);
        }

        AddUnlinked(node, from);
        long savingHere = links[from].Gain - graph.Repulsion * (State.SizeOf(from) - 1);
        foreach (int cluster in linked)
        {
            if (cluster == from)
            {
                continue;
            }

            long loss = savingHere - (links[cluster].Gain - graph.Repulsion * State.SizeOf(cluster));
            double change = isSingle
                ? loss + State.Charge(vertex, loss) + leaving + links[cluster].Charge + State.StrangerCharges(cluster).Joining
                : ChangeByTrial(node, from, cluster);
            if (change < best && occupancy.Allows(node, cluster))
            {
                to = cluster;
                best = change;
            }
        }

        Work += 8 + linked.Count;
        linked.ForEach(cluster => links[cluster] = default);
        linked.Clear();
        if (to != from)
        {
            Commit(node, from, to);
        }

        return to != from;
    }

    /// <summary>Gives the vertex's node a cluster of its own, if one is free.</summary>
    public void Isolate(int vertex)
    {
        if (unused.TryPeek(out int empty))
        {
            Commit(problem.NodeOf[vertex], State.Labels[vertex], empty);
        }
    }

    // Sums a vertex's arcs by cluster, with how each neighbour's charge would differ from a stranger's. Returns the charges for leaving.
    private double Gather(int vertex, int from)
    {
        var arcs = graph.ArcsOf(vertex);
        int[] labels = State.Labels;
        long[] costs = State.Costs;
        long repulsion = graph.Repulsion;
        for (int arc = 0; arc < arcs.Count; arc++)
        {
            int other = arcs.Targets[arc], cluster = labels[other];
            long gain = arcs.Gain(arc);
            ref var link = ref Link(cluster);
            link.Gain += gain;
            if (costs[other] + Math.Abs(gain) + repulsion > State.Target)
            {
                long sign = cluster == from ? -1 : 1;
                link.Charge += State.Charge(other, sign * (repulsion - gain)) - State.Charge(other, sign * repulsion);
            }
        }

        Work += arcs.Count;
        return links[from].Charge + State.StrangerCharges(from).Leaving - State.Charge(vertex, -repulsion);
    }

    private void AddUnlinked(int node, int from)
    {
        if (unused.TryPeek(out int empty) && State.SizeOf(from) > verticesOf[node].Length)
        {
            Link(empty);
        }

        for (int i = 0; parts < problem.Graph.Count && i < Math.Min(parts, FewParts); i++)
        {
            int cluster = parts <= FewParts ? i : rng.Next(parts);
            if (State.SizeOf(cluster) > 0)
            {
                Link(cluster);
            }
        }
    }

    private ref (long Gain, double Charge, bool IsLinked) Link(int cluster)
    {
        ref var link = ref links[cluster];
        if (!link.IsLinked)
        {
            link.IsLinked = true;
            linked.Add(cluster);
        }

        return ref link;
    }

    // The members of a must-link group bear on each other's charges, so their move is made and taken back.
    private double ChangeByTrial(int node, int from, int to)
    {
        long before = State.SumOfCosts;
        double change = Shift(node, to);
        change += (State.SumOfCosts - before) / 2.0;
        Shift(node, from);
        return change;
    }

    private double Shift(int node, int to)
    {
        double charge = 0;
        foreach (int vertex in verticesOf[node])
        {
            Work += 2 * graph.Degree(vertex) + (graph.Repulsion > 0 ? 2 * (State.SizeOf(to) + State.SizeOf(State.Labels[vertex])) : 0);
            charge += State.Move(vertex, to);
        }

        return charge;
    }

    private void Commit(int node, int from, int to)
    {
        if (State.SizeOf(to) == 0)
        {
            unused.Pop();
        }

        Shift(node, to);
        occupancy.Leave(node, from);
        occupancy.Enter(node, to);
        if (State.SizeOf(from) == 0)
        {
            unused.Push(from);
        }
    }
}
