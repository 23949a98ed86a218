using FairCut.Communities;

namespace FairCut.Loading;

/// <summary>A graph's arrays, with the facts of how rows became edges.</summary>
internal sealed record AssembledGraph(Adjacency Arcs, FixedPoint Units, long Repulsion, InputSummary Input)
{
    /// <summary>An unlisted pair repels by the repulsion times the masses of its ends. Null if all masses are 1.</summary>
    public int[]? Masses { get; init; }

    /// <summary>The weight of each vertex's loop. No clustering can cut one, so only communities count them.</summary>
    public IReadOnlyDictionary<int, double> Loops { get; init; } = new Dictionary<int, double>();

    /// <summary>If some pairs are lifted, the ordinary edges: those by which every cluster must be connected.</summary>
    public Adjacency? Connecting { get; init; }

    /// <summary>Set if the graph was made for communities.</summary>
    public QualityScale? QualityScale { get; init; }

    /// <summary>Each pair weighs its sign, and one whose rows cancel is dropped unless unlisted pairs repel.</summary>
    public AssembledGraph WithSigns()
    {
        var signs = new Adjacency(new int[Arcs.VertexCount + 1], new int[Arcs.ArcCount], new long[Arcs.ArcCount]);
        for (int v = 0, next = 0; v < Arcs.VertexCount; v++)
        {
            for (int arc = Arcs.Offsets[v]; arc < Arcs.Offsets[v + 1]; arc++)
            {
                signs.Targets[next] = Arcs.Targets[arc];
                signs.Weights[next] = Math.Sign(Arcs.Weights[arc]);
                next += signs.Weights[next] != 0 || Repulsion > 0 ? 1 : 0;
            }

            signs.Offsets[v + 1] = next;
        }

        return new AssembledGraph(signs, new FixedPoint(0), Math.Sign(Repulsion), Input)
        {
            Loops = Loops.ToDictionary(loop => loop.Key, loop => (double)Math.Sign(loop.Value)),
        };
    }
}
