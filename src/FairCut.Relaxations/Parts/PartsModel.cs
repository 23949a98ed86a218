using FairCut.Model;
using FairCut.Support;
using Google.OrTools.Sat;

namespace FairCut.Relaxations.Parts;

/// <summary>Min-max multicut into a fixed number of parts as an integer program, for CP-SAT to solve on small graphs.</summary>
internal static class PartsModel
{
    private const int MostVariables = 20_000;

    public static bool IsSmall(CostGraph graph, int parts) => (graph.Count + graph.Arcs.ArcCount / 2L) * Math.Min(parts, graph.Count) <= MostVariables;

    /// <summary>Seeks parts that beat the given ones. Says whether those returned are proved optimal.</summary>
    public static (Partition Best, bool IsProved) Improve(Partition best, int parts, long bound, Conflicts conflicts, SatRunner sat)
    {
        var (graph, model) = (best.Graph, new CpModel());
        parts = Math.Min(parts, graph.Count);
        var choices = conflicts.AddChoices(model, Labelling.Identity(graph.Count), parts);
        var worst = model.NewIntVar(bound, best.Worst - 1, "");
        for (int part = 0; part < parts; part++)
        {
            var cut = LinearExpr.NewBuilder();
            for (int node = 0; node < graph.Count; node++)
            {
                // An arc counts if it leaves the part.
                var arcs = graph.ArcsOf(node);
                for (int arc = 0; arc < arcs.Count; arc++)
                {
                    var leaves = model.NewBoolVar("");
                    model.Add(leaves >= choices[node][part] - choices[arcs.Targets[arc]][part]);
                    cut.AddTerm(leaves, arcs.Pull(arc));
                }
            }

            model.Add(cut <= worst);
        }

        model.Minimize(worst);
        var (labels, isProved) = sat.Solve(model, choices);
        return (labels is null ? best : new Partition(graph, labels, Workers.Single), isProved);
    }
}
