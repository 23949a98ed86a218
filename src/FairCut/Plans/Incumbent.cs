using FairCut.Bounds.Total;
using FairCut.Model;
using FairCut.Proofs;

namespace FairCut.Plans;

/// <summary>A clustering with the two costs that a request may go by.</summary>
internal sealed record Candidate(Partition Partition, long Worst, long Total);

/// <summary>No clustering's worst cost is below the value.</summary>
/// <param name="Value">The bound.</param>
/// <param name="Witness">The vertex whose cluster shows it, if one does.</param>
/// <param name="Write">Gives the highest bound that can be written down, and its proof. Null if the checker has no rule
/// for it.</param>
/// <param name="IsOutside">Whether it rests on an outside solver.</param>
internal sealed record WorstBound(
    long Value, int? Witness = null, Func<Context, (long Bound, Evidence Evidence)>? Write = null,
        bool IsOutside = false);

/// <summary>The best that a solve has so far. Steps offer it what they find, and it never gets worse.</summary>
/// <param name="problem">The graph and its rules.</param>
/// <param name="parts">The most clusters allowed, if there is a limit.</param>
/// <param name="worstOf">The worst cost that the request goes by.</param>
internal sealed class Incumbent(Problem problem, int? parts, Func<Partition, long> worstOf)
{
    // The clusterings that no other beats in both costs, the fairest first.
    private readonly List<Candidate> front = [];

    public Candidate? Fairest => front.FirstOrDefault();

    public Candidate? Cheapest => front.LastOrDefault();

    public WorstBound Worst { get; private set; } = new(0, Write: _ => (0, Evidence.None));

    /// <summary>The best of the bounds that a certificate can hold.</summary>
    public WorstBound WrittenWorst { get => field ?? Worst; private set; }

    /// <summary>Null until the least total is sought.</summary>
    public TotalBound? Total { get; private set; }

    public TotalBound? WrittenTotal { get; private set; }

    /// <summary>The clustering of least total within a cap.</summary>
    public Candidate? Within(long cap) => front.FindLast(candidate => candidate.Worst <= cap);

    /// <summary>
    /// On a tie the later one is kept, so that a component's clusters do not hang on what the others gained.
    /// </summary>
    public void Offer(Partition? partition)
    {
        if (partition is null || partition.ClusterCount > parts || front.Exists(known => known.Partition == partition))
        {
            return;
        }

        var offered = new Candidate(partition, worstOf(partition), problem.TotalApart - partition.Saving);
        front.RemoveAll(known => offered.Worst <= known.Worst && offered.Total <= known.Total);
        if (!(Within(offered.Worst)?.Total <= offered.Total))
        {
            front.Insert(front.FindLastIndex(known => known.Worst < offered.Worst) + 1, offered);
        }
    }

    public void Offer(WorstBound bound)
    {
        WrittenWorst = bound.Write is not null && bound.Value > WrittenWorst.Value ? bound : WrittenWorst;
        Worst = bound.Value > Worst.Value ? bound : Worst;
        Worst = WrittenWorst.Value == Worst.Value ? WrittenWorst : Worst;
    }

    public void Offer(TotalBound bound)
    {
        WrittenTotal = WrittenTotal?.Written > bound.Written ? WrittenTotal : bound;
        Total = Total?.Value > bound.Value ? Total : bound;
        Total = WrittenTotal.Written == Total.Value ? WrittenTotal : Total;
    }
}
