using FairCut.Proofs;

namespace FairCut.Bounds.Total;

/// <summary>Writes a packing as the lines of a certificate, which name vertices where the solver names edges.</summary>
internal static class PackingWriter
{
    /// <summary>Weight that is paid either way is a cycle of two steps, whose amount the last argument gives.</summary>
    public static void Write(ProofWriter output, PairGraph graph, Packing? packing, Func<Pair, long> amountPaid)
    {
        foreach (var pair in graph.Paid.Where(pair => amountPaid(pair) > 0))
        {
            output.Start("cycle").Number(amountPaid(pair)).Node(pair.A, isMarked: true).Node(pair.B).End();
        }

        for (int row = 0; row < packing?.Rows.Count; row++)
        {
            if (packing.Amounts[row] > 0)
            {
                var shape = packing.Rows.ShapeOf(row);
                output.Start(shape.ToString().ToLowerInvariant()).Number(packing.Amounts[row]);
                WriteNodes(output, shape, packing.Rows.DemandOf(row), [.. packing.Rows[row].ToArray().Select(edge => graph.Pairs[edge])]);
                output.End();
            }
        }
    }

    private static void WriteNodes(ProofWriter output, Shape shape, int demand, Pair[] edges)
    {
        static bool Touches(Pair edge, int node) => edge.A == node || edge.B == node;
        if (shape == Shape.Cycle)
        {
            // A node is marked if the step to it is negative.
            int node = Touches(edges[^1], edges[0].A) && !Touches(edges[1], edges[0].A) ? edges[0].A : edges[0].B;
            foreach (var edge in edges)
            {
                node = edge.A + edge.B - node;
                output.Node(node, isMarked: edge.Weight < 0);
            }
        }
        else if (shape == Shape.Star)
        {
            int centre = Touches(edges[1], edges[0].A) ? edges[0].A : edges[0].B;
            output.Node(centre);
            Array.ForEach(edges[..(demand + 1)], spoke => output.Node(spoke.A + spoke.B - centre));
        }
        else
        {
            var ends = edges.SelectMany(edge => new[] { edge.A, edge.B });
            foreach (int node in shape == Shape.Clique ? ends.Distinct() : ends)
            {
                output.Node(node);
            }
        }
    }
}
