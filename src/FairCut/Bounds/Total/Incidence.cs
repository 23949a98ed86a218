using FairCut.Support;

namespace FairCut.Bounds.Total;

/// <summary>For each node, the edges at it and where they lead.</summary>
internal sealed class Incidence(int[] offsets, (int Target, int Edge)[] arcs)
{
    /// <summary>The ends of an edge that is left out.</summary>
    public static readonly (int, int) Absent = (0, 0);

    public int[] Offsets => offsets;

    public (int Target, int Edge)[] Arcs => arcs;

    public int Count => offsets.Length - 1;

    public Span<(int Target, int Edge)> this[int node] => arcs.AsSpan(offsets[node], offsets[node + 1] - offsets[node]);

    /// <summary>Loops are left out.</summary>
    public static Incidence Of(int nodes, int edges, Func<int, (int A, int B)> endsOf)
    {
        var offsets = new int[nodes + 1];
        for (int edge = 0; edge < edges; edge++)
        {
            var (a, b) = endsOf(edge);
            offsets[a] += a == b ? 0 : 1;
            offsets[b] += a == b ? 0 : 1;
        }

        for (int node = 0; node < nodes; node++)
        {
            offsets[node + 1] += offsets[node];
        }

        var arcs = Arrays.Unset<(int, int)>(offsets[nodes]);
        for (int edge = edges - 1; edge >= 0; edge--)
        {
            if (endsOf(edge) is var (a, b) && a != b)
            {
                arcs[--offsets[a]] = (b, edge);
                arcs[--offsets[b]] = (a, edge);
            }
        }

        return new Incidence(offsets, arcs);
    }

    /// <summary>The pairs of one sign.</summary>
    public static Incidence Of(PairGraph graph, bool isPositive) =>
        Of(graph.Count, graph.Pairs.Length,
            edge => graph.Pairs[edge] is var pair && pair.Weight > 0 == isPositive ? (pair.A, pair.B) : Absent);

    public int Degree(int node) => offsets[node + 1] - offsets[node];
}
