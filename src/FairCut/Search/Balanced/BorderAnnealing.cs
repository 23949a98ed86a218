using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search.Balanced;

/// <summary>
/// Moves border nodes at a falling temperature. For the worst part it lowers the sum of a high power of the cuts.
/// A part may pass its capacity for a fine, which rises for as long as it does: parts at a hard limit would jam.
/// </summary>
internal sealed class BorderAnnealing
{
    /// <summary>The first and the last temperature, as shares of what a move typically changes.</summary>
    private const double Hot = 0.55, Cold = 0.12;

    /// <summary>What a cut still counts for when it is far below the worst.</summary>
    private const double TotalShare = 0.05;

    /// <summary>The first and least fine for a node of excess, in the same measure as the temperature.</summary>
    private const double LeastFine = 1;

    /// <summary>In one of so many turns a node tries any part, since parts need not be connected.</summary>
    private const int FarTurns = 8;

    private const int MostRepairs = 30;

    private readonly BalancedParts parts;
    private readonly long[] capacities;
    private readonly bool isByWorst;
    private readonly Context context;
    private readonly double[] fines;
    private readonly double unit, leastFine;

    // Cuts are measured against this, and the power is 2 to the squarings.
    private double scale;
    private int squarings = 3;

    public BorderAnnealing(BalancedParts parts, long[] capacities, bool isByWorst, Context context)
    {
        this.parts = parts;
        this.capacities = capacities;
        this.isByWorst = isByWorst;
        this.context = context;
        var graph = parts.Graph;
        double arcs = Math.Max(1, graph.Arcs.ArcCount);
        unit = Math.Max(1, graph.Alone.Sum() / arcs) * Math.Sqrt(Math.Max(1, arcs / graph.Count)) / 2;
        leastFine = LeastFine * unit * graph.Count / parts.Loads.Sum();
        fines = Array.ConvertAll(capacities, _ => 4 * leastFine);
    }

    /// <summary>The part that each node was in before, or none. Leaving it costs <see cref="Inertia"/>.</summary>
    public int[]? Homes { get; init; }

    /// <summary>In the same measure as the temperature.</summary>
    public double Inertia { get; init; }

    /// <summary>No move takes a part's cut above this.</summary>
    public long MostCut { get; init; } = long.MaxValue;

    public bool IsWithinCapacity => !Enumerable.Range(0, fines.Length).Any(IsOver);

    /// <summary>The result may pass a capacity.</summary>
    public void Anneal(int sweeps, double heat)
    {
        // A short run must find the right fines in fewer steps.
        double rise = 1 + Math.Min(1, 2 / Math.Sqrt(sweeps));
        for (int sweep = 0; sweep < sweeps && !context.Stop.IsSet; sweep++)
        {
            double progress = (sweep + 1.0) / sweeps;
            squarings = progress > 0.8 ? 4 : 3;
            Sweep(unit * double.Lerp(Math.Max(Cold, heat * Hot), Cold, progress), isHard: false);
            AdjustFines(rise, fall: Math.Pow(rise, -0.5));
        }
    }

    /// <summary>Brings every part within its capacity, if it can, and then makes the moves that gain.</summary>
    public void Settle(int sweeps)
    {
        for (int round = 0; round < MostRepairs && !IsWithinCapacity; round++)
        {
            Sweep(unit * Cold, isHard: false);
            AdjustFines(rise: 1.5, fall: 1);
        }

        Evict();
        squarings = 5;
        for (int sweep = 0; sweep < sweeps && !context.Stop.IsSet; sweep++)
        {
            Sweep(unit * Cold * (sweeps - 1 - sweep) / sweeps, isHard: true);
        }
    }

    private bool IsOver(int part) => parts.Loads[part] > capacities[part];

    private void AdjustFines(double rise, double fall)
    {
        for (int part = 0; part < fines.Length; part++)
        {
            fines[part] = Math.Max(leastFine, fines[part] * (IsOver(part) ? rise : fall));
        }
    }

    private void Sweep(double temperature, bool isHard)
    {
        var rng = context.Rng;
        long before = parts.Work;
        Rescale();
        for (int turns = parts.Border.Count; turns > 0 && parts.Border.Count > 0; turns--)
        {
            int node = parts.Border[rng.Next(parts.Border.Count)];
            int from = parts.Labels[node], to = turns % FarTurns == 0 ? from : parts.PartBeside(node, rng);
            to = to == from ? rng.Next(fines.Length) : to;
            int size = parts.Graph.Sizes[node];
            if (to == from || (isHard && parts.Loads[to] + size > capacities[to]))
            {
                continue;
            }

            var change = parts.ChangeOfCuts(node, to);
            double rise = RiseAt(from, change.Left, -size) + RiseAt(to, change.Entered, size);
            rise += Homes is null ? 0 : Inertia * unit * ((Homes[node] == from ? 1 : 0) - (Homes[node] == to ? 1 : 0));
            bool isTaken = rise <= 0 || (rise < 10 * temperature && rng.NextDouble() < Math.Exp(-rise / temperature));
            if (isTaken && Math.Max(parts.Cuts[from] + change.Left, parts.Cuts[to] + change.Entered) <= MostCut
                && parts.Allows(node, to))
            {
                parts.Move(node, to, change);
            }
        }

        context.Meter.Add(parts.Work - before);
    }

    // Against this scale an edge of an average part counts about 1, so a temperature means the same under any power.
    private void Rescale()
    {
        double worst = scale = Math.Max(1, Arrays.Largest(0, parts.Cuts));
        scale *= Math.Pow(Math.Max(1e-3, parts.Cuts.Average(cut => Power(cut / worst))), 1.0 / (1 << squarings));
    }

    private double RiseAt(int part, long cutChange, int loadChange)
    {
        long cut = parts.Cuts[part], excess = parts.Loads[part] - capacities[part];
        double fine = fines[part] * (Math.Max(0, excess + loadChange) - Math.Max(0, excess));
        double steep = isByWorst ? scale * (Power((cut + cutChange) / scale) - Power(cut / scale)) / (1 << squarings)
            : 0;
        return fine + (steep + (isByWorst ? TotalShare : 1) * cutChange) / 2;
    }

    private double Power(double value)
    {
        for (int step = 0; step < squarings; step++)
        {
            value *= value;
        }

        return value;
    }

    // The last resort, as for a part that is one whole component: any node goes to the emptiest part that takes it.
    private void Evict()
    {
        foreach (int node in IsWithinCapacity
            ? []
            : parts.Border.ToArray().Concat(Enumerable.Range(0, parts.Labels.Length)))
        {
            if (IsOver(parts.Labels[node]))
            {
                long RoomIn(int part) => parts.Allows(node, part) ? capacities[part] - parts.Loads[part] : -1;
                int to = Enumerable.Range(0, fines.Length).MaxBy(RoomIn);
                if (RoomIn(to) >= parts.Graph.Sizes[node])
                {
                    parts.Move(node, to, parts.ChangeOfCuts(node, to));
                }
            }
        }
    }
}
