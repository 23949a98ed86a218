using System.Runtime.InteropServices;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Search.Lifted;

/// <summary>
/// A multilevel cycle that keeps every cluster connected: a node joins only a cluster that it touches, and leaves only
/// one that can spare it. Pieces grow along contacts, so a move on a coarse level is as safe as one on the ground.
/// </summary>
internal sealed class ConnectedMoves(Context context)
{
    private const int MostSweeps = 10, WarmSweeps = 2;

    private readonly List<int> touched = [];

    /// <param name="start">Its clusters are connected.</param>
    /// <param name="contacts">Those of its nodes.</param>
    /// <param name="temperature">Above zero, the result can be worse than the start.</param>
    public Partition Cycle(Partition start, Contacts contacts, double temperature)
    {
        // The cycle numbers the pieces in place, so on each coarser level they say how to contract the contacts.
        int[]? pieceOf = null;
        void Move(Partition level)
        {
            contacts = pieceOf is null ? contacts : contacts.Contract(pieceOf, level.Graph.Count, context.Workers);
            Settle(level, contacts, temperature);
        }

        return Multilevel.Cycle(start, Move, level => pieceOf = PiecesOf(level, contacts), context);
    }

    private void Settle(Partition partition, Contacts contacts, double temperature)
    {
        var mover = new Mover(partition, context.Scratch.LinksFor(partition.Graph.Count)(0));
        var noise = new HeatBath(context.Rng.NextBits());
        int[] order = context.Rng.SweepOrder(partition.Graph.Count);
        bool isMoving = true;
        for (int sweep = 0; sweep < MostSweeps && isMoving && !context.Stop.IsSet; sweep++)
        {
            noise.Temperature = sweep < WarmSweeps ? temperature : 0;
            isMoving = noise.Temperature > 0;
            context.Meter.Add(2 * partition.Graph.Volume);
            foreach (int node in order)
            {
                isMoving |= TryMove(node, partition, contacts, mover, ref noise);
            }
        }
    }

    private bool TryMove(int node, Partition partition, Contacts contacts, Mover mover, ref HeatBath noise)
    {
        touched.Clear();
        foreach (int other in contacts[node])
        {
            touched.Add(partition.Labels[other]);
        }

        var clusters = CollectionsMarshal.AsSpan(touched);
        bool moves = mover.ChooseAmong(clusters, mayStandAlone: true, node, Cap.None, ref noise, out var from,
            out var to)
            && contacts.CanSpare(node, partition.Labels);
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
