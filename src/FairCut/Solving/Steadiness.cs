using FairCut.Objectives.WorstVertex.Search;
using FairCut.Support;

namespace FairCut.Solving;

/// <summary>
/// Keeps an earlier clustering wherever a fresh one is no better. The fresh one was sought without looking at the earlier,
/// so a run on unchanged data finds it again and changes nothing.
/// </summary>
internal static class Steadiness
{
    public static Clustering Keep(Solvers solvers, Clustering earlier, Clustering fresh, long cap)
    {
        // A patch is a set of vertices that both clusterings enclose. The fresh clusters are numbered after the earlier ones.
        var before = earlier.Labels;
        var after = fresh.Labels;
        int shift = earlier.Count;
        var patches = new DisjointSets(shift + fresh.Count);
        for (int v = 0; v < before.Count; v++)
        {
            // Under a limit on clusters, parts of the two cannot be mixed.
            patches.Union(solvers.Parts is null ? before[v] : 0, shift + after[v]);
            patches.Union(before[v], shift + after[v]);
        }

        bool capsVertices = solvers.Setting.Objective.Capped.IsByVertex;
        long[] costsBefore = VertexCosts.Of(solvers.Problem.Uncontracted, [.. before], solvers.Workers);
        long[] costsAfter = VertexCosts.Of(solvers.Problem.Uncontracted, [.. after], solvers.Workers);
        var gain = new long[shift + fresh.Count];
        var isBarred = new bool[shift + fresh.Count];
        for (int v = 0; v < before.Count; v++)
        {
            var (cut, inside) = earlier.CostsOf(before[v]);
            gain[patches.Find(before[v])] += costsBefore[v] - costsAfter[v];
            isBarred[patches.Find(before[v])] |= (capsVertices ? costsBefore[v] : cut + inside) > cap || earlier.Count > solvers.Parts;
        }

        // Where the search left a gap, the earlier clustering may be the fairer.
        bool isFairer = solvers.Options is { Objective: not Objective.MinSum, MaxCost: null, SlackPercent: null }
            && !(earlier.Count > solvers.Parts)
            && (capsVertices ? earlier.WorstVertexUnits : earlier.WorstUnits) < cap;
        int LabelOf(int v) => patches.Find(before[v]) is var patch && (gain[patch] > 0 || isBarred[patch]) ? shift + after[v] : before[v];
        return isFairer ? earlier : new Clustering(fresh.Graph, [.. Enumerable.Range(0, before.Count).Select(LabelOf)], solvers.Workers);
    }
}
