namespace FairCut.Graphs.Loading;

/// <summary>Lists every pair, for weights that have no sparse form.</summary>
internal static class CompleteGraph
{
    public const int MostVertices = 5000;

    /// <param name="listed">The pairs that have an edge.</param>
    /// <param name="cause">What needs it, for the message.</param>
    /// <param name="weightOf">A pair's weight, from its ends and from its edge if it has one.</param>
    /// <exception cref="InvalidGraphException">There are too many vertices.</exception>
    public static Adjacency Of(Adjacency listed, string cause, Func<int, int, long?, long> weightOf)
    {
        int count = listed.VertexCount;
        if (count > MostVertices)
        {
            throw new InvalidGraphException(
                $"{cause} needs every pair of the {count} vertices; that is allowed up to {MostVertices} vertices");
        }

        var arcs = new Adjacency(new int[count + 1], new int[count * (count - 1)], new long[count * (count - 1)]);
        var row = new long?[count];
        for (int v = 0, next = 0; v < count; v++)
        {
            Array.Clear(row);
            for (int arc = listed.Offsets[v]; arc < listed.Offsets[v + 1]; arc++)
            {
                row[listed.Targets[arc]] = listed.Weights[arc];
            }

            foreach (int other in Enumerable.Range(0, count).Where(other => other != v))
            {
                arcs.Targets[next] = other;
                arcs.Weights[next] = weightOf(v, other, row[other]);
                next++;
            }

            arcs.Offsets[v + 1] = next;
        }

        return arcs;
    }
}
