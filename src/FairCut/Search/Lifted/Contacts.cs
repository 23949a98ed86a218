using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search.Lifted;

/// <summary>Which nodes touch by an ordinary edge. One instance serves one thread.</summary>
internal sealed class Contacts(CostGraph graph)
{
    /// <summary>A node whose neighbours are not found connected within so many others is taken to hold them together.</summary>
    private const int MostVisits = 400;

    private readonly int[] visitOf = new int[graph.Count];
    private readonly Queue<int> queue = new();
    private int visit;

    public ReadOnlySpan<int> this[int node] => graph.ArcsOf(node).Targets;

    public static Contacts Of(Problem problem, Workers workers)
    {
        var input = problem.Input;
        var ordinary = input.With(new(input.Assembled.Connecting!, input.Units, Repulsion: 0, input.Input));
        var contacts = new Contacts(CostGraph.Of(ordinary, workers));
        return contacts.Contract(problem.NodeOf, problem.Graph.Count, workers);
    }

    public Contacts Copy() => new(graph);

    public Contacts Contract(int[] groupOf, int groups, Workers workers) =>
        new(Contraction.Of(graph, groupOf, groups, workers));

    /// <summary>The connected parts of each cluster.</summary>
    public int[] Split(int[] labels)
    {
        var parts = new DisjointSets(labels.Length);
        for (int node = 0; node < labels.Length; node++)
        {
            foreach (int other in this[node])
            {
                if (other < node && labels[other] == labels[node])
                {
                    parts.Union(node, other);
                }
            }
        }

        return parts.ToLabels(out _);
    }

    /// <summary>Whether the node's cluster is seen to stay connected without it.</summary>
    public bool CanSpare(int node, int[] labels)
    {
        int wanted = ++visit;
        int reached = ++visit;
        int left = 0;
        int start = node;
        foreach (int other in this[node])
        {
            if (labels[other] == labels[node])
            {
                visitOf[other] = wanted;
                start = other;
                left++;
            }
        }

        visitOf[node] = visitOf[start] = reached;
        queue.Clear();
        queue.Enqueue(start);
        for (int visits = 0; left > 1 && visits < MostVisits && queue.TryDequeue(out int next); visits++)
        {
            foreach (int other in this[next])
            {
                if (labels[other] == labels[node] && visitOf[other] != reached)
                {
                    left -= visitOf[other] == wanted ? 1 : 0;
                    visitOf[other] = reached;
                    queue.Enqueue(other);
                }
            }
        }

        return left <= 1;
    }

    /// <summary>The nodes of a path of least length from one node to another, or none.</summary>
    public List<int> Path(int from, int to, Func<int, double> lengthAt)
    {
        var before = new Dictionary<int, int> { [from] = from };
        var nearest = new PriorityQueue<int, double>([(from, 0)]);
        while (!before.ContainsKey(to) && nearest.TryDequeue(out int node, out double distance))
        {
            foreach (int other in this[node])
            {
                if (before.TryAdd(other, node))
                {
                    nearest.Enqueue(other, distance + lengthAt(other));
                }
            }
        }

        List<int> path = before.ContainsKey(to) ? [to] : [];
        while (path is [.., var last] && last != from)
        {
            path.Add(before[last]);
        }

        return path;
    }
}
