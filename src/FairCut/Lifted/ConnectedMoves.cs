using FairCut.Model;
using FairCut.Objectives.Total.Search;
using FairCut.Support;

namespace FairCut.Lifted;

/// <summary>
/// A multilevel cycle that keeps every cluster connected: a node joins only a cluster that it touches, and leaves only
/// one that can spare it. Pieces grow along contacts, so a move on a coarse level is as safe as one on the ground.
/// </summary>
internal sealed class ConnectedMoves(Context context)
{
    private const int MostSweeps = 10, WarmSweeps = 2;

    /// <param name="start">Its clusters are connected.</param>
    /// <param name="contacts">Those of its nodes.</param>
    /// <param name="temperature">Above zero, the result can be worse than the start.</param>
    public Partition Cycle(Partition start, Contacts contacts, double temperature)
    {
        var level = start.Copy(context.Workers);
        int[] topOf = Labelling.Identity(start.Graph.Count);
        while (!context.Stop.IsSet)
        {
            Settle(level, contacts, temperature);
            int[] pieceOf = PiecesOf(level, contacts);
            int pieces = Labelling.Renumber(pieceOf);
            if (pieces == level.Graph.Count)
            {
                break;
            }

            var coarse = Contraction.Of(level.Graph, pieceOf, pieces, context.Workers);
            level = new Partition(coarse, Labelling.Lift(pieceOf, pieces, level.Labels), context.Workers);
            contacts = contacts.Contract(pieceOf, pieces, context.Workers);
            topOf = Labelling.Project(topOf, pieceOf);
        }

        return new Partition(start.Graph, Labelling.Project(topOf, level.Labels), context.Workers);
    }

    private void Settle(Partition partition, Contacts contacts, double temperature)
    {
        var links = context.Scratch.LinksFor(partition.Graph.Count)(0);
        var noise = new HeatBath(context.Rng.NextBits());
        int[] order = context.Rng.SweepOrder(partition.Graph.Count);
        bool isMoving = true;
        for (int sweep = 0; sweep < MostSweeps && isMoving && !context.Stop.IsSet; sweep++)
        {
            noise.Temperature = sweep < WarmSweeps ? temperature : 0;
            isMoving = noise.Temperature > 0;
            foreach (int node in order)
            {
                isMoving |= TryMove(node, partition, contacts, links, ref noise);
            }
        }
    }

    private static bool TryMove(int node, Partition partition, Contacts contacts, Links links, ref HeatBath noise)
    {
        links.Add(partition.Graph.ArcsOf(node), partition.Labels);
        var from = partition.PlacementOf(node, links);
        var to = from;
        double best = from.Saving + noise.Next();
        if (!partition.IsAlone(node) && noise.Next() is var luck && luck > best)
        {
            to = partition.PlacementAlone(node);
            best = luck;
        }

        foreach (int other in contacts[node])
        {
            int cluster = partition.Labels[other];
            if (cluster == from.Cluster || cluster == to.Cluster)
            {
                continue;
            }

            var placement = partition.PlacementIn(node, links.To(cluster) with { Group = cluster });
            double worth = placement.Saving + noise.Next();
            if (worth > best && partition.Occupancy.Allows(node, cluster))
            {
                to = placement;
                best = worth;
            }
        }

        links.Clear();
        bool moves = to.Cluster != from.Cluster && contacts.CanSpare(node, partition.Labels);
        if (moves)
        {
            partition.Move(node, from, to);
        }

        return moves;
    }

    // Each node that is still alone joins the piece of its cluster that it touches and gains the most with.
    private int[] PiecesOf(Partition partition, Contacts contacts)
    {
        var graph = partition.Graph;
        var links = context.Scratch.LinksFor(graph.Count)(0);
        int[] pieceOf = Labelling.Identity(graph.Count);
        var isTaken = new bool[graph.Count];
        foreach (int node in context.Rng.SweepOrder(graph.Count).Where(node => !isTaken[node]))
        {
            links.Add(graph.ArcsOf(node), pieceOf);
            int best = node;
            foreach (int other in contacts[node])
            {
                bool isBetter = best == node || links.To(pieceOf[other]).Gain > links.To(best).Gain;
                best = isBetter && partition.Labels[other] == partition.Labels[node] ? pieceOf[other] : best;
            }

            links.Clear();
            pieceOf[node] = best;
            isTaken[best] = true;
        }

        return pieceOf;
    }
}
