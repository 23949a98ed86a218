using System.Numerics;
using System.Text;
using System.Text.Json;
using FairCut.Formats.Bytes;
using FairCut.Formats.Cells;

namespace FairCut.Formats.Containers;

/// <summary>The rows of a JSON array of objects or of JSON Lines, under a header of every key that any of them has.</summary>
internal sealed class JsonCells
{
    // A key is looked up by its column for every cell, which an ordered dictionary does more slowly.
    private readonly List<(string Name, byte[] Bytes)> keys = [];
    private readonly Dictionary<string, int> columnOf = new(StringComparer.Ordinal);

    // Where the current record has each column's value.
    private Range[] values = [];

    public static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    public static bool Recognises(ReadOnlySpan<byte> head) => head.TrimStart(Blanks) switch
    {
        [(byte)'[', .. var rest] => rest.TrimStart(Blanks) is [(byte)'{' or (byte)']', ..],
        [(byte)'{', .. var rest] => rest.TrimStart(Blanks) is [(byte)'"', .. var key]
            && key[(key.IndexOf((byte)'"') + 1)..].TrimStart(Blanks) is [(byte)':', ..],
        _ => false,
    };

    /// <summary>
    /// Whether it is JSON with a record for each row, and not one object that holds a network's lists.
    /// </summary>
    public static bool IsTable(ReadOnlySpan<byte> head) =>
        Recognises(head) && (head.TrimStart(Blanks)[0] == '[' || !HoldsNetwork(head));

    public static IEnumerable<ReadOnlyMemory<byte>> Read(ReadOnlyMemory<byte> text)
    {
        // A key that the first record lacks leaves the rows before it short, so they are all made again.
        var table = new JsonCells();
        var lines = table.Convert(text.Span, out bool isRagged);
        foreach (var chunk in isRagged ? table.Convert(text.Span, out _) : lines)
        {
            yield return chunk;
        }
    }

    private static bool HoldsNetwork(ReadOnlySpan<byte> head)
    {
        var json = new Utf8JsonReader(head, isFinalBlock: false, state: default);
        try
        {
            for (bool namesPart = false; json.Read()
                && (json.CurrentDepth > 0 || json.TokenType == JsonTokenType.StartObject);)
            {
                if (namesPart && json.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
                {
                    return true;
                }

                namesPart = json is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 }
                    && Encoding.UTF8.GetString(
                        json.ValueSpan) is "nodes" or "links" or "edges" or "elements" or "graph";
            }
        }
        catch (JsonException)
        {
            // Reading it as a table names the fault.
        }

        return false;
    }

    private static void WriteCell(ReadOnlySpan<byte> value, CellWriter cells)
    {
        switch (value)
        {
            case [(byte)'"', .. var words, _] when !words.Contains((byte)'\\'):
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

    private List<ReadOnlyMemory<byte>> Convert(ReadOnlySpan<byte> text, out bool isRagged)
    {
        var lines = new List<ReadOnlyMemory<byte>>();
        var cells = new CellWriter();
        var json = new Utf8JsonReader(text, new JsonReaderOptions { MaxDepth = Limits.Nesting, AllowMultipleValues = true });
        bool isArray = text.TrimStart(Blanks)[0] == '[';
        int records = 0, firstWidth = 0;
        while (json.Read())
        {
            if (isArray && json.CurrentDepth == 0 && json.TokenType is JsonTokenType.StartArray or JsonTokenType.EndArray)
            {
                continue;
            }

            ReadRecord(ref json, ++records);
            if (Limits.ExpandsTooFar(text.Length, (long)records * keys.Count))
            {
                throw new InvalidDataException("its JSON objects have too few keys in common to be the rows of a table");
            }

            firstWidth = records == 1 ? keys.Count : firstWidth;
            if (keys.Count == firstWidth && WriteRow(text, cells))
            {
                lines.Add(cells.Take().ToArray());
            }
        }

        if (!isArray && records == 1)
        {
            RefuseDocument(text);
        }

        isRagged = keys.Count > firstWidth;
        return records == 0 ? [] : [CellWriter.Header(keys.Select(key => key.Name)), .. lines, cells.Take()];
    }

    // Returns whether the lines so far make a chunk.
    private bool WriteRow(ReadOnlySpan<byte> text, CellWriter cells)
    {
        foreach (var value in values.AsSpan(0, keys.Count))
        {
            WriteCell(text[value], cells);
        }

        return cells.EndRow();
    }

    private void ReadRecord(ref Utf8JsonReader json, int number)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            throw new InvalidDataException($"item {number} of the JSON is not an object");
        }

        values.AsSpan(0, keys.Count).Clear();
        for (int column = -1; json.Read() && json.TokenType == JsonTokenType.PropertyName;)
        {
            column = ColumnOf(ref json, likely: column + 1);
            json.Read();
            int start = (int)json.TokenStartIndex;
            json.Skip();
            values[column] = start..(int)json.BytesConsumed;
        }
    }

    // A new key gets the next column. Most records have their keys in one order, which needs no string.
    private int ColumnOf(ref Utf8JsonReader json, int likely)
    {
        if (likely < keys.Count && json.ValueTextEquals(keys[likely].Bytes))
        {
            return likely;
        }

        string name = json.GetString()!;
        if (columnOf.TryAdd(name, keys.Count))
        {
            keys.Add((name, Encoding.UTF8.GetBytes(name)));
            Array.Resize(ref values, (int)BitOperations.RoundUpToPowerOf2((uint)keys.Count));
        }

        return columnOf[name];
    }

    // A lone object is a row only if it has two plain values and no list.
    private void RefuseDocument(ReadOnlySpan<byte> text)
    {
        int plainValues = 0;
        bool hasList = false;
        foreach (var value in values.AsSpan(0, keys.Count))
        {
            hasList |= text[value][0] == '[';
            plainValues += text[value] is [(byte)'"' or (byte)'-' or (>= (byte)'0' and <= (byte)'9'), ..] ? 1 : 0;
        }

        if (hasList || plainValues < 2)
        {
            throw new InvalidDataException(
                "it is one JSON object, which is not read; write a JSON object for each edge, as orient='records' does in pandas");
        }
    }
}
