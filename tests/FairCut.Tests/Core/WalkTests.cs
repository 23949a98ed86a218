using FairCut.Bounds.WorstCluster.Flow;
using FairCut.Bounds.WorstCluster.Root;
using FairCut.Model;
using FairCut.Support;

namespace FairCut.Tests.Core;

/// <summary>The walks around a root against a plain search.</summary>
public class WalkTests
{
    private static readonly Case Graph = Cases.Scattered(100_000, 300_000);

    [Fact]
    public void AClosedRegionIsWhatPositiveEdgesJoinToTheRoot()
    {
        var graph = CostGraph.Of(Graph.Build(), Workers.Single);
        var region = new Region(graph, Labelling.Identity(graph.Count));
        region.Reset(0, long.MaxValue);
        region.Grow(200_000, [], long.MaxValue, StopSignal.Never);
        Assert.InRange(region.Volume, 200_000, 220_000);

        region.Grow(long.MaxValue, [], long.MaxValue, StopSignal.Never);
        Assert.True(region.IsClosed);
        Assert.Equal(Enumerable.Range(0, region.Members.Count), region.Members.Select(node => region.PlaceOf[node]));
        Assert.Equal(JoinedToRoot(_ => true).Order(), region.Members.Order());
    }

    [Fact]
    public void AWalkGivesEachOpenNodeThatItCanReachItsPullToOpenNodes()
    {
        bool[] isFixed = [.. Enumerable.Range(0, Graph.Vertices).Select(node => node % 10 == 9)];
        NetworkEdge[] edges = [.. Graph.Edges.Select(edge => NetworkEdge.Signed(edge.A, edge.B, (long)edge.Weight))];
        var walk = new OpenWalk(new Network([edges], new long[Graph.Vertices], Workers.Single, StopSignal.Never), isFixed);
        var pulls = new List<(int, long)>();
        for (walk.Reach(0); walk.TryTake(out int node, out long pull);)
        {
            pulls.Add((node, pull));
        }

        var friends = Friends();
        long PullOf(int node) => friends[node].Where(friend => !isFixed[friend.Node]).Sum(friend => (long)friend.Weight);
        Assert.Equal(JoinedToRoot(node => !isFixed[node]).Order().Select(node => (node, PullOf(node))), pulls.Order());
    }

    private static ILookup<int, (int Node, decimal Weight)> Friends() => Graph.Edges.Where(edge => edge.Weight > 0)
        .SelectMany(edge => new[] { (From: edge.A, To: edge.B, edge.Weight), (From: edge.B, To: edge.A, edge.Weight) })
        .ToLookup(arc => arc.From, arc => (arc.To, arc.Weight));

    private static HashSet<int> JoinedToRoot(Func<int, bool> isOpen)
    {
        var (friends, joined, pending) = (Friends(), new HashSet<int> { 0 }, new Stack<int>([0]));
        while (pending.TryPop(out int node))
        {
            foreach (var friend in friends[node].Where(friend => isOpen(friend.Node) && joined.Add(friend.Node)))
            {
                pending.Push(friend.Node);
            }
        }

        Assert.InRange(joined.Count, Graph.Vertices / 2, Graph.Vertices - 1000);
        return joined;
    }
}
