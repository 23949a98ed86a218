using System.Text.Json;
using FairCut.Formats;
using Parquet.Serialization;
using static FairCut.Tests.Formats.Reading;

namespace FairCut.Tests.Formats;

public class TypedCellTests
{
    [Theory]
    [InlineData("\"plain\"", "plain")]
    [InlineData("\"Zoë, Jr\"", "Zoë, Jr")]
    [InlineData("\"#tag\"", "#tag")]
    [InlineData("\" padded \"", " padded ")]
    [InlineData("\"a\\tb\\\"\\u00e9\"", "a\tb\"é")]
    [InlineData("-12", "-12")]
    [InlineData("true", "True")]
    [InlineData("[1, 2]", "[1, 2]")]
    public void AJsonValueIsTheIdThatItSpells(string value, string id) =>
        Assert.Equal([id, "z"], Read($$"""[{"source": {{value}}, "target": "z", "weight": 1}]""").Graph.Ids);

    [Fact]
    public void JsonKeysMayComeInAnyOrderOrBeMissing()
    {
        const string Lines = """
            {"source": "a", "target": "b", "weight": 1}
            {"weight": -2.5e0, "note": {"target": "x"}, "target": "c", "source": "b"}
            {"s\u006furce": "c", "note": null, "weight": 3, "target": "d"}
            """;
        Assert.Equal("a|b|1 b|c|-2.5 c|d|3", Read(Lines).Describe());
    }

    [Fact]
    public void AJsonRecordDoesNotTakeAMissingValueFromTheOneBefore() =>
        Assert.Throws<InputException>(() => Read("""[{"source": "a", "target": "b", "weight": 1}, {"source": "c", "weight": 1}]"""));

    [Fact]
    public async Task LongTypedTablesAreReadWhole()
    {
        Row[] rows = [.. Enumerable.Range(0, 30_000).Select(i => new Row(i % 3 == 0 ? null : i, $"n {i}", 1e15 + i, i % 7 - 3.5f))];
        string expected = Describe(rows.Select(row => (row.Source, $"{(long)row.Target}", (decimal)row.Weight)));
        using var parquet = new MemoryStream();
        await ParquetSerializer.SerializeAsync(rows, parquet, cancellationToken: Places.Cancellation);

        Assert.Equal(expected, Read(parquet.ToArray()).Describe());
        Assert.Equal(expected, Read(JsonSerializer.Serialize(rows)).Describe());
    }

    private sealed record Row(int? Year, string Source, double Target, float Weight);
}
