using System.Text.Json;
using FairCut.Formats.Bytes;

namespace FairCut.Formats.Tables;

/// <summary>The rows of a JSON array of objects, under a header of the first object's keys.</summary>
internal static class JsonCells
{
    public static bool IsArrayOfObjects(ReadOnlySpan<byte> head) =>
        head.TrimStart(" \t\r\n"u8) is [(byte)'[', .. var rest] && rest.TrimStart(" \t\r\n"u8) is [(byte)'{' or (byte)']', ..];

    public static IEnumerable<object?[]> Read(Stream file)
    {
        using var document = JsonDocument.Parse(file, new JsonDocumentOptions { MaxDepth = Limits.Nesting });
        string[]? keys = null;
        foreach (var record in document.RootElement.EnumerateArray())
        {
            if (keys is null)
            {
                yield return keys = [.. record.EnumerateObject().Select(property => property.Name)];
            }

            yield return [.. keys.Select(key => record.TryGetProperty(key, out var value) ? value.ToString() : null)];
        }
    }
}
