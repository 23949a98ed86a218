using FairCut.MinSum;

namespace FairCut.Relaxations.Pipeline;

/// <summary>
/// Corollary 1: guesses H and applies Theorem 4. Theorem 6 asks only that every set be cheap and that each round cover a measure of
/// τ/4. A set that costs no more than one already in the cover is cheap enough, which spares most of the relaxations.
/// </summary>
/// <param name="instance">The multicut instance.</param>
/// <param name="relaxation">The SDP or the LP.</param>
/// <param name="giveUpAt">A cut so high that a cover with it is of no use.</param>
/// <param name="context">Chance and the stop signal.</param>
internal sealed class SetFinder(Instance instance, IRelaxation relaxation, long giveUpAt, Context context)
{
    private readonly List<int[]> found = [];
    private long largestCut;

    public List<RelaxationFigures> Figures { get; } = [];

    /// <summary>Disjoint sets without pairs whose measure is at least τ/4, or null to give up.</summary>
    public List<int[]>? Find(double[] eta, double tau)
    {
        if (found.MaxBy(set => Rounding.Measure(set, eta)) is { } known && Rounding.Measure(known, eta) >= tau / 4)
        {
            return [known];
        }

        // The set of the theorem has a measure in [H, 2H] for one of these.
        (List<int[]> Sets, long Cut, RelaxationFigures Figures)? best = null;
        for (double h = tau; h < 1 && !(best?.Cut <= largestCut) && !context.Stop.IsSet; h *= 2)
        {
            bool isFeasible = eta.Where(weight => weight <= 2 * h).Sum() >= h;
            if (isFeasible && relaxation.Solve(eta, h, context.Stop) is { } embedding
                && new Rounding(instance, eta, h, embedding.Value).Run(relaxation.SeparatorsFor(embedding), relaxation.Distortion, context) is var (sets, distortion)
                && sets.Max(instance.Cut) is var cut && !(best?.Cut <= cut))
            {
                Support.Tuning.Log($"   h={h} value {embedding.Value:F3} viol {embedding.Violation:F4} cut {cut} sets {string.Join(",", sets.Select(x => x.Length))} D {distortion:F1}");
                best = (sets, cut, new RelaxationFigures { H = h, Value = embedding.Value * instance.Resolution, Violation = embedding.Violation, Distortion = distortion });
            }
        }

        if (best is not { } chosen || chosen.Cut >= giveUpAt)
        {
            return null;
        }

        largestCut = Math.Max(largestCut, chosen.Cut);
        found.AddRange(chosen.Sets);
        Figures.Add(chosen.Figures);
        return chosen.Sets;
    }
}
