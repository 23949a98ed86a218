using FairCut.Formats;
using Parquet.Serialization;
using static FairCut.Tests.Formats.Reading;

namespace FairCut.Tests.Formats;

public class ScoreTests
{
    [Theory]
    [InlineData(null, "a|b|6")]
    [InlineData(DuplicateRule.Mean, "a|b|2")]
    [InlineData(DuplicateRule.Max, "a|b|4")]
    public void RepeatedPairsAreMergedByTheRule(DuplicateRule? rule, string expected) =>
        Assert.Equal(expected, Read("a b 4\nb a -1\na b 3\n", new ReadOptions { Duplicates = rule }).Describe());

    [Fact]
    public void RepeatsCanBeRefused() => Assert.Contains(
        "'a', 'b'",
        Assert.Throws<InputException>(() => Read("a b 4\nb a 1\n", new ReadOptions { Duplicates = DuplicateRule.Error })).Message,
        StringComparison.Ordinal);

    [Fact]
    public void AThresholdIsTakenOffEachScoreAndRepeatsAreAveraged()
    {
        var file = Read("a b 0.9\nb a 0.6\nb c 0.1\n", new ReadOptions { Threshold = 0.7m, Missing = 0 });
        Assert.Equal(("a|b|0.05 b|c|-0.6", -0.7m, 0.01m), (file.Describe(), file.Graph.MissingWeight, file.Graph.Resolution));
    }

    [Fact]
    public void ProbabilitiesBecomeLogOddsWithCertaintyClamped()
    {
        Assert.Equal("a|b|2 b|c|-39.863137 c|d|39.863137",
            Read("a b 0.8\nb c 0\nc d 1\n", new ReadOptions { Probabilities = true }).Describe());
        Assert.Equal("a|b|-2", Read("a b 0.5\n", new ReadOptions { Probabilities = true, Threshold = 0.8m }).Describe());
        Assert.Equal(2, Assert.Throws<InputException>(() => Read("a b 0.5\nb c 1.5\n", new ReadOptions { Probabilities = true })).Line);
    }

    [Fact]
    public async Task ASplinkTableIsScoredByItsMatchWeightAndNamedBySourceAndId()
    {
        using var parquet = new MemoryStream();
        await ParquetSerializer.SerializeAsync(
            [new Prediction(5.5, 0.5, "x", 1, "y", 1), new Prediction(double.NegativeInfinity, 0.5, "x", 1, "x", 2)],
            parquet, cancellationToken: Places.Cancellation);
        var file = Read(parquet.ToArray(), new ReadOptions { Threshold = 0.8m });
        Assert.Equal("x-__-1|x-__-2|-1026 x-__-1|y-__-1|3.5", file.Describe());
        Assert.Equal([0, 1, 0], file.Sources);
    }

    [Fact]
    public void DigitsThatDoNotFitAreRoundedOnceAndReported()
    {
        var (exact, rounded) = (Read("a b 0.000001\nb c 1000000000\n").Graph, Read("a b 0.12345678901234567890123\nb c 1000000\n").Graph);
        Assert.Equal((0.000001m, false), (exact.Resolution, exact.Input.Rounded));
        Assert.Equal((0.12345678901m, true), (rounded.Edges.First().Weight, rounded.Input.Rounded));
    }

    private sealed record Prediction(double Match_weight, double Match_probability,
        string Source_dataset_l, long Unique_id_l, string Source_dataset_r, long? Unique_id_r);
}
