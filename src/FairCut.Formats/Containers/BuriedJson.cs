using System.Text.Json;

namespace FairCut.Formats.Containers;

/// <summary>JSON records under comments, a title or a Markdown fence. Read as CSV, their keys would become part of the ids.</summary>
internal static class BuriedJson
{
    private const int MostTitles = 5;

    public static bool IsIn(ReadOnlySpan<byte> head)
    {
        // XML may hold JSON as text.
        for (int titles = 0; titles <= MostTitles && (head = head.TrimStart(JsonCells.Blanks)) is [not (byte)'<', ..];)
        {
            var record = head.TrimStart("[ \t\r\n"u8);
            if (JsonCells.Recognises(record) && IsRecord(record, isInArray: head[0] == '['))
            {
                return true;
            }

            titles += head[0] is (byte)'#' or (byte)'%' or (byte)'/' ? 0 : 1;
            head = head.IndexOfAny("\r\n"u8) is >= 0 and var end ? head[end..] : [];
        }

        return false;
    }

    // An object with more cells on its line is an id in a table. Only this method loads the JSON library.
    private static bool IsRecord(ReadOnlySpan<byte> record, bool isInArray)
    {
        var json = new Utf8JsonReader(record, isFinalBlock: false, state: default);
        try
        {
            return json.Read() && json.TrySkip()
                && (isInArray || record[(int)json.BytesConsumed..].TrimStart(" \t"u8) is [] or [(byte)'\r' or (byte)'\n', ..]);
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
