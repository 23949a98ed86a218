using FairCut.Model;
using FairCut.Proofs;

namespace FairCut.Bounds.WorstCluster.Root;

/// <summary>
/// Of the nodes that share a tag, a set holds at most one. Edges between them all would let each be half in. Charging each of them and
/// refunding one charge is a relaxation too, and it is tight if the charge is what the best of them gains.
/// </summary>
internal static class RivalCharges
{
    /// <summary>A tag with more holders in a region than this is charged for.</summary>
    public const int Crowd = 16;

    public static void Add(CostGraph graph, Region region, long[] ownCosts, IEnumerable<int> best, List<Action<ProofWriter>> lines)
    {
        foreach (int[] rivals in Crowds(graph, region))
        {
            long charge = LargestGain(graph, region, rivals.ToHashSet(), best);
            Array.ForEach(rivals, place => ownCosts[place] += charge);
            ownCosts[0] -= charge;
            lines.Add(output => output.Start("rivals").Number(2 * charge).Nodes(rivals).End());
        }
    }

    /// <summary>The places of each tag that many hold, unless the root does, which shuts the others out.</summary>
    public static IEnumerable<int[]> Crowds(CostGraph graph, Region region) =>
        Enumerable.Range(0, graph.Tags is null ? 0 : region.Members.Count)
        .SelectMany(place => graph.TagsOf(region.Members[place]).ToArray().Select(tag => (Tag: tag, Place: place)))
        .GroupBy(holder => holder.Tag, holder => holder.Place)
        .Select(holders => holders.ToArray())
        .Where(places => places.Length > Crowd && places[0] != 0);

    // A member that pulls on one rival alone follows that rival in and out, and so is no part of its gain.
    private static long LargestGain(CostGraph graph, Region region, HashSet<int> rivals, IEnumerable<int> best)
    {
        var pulls = new Dictionary<int, long>();
        foreach (int member in best.Where(place => !rivals.Contains(place)))
        {
            var pulled = new List<(int Place, long Pull)>();
            var arcs = graph.ArcsOf(region.Members[member]);
            for (int arc = 0; arc < arcs.Count; arc++)
            {
                if (arcs.Pull(arc) > 0 && rivals.Contains(region.PlaceOf[arcs.Targets[arc]]))
                {
                    pulled.Add((region.PlaceOf[arcs.Targets[arc]], arcs.Pull(arc)));
                }
            }

            foreach (var (place, pull) in pulled.Count > 1 ? pulled : [])
            {
                pulls[place] = pulls.GetValueOrDefault(place) + pull;
            }
        }

        return pulls.Values.DefaultIfEmpty().Max();
    }
}
