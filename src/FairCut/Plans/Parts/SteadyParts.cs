using FairCut.Model;
using FairCut.Search.Balanced;
using FairCut.Support;

namespace FairCut.Plans.Parts;

/// <summary>
/// Keeps earlier balanced parts. Moving a vertex costs its owner real work, so as few move as brings the parts near
/// fresh ones.
/// </summary>
internal static class SteadyParts
{
    /// <summary>Earlier parts stay if they cost no more than this times what fresh ones do.</summary>
    private const double NearEnough = 1.1;

    /// <summary>From only the moves that the rules force, to any that pay.</summary>
    private static readonly (double Inertia, int Sweeps)[] Tries = [(2, 0), (2, 50), (0.5, 100), (0.1, 200),
        (0.02, 400)];

    public static Clustering Keep(Setting setting, IReadOnlyList<int> earlier, Clustering fresh, Context context)
    {
        var (problem, objective) = (setting.Problem, setting.Options.Objective);
        int count = Math.Min(setting.Parts!.Value, problem.Graph.Count);

        // If there are fewer parts than before, the smallest give up their vertices.
        var kept = earlier.Where(label => label >= 0).CountBy(label => label).OrderByDescending(part => part.Value)
            .Take(count);
        var partOf = kept.Index().ToDictionary(part => part.Item.Key, part => part.Index);
        var homes = Labelling.Filled(problem.Graph.Count, Labelling.None);
        foreach (var (vertex, label) in earlier.Index().Where(vertex => partOf.ContainsKey(vertex.Item)))
        {
            homes[problem.NodeOf[vertex]] = partOf[label];
        }

        var search = new BalancedSearch(problem.Graph, count, isByWorst: !objective.IsSum);
        long? cap = setting.Options.MaxCost is { } most ? problem.Input.Units.Floor(most) : null;
        return Tries.Select(each => search.Resume(homes, each.Inertia, each.Sweeps, context)).OfType<int[]>()
            .Select(problem.Score)
            .FirstOrDefault(found => objective.CostOf(found) <= NearEnough * objective.CostOf(fresh)
                && !(objective.WorstOf(found) > cap), fresh);
    }

    /// <summary>
    /// The vertices that have left their part, with each part matched to the earlier one that it shares most with.
    /// </summary>
    public static int Moved(IReadOnlyList<int> earlier, Clustering found)
    {
        var overlaps = earlier.Zip(found.Labels).Where(vertex => vertex.First >= 0).CountBy(vertex => vertex)
            .OrderByDescending(pair => pair.Value);
        HashSet<int> oldParts = [], newParts = [];
        int moved = 0;
        foreach (var ((before, after), size) in overlaps)
        {
            bool isMatch = !oldParts.Contains(before) && newParts.Add(after) && oldParts.Add(before);
            moved += isMatch ? 0 : size;
        }

        return moved;
    }
}
