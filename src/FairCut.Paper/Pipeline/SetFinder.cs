using FairCut.Model;
using FairCut.Outside;

namespace FairCut.Paper.Pipeline;

/// <summary>
/// Corollary 1: guesses H and applies Theorem 4. Theorem 6 asks only that every set be cheap and that each round cover a measure of
/// τ/4. An earlier sample that cuts little more than a set already in the cover is cheap enough, which spares most of the relaxations.
/// </summary>
/// <param name="instance">The multicut instance.</param>
/// <param name="relaxation">The SDP or the LP.</param>
/// <param name="store">The samples of earlier relaxations.</param>
/// <param name="giveUpAt">A cut so high that a cover with it is of no use.</param>
/// <param name="context">Chance and the stop signal.</param>
internal sealed class SetFinder(Instance instance, IRelaxation relaxation, SampleStore store, long giveUpAt, Context context)
{
    private long largestCut;

    public List<SolvedRelaxation> Figures { get; } = [];

    // Twice the cut that a relaxation called for keeps the guarantee's order. That slack is used only well below the best answer so far.
    private long CheapEnough => giveUpAt == long.MaxValue ? largestCut : Math.Max(largestCut, Math.Min(2 * largestCut, giveUpAt * 2 / 3));

    /// <summary>Disjoint sets without pairs whose measure is at least τ/4, or null to give up.</summary>
    public List<int[]>? Find(double[] eta, double tau)
    {
        if (store.Gather(eta, tau / 4, CheapEnough) is { } known)
        {
            return known;
        }

        // The set of the theorem has a measure in [H, 2H] for one of these.
        (List<int[]> Sets, long Cut, SolvedRelaxation Figures)? best = null;
        for (double h = tau; h < 1 && !(best?.Cut <= CheapEnough) && !context.Stop.IsSet; h *= 2)
        {
            bool isFeasible = eta.Where(weight => weight <= 2 * h).Sum() >= h;
            if (isFeasible && relaxation.Solve(eta, h, context.Stop) is { } embedding
                && new Rounding(instance, eta, h, embedding.Value, store).Run(relaxation.SeparatorsFor(embedding),
                    relaxation.Distortion, context) is var (sets, distortion)
                && sets.Max(instance.Cut) is var cut && !(best?.Cut <= cut))
            {
                best = (sets, cut, new SolvedRelaxation(h, embedding.Value * instance.Resolution, embedding.Violation, distortion));
            }
        }

        if (best is not { } chosen || chosen.Cut >= giveUpAt)
        {
            return null;
        }

        largestCut = Math.Max(largestCut, chosen.Cut);
        store.AddRange(chosen.Sets);
        Figures.Add(chosen.Figures);
        return chosen.Sets;
    }
}
