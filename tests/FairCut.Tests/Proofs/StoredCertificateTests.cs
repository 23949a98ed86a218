using FairCut.Formats;
using FairCut.Verify;

namespace FairCut.Tests.Proofs;

public class StoredCertificateTests
{
    [Theory]
    [InlineData("certificates-1", "min-max", 9)]
    [InlineData("certificates-1", "min-sum", 12)]
    [InlineData("certificates-1", "min-max-vertex", 4)]
    [InlineData("certificates-1/tens", "min-max", 30)]
    [InlineData("certificates-1/tens", "min-sum", 40)]
    [InlineData("certificates-1/tens", "min-max-vertex", 30)]
    [InlineData("certificates-2", "min-max-vertex", 5)]
    public void StoredCertificatesStillVerify(string folder, string objective, int optimum)
    {
        var graph = GraphFile.Read(Places.Fixture($"{folder}/graph.csv"), null, Places.Cancellation).Graph;
        var labels = LabelFile.Read(Places.Fixture($"{folder}/{objective}.csv"), graph).Labels;
        using var certificate = File.OpenRead(Places.Fixture($"{folder}/{objective}.txt"));
        var check = Verifier.Verify(graph, labels, certificate, cancellation: Places.Cancellation);
        Assert.Equal((optimum, optimum, null), (check.Bound, check.Cost, check.Mismatch));
    }

    [Fact]
    public void SoDoesOneForCommunitiesWhoseWeightsAllEndInZero()
    {
        var network = GraphFile.Read(Places.Fixture("certificates-1/tens/network.csv"), null,
            Places.Cancellation).Graph;
        var labels = LabelFile.Read(Places.Fixture("certificates-1/tens/communities.csv"), network).Labels;
        using var certificate = File.OpenRead(Places.Fixture("certificates-1/tens/communities.txt"));
        var check = Verifier.Verify(network.ForCommunities(), labels, certificate, cancellation: Places.Cancellation);
        Assert.Equal((true, null), (check.IsOptimal, check.Mismatch));
    }
}
