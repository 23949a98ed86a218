using FairCut.Formats;
using FairCut.Verify;

namespace FairCut.Tests.Proofs;

public class StoredCertificateTests
{
    [Theory]
    [InlineData("min-max", 9)]
    [InlineData("min-sum", 12)]
    [InlineData("min-max-vertex", 4)]
    public void CertificatesOfVersionOneStillVerify(string objective, int optimum)
    {
        var graph = GraphFile.Read(Places.Fixture("certificates-1/graph.csv"), null, Places.Cancellation).Graph;
        var labels = LabelFile.Read(Places.Fixture($"certificates-1/{objective}.csv"), graph).Labels;
        using var certificate = File.OpenRead(Places.Fixture($"certificates-1/{objective}.txt"));
        var check = Verifier.Verify(graph, labels, certificate, cancellation: Places.Cancellation);
        Assert.Equal((optimum, optimum, null), (check.Bound, check.Cost, check.Mismatch));
    }
}
