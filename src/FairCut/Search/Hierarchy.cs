using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search;

/// <summary>
/// Ever coarser contractions of a graph. Only the top one is kept, in the context's scratch space, which so serves one hierarchy at a time.
/// </summary>
internal sealed class Hierarchy(CostGraph ground, Context context)
{
    /// <summary>Pieces normally halve the nodes. This ends the rare hierarchy in which they do not.</summary>
    private const int MostSteps = 40;

    // For each level but the top, each node's node on the next.
    private readonly Stack<int[]> steps = new();

    public CostGraph Top { get; private set; } = ground;

    public bool CanCoarsen => steps.Count < MostSteps && !context.Stop.IsSet;

    /// <summary>Takes over pieces that are each named after a member, and contracts them unless all are single or it is stopped.</summary>
    public bool TryCoarsen(int[] pieceOf)
    {
        // The arcs are read to find the pieces, and again to contract them.
        context.Meter.Add(2 * Top.Volume);
        int pieces = Labelling.NumberLeaders(pieceOf, context.Workers);
        bool isWanted = pieces < Top.Count && !context.Stop.IsSet;
        var coarse = isWanted ? Contraction.Of(Top, pieceOf, pieces, context.Workers, context.Scratch, steps.Count, context.Stop) : null;
        if (coarse is null || context.Stop.IsSet)
        {
            return false;
        }

        Top = coarse;
        steps.Push(pieceOf);
        return true;
    }

    /// <summary>
    /// Labels of the level below the top as labels of the top, with their numbers unchanged. The nodes of a piece must
    /// agree.
    /// </summary>
    public int[] Lift(int[] labels)
    {
        int[] pieceOf = steps.Peek();
        int[] lifted = Arrays.Unset<int>(Top.Count);
        context.Workers.Pass(labels.Length, (start, end) =>
        {
            for (int node = start; node < end; node++)
            {
                lifted[pieceOf[node]] = labels[node];
            }
        });
        return lifted;
    }

    /// <summary>The labels of the ground graph that labels on the top one stand for. This uses up the hierarchy.</summary>
    public int[] Project(int[] labels)
    {
        while (steps.TryPop(out int[]? pieceOf))
        {
            labels = Labelling.ProjectInPlace(pieceOf, labels, context.Workers);
        }

        return labels;
    }
}
