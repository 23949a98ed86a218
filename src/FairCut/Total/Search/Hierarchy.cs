using FairCut.Model;
using FairCut.Support;

namespace FairCut.Total.Search;

/// <summary>
/// Ever coarser contractions of a graph. Only the top one is kept, and each is written over the one two steps below.
/// So a context has one hierarchy at a time.
/// </summary>
internal sealed class Hierarchy(CostGraph ground, Context context)
{
    /// <summary>Pieces normally halve the nodes. This ends the rare hierarchy in which they do not.</summary>
    private const int MostSteps = 40;

    private readonly CostGraph ground = ground;
    private int[] nodeOf = Labelling.Identity(ground.Count);
    private int steps;

    public CostGraph Top { get; private set; } = ground;

    public bool CanCoarsen => steps < MostSteps && !context.Stop.IsSet;

    /// <summary>Renumbers the pieces and contracts them, unless every node is its own or the signal stops it.</summary>
    public bool TryCoarsen(int[] pieceOf)
    {
        int pieces = Labelling.Renumber(pieceOf);
        var coarse = pieces == Top.Count || context.Stop.IsSet ? null : Contraction.Of(Top, pieceOf, pieces, context.Workers, context.Stores[steps++ % 2], context.Stop);
        if (coarse is null || context.Stop.IsSet)
        {
            return false;
        }

        (Top, nodeOf) = (coarse, Labelling.Project(nodeOf, pieceOf));
        return true;
    }

    /// <summary>The partition of the ground graph that labels on the top one stand for.</summary>
    public Partition Project(int[] labels) => new(ground, Labelling.Project(nodeOf, labels), context.Workers);
}
