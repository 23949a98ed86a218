using System.Text.Json;
using System.Text.Unicode;
using FairCut.Formats.Bytes;

namespace FairCut.Formats.Tables;

/// <summary>The rows of a JSON array of objects or of JSON Lines, under a header of every key that any of them has.</summary>
internal static class JsonCells
{
    private static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    public static bool Recognises(ReadOnlySpan<byte> head) => head.TrimStart(Blanks) switch
    {
        [(byte)'[', .. var rest] => rest.TrimStart(Blanks) is [(byte)'{' or (byte)']', ..],
        [(byte)'{', .. var rest] => rest.TrimStart(Blanks) is [(byte)'"', .. var key] && key[(key.IndexOf((byte)'"') + 1)..].TrimStart(Blanks) is [(byte)':', ..],
        _ => false,
    };

    public static IEnumerable<ReadOnlyMemory<byte>> Read(ReadOnlyMemory<byte> text)
    {
        var (records, columnOf) = Survey(text.Span);
        if (records.Count > 0)
        {
            yield return CellWriter.Header(columnOf.Keys);
        }

        var values = new Range[columnOf.Count];
        foreach (var chunk in CellWriter.Lines(records, (record, cells) => WriteRow(text.Span[record], columnOf, values, cells)))
        {
            yield return chunk;
        }
    }

    private static void WriteRow(ReadOnlySpan<byte> record, OrderedDictionary<string, int> columnOf, Range[] values, CellWriter cells)
    {
        Array.Clear(values);
        var json = new Utf8JsonReader(record);
        json.Read();
        for (int column = -1; json.Read() && json.TokenType == JsonTokenType.PropertyName;)
        {
            column = ColumnOf(ref json, columnOf, likely: column + 1);
            json.Read();
            int start = (int)json.TokenStartIndex;
            json.Skip();
            values[column] = start..(int)json.BytesConsumed;
        }

        foreach (var value in values)
        {
            WriteCell(record[value], cells);
        }
    }

    private static void WriteCell(ReadOnlySpan<byte> value, CellWriter cells)
    {
        switch (value)
        {
            case [(byte)'"', .. var words, _] when !words.Contains((byte)'\\') && Utf8.IsValid(words):
                cells.AddText(words);
                break;
            case [] or [(byte)'-' or (>= (byte)'0' and <= (byte)'9'), ..]:
                cells.AddText(value);
                break;
            default:
                cells.Add(JsonElement.Parse(value).ToString());
                break;
        }
    }

    // A new key gets the next column. Most records have their keys in one order, which needs no string.
    private static int ColumnOf(ref Utf8JsonReader json, OrderedDictionary<string, int> columnOf, int likely)
    {
        if (likely < columnOf.Count && json.ValueTextEquals(columnOf.GetAt(likely).Key))
        {
            return likely;
        }

        columnOf.TryAdd(json.GetString()!, columnOf.Count, out int column);
        return column;
    }

    private static (List<Range> Records, OrderedDictionary<string, int> ColumnOf) Survey(ReadOnlySpan<byte> text)
    {
        var (records, columnOf) = (new List<Range>(), new OrderedDictionary<string, int>(StringComparer.Ordinal));
        var json = new Utf8JsonReader(text, new JsonReaderOptions { MaxDepth = Limits.Nesting, AllowMultipleValues = true });
        int plainValues = 0;
        bool isArray = text.TrimStart(Blanks)[0] == '[', hasList = false;
        while (json.Read())
        {
            if (isArray && json.CurrentDepth == 0 && json.TokenType is JsonTokenType.StartArray or JsonTokenType.EndArray)
            {
                continue;
            }

            int start = json.TokenType == JsonTokenType.StartObject
                ? (int)json.TokenStartIndex
                : throw new InvalidDataException($"item {records.Count + 1} of the JSON is not an object");
            for (int column = -1; json.Read() && json.TokenType == JsonTokenType.PropertyName;)
            {
                column = ColumnOf(ref json, columnOf, likely: column + 1);
                json.Read();
                hasList |= json.TokenType == JsonTokenType.StartArray;
                plainValues += json.TokenType is JsonTokenType.String or JsonTokenType.Number ? 1 : 0;
                json.Skip();
            }

            records.Add(start..(int)json.BytesConsumed);
        }

        if (!isArray && records.Count == 1 && (hasList || plainValues < 2))
        {
            string kind = columnOf.ContainsKey("nodes") ? "node-link JSON" : "one JSON object";
            throw new InvalidDataException($"it is {kind}, which is not read; write a JSON object for each edge, as orient='records' does in pandas");
        }

        return Limits.ExpandsTooFar(text.Length, (long)records.Count * columnOf.Count)
            ? throw new InvalidDataException("its JSON objects have too few keys in common to be the rows of a table")
            : (records, columnOf);
    }
}
